import {
  bearingFromAxis,
  envelopeLoss,
  measuredLoss,
  type PatternLoss,
  patchLossDb,
  reachDeg,
} from '../antenna/patterns';
import { toDb } from '../base/units';
import { offNadirDeg, orbitAltitudeKm, slantRangeKm } from '../orbit/round-earth';
import type { SatellitePattern } from '../scenario/pattern';
import type { Antenna } from '../scenario/receiver';
import { derived, given, prepared, type Rule, type Value } from './graph';

/** An isoflux antenna gives every nearer point the flux that its edge of coverage gets. */
export const isofluxLossDb = (edgeRangeKm: number, rangeKm: number): number =>
  Math.max(0, 2 * toDb(edgeRangeKm / rangeKm));

export function satellitePatternRules(
  pattern: SatellitePattern | undefined,
  bodyAzimuthDeg: Value | null,
): Rule[] {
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
    const lossDb = (rangeKm: number, elevationDeg: number, altitudeM: number): number => {
      const altitudeKm = orbitAltitudeKm(rangeKm, elevationDeg, altitudeM);
      return isofluxLossDb(slantRangeKm(altitudeKm, pattern.edgeElevationDeg, altitudeM), rangeKm);
    };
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
      bodyAzimuthDeg === null ? 'assumed' : 'from the direction of flight',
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
  const measured = measuredLoss(pattern, fixed?.azimuthDeg);
  const edgeDeg = reachDeg(pattern);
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
