import type { ReactElement } from 'react';
import { Choice, Group } from '../common/form/inputs';
import type { ScaledUnit } from '../common/form/unit-scale';
import { Optional, Quantity, Select, useForm } from './bound-fields';
import { SatellitePatternFields } from './pattern-fields';
import { Scaled } from './scaled-field';
import { POLARIZATIONS } from './transmitter-fields';

/** The waveform of an uplink or a cross-link. `name` begins each label. */
export function ShortWaveformFields({ path, name }: { path: string; name: string }): ReactElement {
  const { get, set } = useForm();
  const modcods = get(`${path}.modcods`);
  const listed: Record<string, string> = Array.isArray(modcods)
    ? { list: `${modcods.length} listed MODCODs` }
    : {};
  const field = (key: string, label: string, unit: string, placeholder?: string): ReactElement => (
    <Quantity path={`${path}.${key}`} label={`${name} ${label}`} unit={unit} placeholder={placeholder} />
  );
  const scaled = (key: string, label: string, unit: ScaledUnit): ReactElement => (
    <Scaled
      key={key}
      path={`${path}.${key}`}
      frequencyPath={`${path}.frequencyGhz`}
      label={`${name} ${label}`}
      unit={unit}
    />
  );
  return (
    <>
      {scaled('frequencyGhz', 'frequency', 'GHz')}
      <Choice<string>
        label={`${name} waveform`}
        value={Array.isArray(modcods) ? 'list' : String(modcods ?? '')}
        options={{ '': 'A fixed bit rate', 'dvb-s2': 'DVB-S2', 'dvb-s2x': 'DVB-S2X', ...listed }}
        onChange={(next) => set({ [`${path}.modcods`]: next || undefined })}
      />
      {modcods
        ? scaled('symbolRateMbaud', 'symbol rate', 'Mbaud')
        : scaled('bitRateMbps', 'bit rate', 'Mbit/s')}
      {!modcods && field('requiredEbN0Db', 'Eb/N0 needed', 'dB')}
      {field('marginDb', 'margin', 'dB', '1.5')}
    </>
  );
}

export function UplinkFields(): ReactElement {
  return (
    <Group
      title="Uplink"
      isFolded={!useForm().get('uplink')}
      note="The station's transmit mask applies to it. Skymargin plans it, and never keys a transmitter."
    >
      <Optional
        path="uplink"
        label="The station transmits in the same contact"
        blank={{
          frequencyGhz: 2.07,
          maxPowerDbw: 10,
          gOverTDbPerK: -36,
          bitRateMbps: 0.064,
          requiredEbN0Db: 9.6,
          marginDb: 3,
        }}
      >
        <ShortWaveformFields path="uplink" name="Uplink" />
        <Select path="uplink.polarization" label="Uplink polarisation" options={POLARIZATIONS} />
        <Quantity path="uplink.maxPowerDbw" label="Amplifier's limit" unit="dBW" />
        <Quantity path="uplink.minPowerDbw" label="Power control down to" unit="dBW" placeholder="None" />
        <Quantity path="uplink.lineLossDb" label="Uplink line loss" unit="dB" placeholder="0" />
        <Quantity
          path="uplink.antennaGainDbi"
          label="Station's transmit gain"
          unit="dBi"
          placeholder="From the dish"
        />
        <Quantity
          path="uplink.beamwidthDeg"
          label="Station's transmit beamwidth"
          unit="°"
          placeholder="From the antenna"
        />
        <Quantity path="uplink.gOverTDbPerK" label="Satellite's G/T" unit="dB/K" />
        <Quantity
          path="uplink.requiredS"
          label="Must close for"
          unit="s"
          placeholder="Not required"
          hint="Or the pass is left out"
        />
        <SatellitePatternFields path="uplink.pattern" label="Satellite's receive antenna" />
      </Optional>
    </Group>
  );
}
