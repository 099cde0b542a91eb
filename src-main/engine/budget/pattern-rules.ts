import {
  bearingFromAxis,
  envelopeLoss,
  measuredLoss,
  type PatternLoss,
  patchLossDb,
  reachDeg,
} from '../antenna/patterns';
import { interpolate } from '../base/interpolation';
import { toDb } from '../base/units';
import { offNadirDeg, orbitAltitudeKm, slantRangeKm } from '../orbit/round-earth';
import { type Link, signalWidthsMhz } from '../scenario/link';
import type { SatellitePattern } from '../scenario/pattern';
import type { Antenna } from '../scenario/receiver';
import { derived, given, prepared, type Rule, type Value } from './graph';

export function satellitePatternRules(pattern: SatellitePattern | undefined, bodyAzimuthDeg?: Value): Rule[] {
  if (!pattern) return [];
  const offNadir = derived(
    'offNadirDeg',
    'asin(R cos θ / (R + H))',
    ['rangeKm', 'elevationDeg', 'altitudeM'],
    offNadirDeg,
  );
  if (pattern.kind === 'patch')
    return [
      offNadir,
      given('patchBeamwidthDeg', pattern.beamwidthDeg),
      derived(
        'satellitePatternDb',
        '−10 n log cos φn, a patch',
        ['patchBeamwidthDeg', 'offNadirDeg'],
        patchLossDb,
      ),
    ];
  if (pattern.kind === 'isoflux') {
    const lossDb = (rangeKm: number, elevationDeg: number, altitudeM: number): number =>
      Math.max(
        0,
        2 *
          toDb(
            slantRangeKm(
              orbitAltitudeKm(rangeKm, elevationDeg, altitudeM),
              pattern.edgeElevationDeg,
              altitudeM,
            ) / rangeKm,
          ),
      );
    return [
      offNadir,
      derived(
        'satellitePatternDb',
        `20 log(d at ${pattern.edgeElevationDeg}° / d), isoflux`,
        ['rangeKm', 'elevationDeg', 'altitudeM'],
        lossDb,
      ),
    ];
  }
  const lossAt = measuredLoss(pattern);
  if (pattern.kind === 'cut')
    return [
      offNadir,
      derived('satellitePatternDb', 'measured cut at φn', ['offNadirDeg'], (offAxisDeg) =>
        lossAt({ offAxisDeg, roundDeg: 0 }),
      ),
    ];
  return [
    offNadir,
    given(
      'bodyAzimuthDeg',
      bodyAzimuthDeg ?? 0,
      bodyAzimuthDeg === undefined ? 'assumed' : 'from the direction of flight',
    ),
    derived(
      'satellitePatternDb',
      'measured grid at φn and αb',
      ['offNadirDeg', 'bodyAzimuthDeg'],
      (offAxisDeg, roundDeg) => lossAt({ offAxisDeg, roundDeg }),
    ),
  ];
}

/** A fixed antenna's grid is in true azimuth; a tracking one's turns with it. Beyond a measured pattern, the envelope bounds it. */
export function stationLoss({ pattern, fixed }: Antenna, peakDbi: number, beamwidthDeg: number): PatternLoss {
  const envelope = envelopeLoss(peakDbi, beamwidthDeg);
  if (!pattern) return envelope;
  const [measured, edgeDeg] = [measuredLoss(pattern, fixed?.azimuthDeg), reachDeg(pattern)];
  return (bearing) =>
    bearing.offAxisDeg > edgeDeg ? Math.max(measured(bearing), envelope(bearing)) : measured(bearing);
}

export function fixedAntennaRules(antenna: Antenna): Rule[] {
  const { fixed, pattern } = antenna;
  if (!fixed) return [];
  const formula = `${pattern ? 'measured pattern' : 'main lobe and S.465 envelope'}, fixed at ${fixed.azimuthDeg}°, ${fixed.elevationDeg}°`;
  return [
    prepared(
      'stationPatternDb',
      formula,
      ['gainDbi', 'beamwidthDeg'],
      ['azimuthDeg', 'elevationDeg'],
      (peakDbi, beamwidthDeg) => {
        const lossAt = stationLoss(antenna, peakDbi, beamwidthDeg);
        return (azimuthDeg, elevationDeg) => lossAt(bearingFromAxis(fixed, { azimuthDeg, elevationDeg }));
      },
    ),
  ];
}

/** In free space, as the Radio Regulations' limits are, and for the narrowest signal that the link can send. */
export function fluxRules(link: Link): Rule[] {
  const { fluxLimit, pattern } = link;
  if (!fluxLimit) return [];
  const spreadDb = toDb(Math.max(1, (1000 * signalWidthsMhz(link)[1]) / fluxLimit.referenceKhz));
  const [elevationsDeg, limits] = [0, 1].map((side) => fluxLimit.points.map((point) => point[side]));
  const formula = `EIRP${pattern ? ' − Ls' : ''} − 10 log(4π d²) − ${spreadDb.toFixed(1)} dB, in ${fluxLimit.referenceKhz} kHz`;
  const fluxDb = (eirpDbw: number, rangeKm: number, patternDb = 0): number =>
    eirpDbw - patternDb - toDb(4e6 * Math.PI * rangeKm ** 2) - spreadDb;
  return [
    pattern
      ? derived('fluxDbwPerM2', formula, ['eirpDbw', 'rangeKm', 'satellitePatternDb'], fluxDb)
      : derived('fluxDbwPerM2', formula, ['eirpDbw', 'rangeKm'], fluxDb),
    derived('fluxLimitDbwPerM2', 'typed, by θ', ['elevationDeg'], (elevationDeg) =>
      interpolate(elevationsDeg, limits, elevationDeg),
    ),
    derived(
      'fluxMarginDb',
      'PFDmax − PFD',
      ['fluxLimitDbwPerM2', 'fluxDbwPerM2'],
      (limit, flux) => limit - flux,
    ),
  ];
}
