import { z } from 'zod';
import { between, polarization, rules } from './fields';
import { satellitePatternSchema } from './pattern';
import { checkHasThreshold, waveformFields } from './waveform-fields';

/** The command link that goes with a downlink, from the same antenna in the same contact. */
export const uplinkSchema = z
  .strictObject({
    ...waveformFields,
    /** That of the satellite's antenna. The wave has the polarisation of the station's. */
    polarization: polarization.default('rhcp'),
    /** The amplifier's limit. */
    maxPowerDbw: between(-60, 60, 'dBW'),
    /** Given, power control turns it down as far as this. */
    minPowerDbw: between(-60, 60, 'dBW').optional(),
    lineLossDb: between(0, 30, 'dB').default(0),
    /** Left out, it is the station's dish at this frequency, which then needs a diameter. */
    antennaGainDbi: between(-30, 100, 'dBi').optional(),
    /** That of the station's transmitting antenna. Left out, it follows from the station's own. */
    beamwidthDeg: between(0.001, 360, '°').optional(),
    /** The satellite's, at its pattern's peak and with the warm Earth in its beam. */
    gOverTDbPerK: between(-80, 80, 'dB/K'),
    pattern: satellitePatternSchema.optional(),
    /** A pass is scheduled only if the uplink closes for this long. */
    requiredS: between(0, 86_400, 's').optional(),
  })
  .superRefine(
    rules((uplink, complain) => {
      checkHasThreshold(uplink, complain);
      if ((uplink.minPowerDbw ?? -60) > uplink.maxPowerDbw)
        complain(['minPowerDbw'], "This cannot be above the amplifier's limit.");
    }),
  );

export type Uplink = z.output<typeof uplinkSchema>;
