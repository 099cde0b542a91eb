import { measuredLoss, patchLossDb } from '../antenna/patterns';
import { least } from '../base/arrays';
import { interpolate } from '../base/interpolation';
import { toDb } from '../base/units';
import { offNadirDeg, orbitAltitudeKm, slantRangeKm } from '../orbit/round-earth';
import { type Link, signalWidthsMhz } from '../scenario/link';
import type { SatellitePattern } from '../scenario/pattern';
import { pointingLossDb } from './antenna-rules';
import { derived, derivedWithAbsent, type Rule } from './graph';
import { isofluxLossDb } from './pattern-rules';

// Power flux density on the ground. It is taken in free space, as the Radio Regulations' limits are.

type FluxLimit = NonNullable<Link['fluxLimit']>;

const ELEVATION_STEP_DEG = 0.5;
const AZIMUTH_STEP_DEG = 2.5;
/** The ground is surveyed from orbit altitudes that are 1 % apart, and the results are interpolated. */
const ALTITUDE_RATIO = 1.01;
/** Keeps the logarithm finite for a range that was pinned to nearly nothing. */
const LOWEST_ALTITUDE_KM = 1;

const spreadingLossDb = (rangeKm: number): number => toDb(4e6 * Math.PI * rangeKm ** 2);

/** The share of a flat signal's power that lies outside one reference bandwidth. */
const widthLossDb = (widthMhz: number, { referenceKhz }: FluxLimit): number =>
  toDb(Math.max(1, (1000 * widthMhz) / referenceKhz));

function limitByElevation({ points }: FluxLimit): (elevationDeg: number) => number {
  const elevationsDeg = points.map(([elevationDeg]) => elevationDeg);
  const limitsDbwPerM2 = points.map(([, limitDbwPerM2]) => limitDbwPerM2);
  return (elevationDeg) => interpolate(elevationsDeg, limitsDbwPerM2, elevationDeg);
}

/** The least loss of a nadir-fixed antenna towards the ring of ground that sees the satellite at one elevation. */
function leastPatternLoss(
  pattern: SatellitePattern | undefined,
): (altitudeKm: number, rangeKm: number, offAxisDeg: number) => number {
  if (!pattern) return () => 0;
  if (pattern.kind === 'patch')
    return (_altitude, _range, offAxisDeg) => patchLossDb(pattern.beamwidthDeg, offAxisDeg);
  if (pattern.kind === 'isoflux')
    return (altitudeKm, rangeKm) =>
      isofluxLossDb(slantRangeKm(altitudeKm, pattern.edgeElevationDeg, 0), rangeKm);
  const lossAt = measuredLoss(pattern);
  const evenDeg = Array.from({ length: 360 / AZIMUTH_STEP_DEG }, (_, i) => i * AZIMUTH_STEP_DEG);
  const roundsDeg = pattern.kind === 'grid' ? evenDeg : [0];
  return (_altitude, _range, offAxisDeg) =>
    least(roundsDeg.map((roundDeg) => lossAt({ offAxisDeg, roundDeg })));
}

/** A ring of ground, at sea level, that sees the satellite at one elevation. */
interface Ring {
  readonly elevationDeg: number;
  readonly offAxisDeg: number;
  /** The EIRP in the reference bandwidth that would just meet the limit there. */
  readonly allowedDbw: number;
}

/** Finds the ring that allows the least EIRP, given where the station sees the satellite. */
function worstRingFinder(
  { pattern, transmitter }: Link,
  fluxLimit: FluxLimit,
): (rangeKm: number, elevationDeg: number, stationAltitudeM: number) => Omit<Ring, 'offAxisDeg'> {
  const limitAt = limitByElevation(fluxLimit);
  const patternLossDb = leastPatternLoss(pattern);
  const elevationsDeg = [
    ...Array.from({ length: 90 / ELEVATION_STEP_DEG + 1 }, (_, i) => i * ELEVATION_STEP_DEG),
    ...fluxLimit.points.map(([elevationDeg]) => elevationDeg),
  ];
  // A steered beam of unknown width is taken to have its full EIRP in every direction.
  const steeredBeamDeg = pattern ? undefined : transmitter?.beamwidthDeg;

  const surveys = new Map<number, Ring[]>();
  const ringsWorstFirst = (node: number): Ring[] => {
    const altitudeKm = ALTITUDE_RATIO ** node;
    const ringAt = (elevationDeg: number): Ring => {
      const rangeKm = slantRangeKm(altitudeKm, elevationDeg, 0);
      const offAxisDeg = offNadirDeg(rangeKm, elevationDeg, 0);
      const lossDb = spreadingLossDb(rangeKm) + patternLossDb(altitudeKm, rangeKm, offAxisDeg);
      return { elevationDeg, offAxisDeg, allowedDbw: limitAt(elevationDeg) + lossDb };
    };
    const rings = surveys.get(node) ?? elevationsDeg.map(ringAt).sort((a, b) => a.allowedDbw - b.allowedDbw);
    surveys.set(node, rings);
    return rings;
  };

  const worstAtNode = (node: number, beamOffNadirDeg: number): Ring => {
    const rings = ringsWorstFirst(node);
    if (steeredBeamDeg === undefined) return rings[0];
    let worst = { ...rings[0], allowedDbw: Number.POSITIVE_INFINITY };
    for (const ring of rings) {
      const allowedDbw = ring.allowedDbw + pointingLossDb(ring.offAxisDeg - beamOffNadirDeg, steeredBeamDeg);
      if (allowedDbw < worst.allowedDbw) worst = { ...ring, allowedDbw };
    }
    return worst;
  };

  return (rangeKm, elevationDeg, stationAltitudeM) => {
    const altitudeKm = Math.max(LOWEST_ALTITUDE_KM, orbitAltitudeKm(rangeKm, elevationDeg, stationAltitudeM));
    const position = Math.log(altitudeKm) / Math.log(ALTITUDE_RATIO);
    const node = Math.floor(position);
    const beamOffNadirDeg = offNadirDeg(rangeKm, elevationDeg, stationAltitudeM);
    const below = worstAtNode(node, beamOffNadirDeg);
    const above = worstAtNode(node + 1, beamOffNadirDeg);
    return {
      elevationDeg: below.elevationDeg,
      allowedDbw: below.allowedDbw + (position - node) * (above.allowedDbw - below.allowedDbw),
    };
  };
}

/** The flux at the station, and at the worst point that sees the satellite. Until a mode is chosen, it is that of the narrowest. */
export function fluxRules(link: Link): Rule[] {
  const { fluxLimit, pattern } = link;
  if (!fluxLimit) return [];
  const narrowestLossDb = widthLossDb(signalWidthsMhz(link)[0], fluxLimit);
  const worstRing = worstRingFinder(link, fluxLimit);
  return [
    derived(
      'eirpDensityDbw',
      `EIRP − ${narrowestLossDb.toFixed(1)} dB, in ${fluxLimit.referenceKhz} kHz`,
      ['eirpDbw'],
      (eirpDbw) => eirpDbw - narrowestLossDb,
    ),
    derivedWithAbsent(
      'fluxDbwPerM2',
      `EIRPd${pattern ? ' − Ls' : ''} − 10 log(4π d²)`,
      ['eirpDensityDbw', 'satellitePatternDb', 'rangeKm'],
      pattern ? [] : ['satellitePatternDb'],
      (densityDbw, patternDb, rangeKm) => densityDbw - patternDb - spreadingLossDb(rangeKm),
    ),
    derived('fluxLimitDbwPerM2', 'typed, by θ', ['elevationDeg'], limitByElevation(fluxLimit)),
    derived(
      'fluxMarginDb',
      'PFDmax − PFD',
      ['fluxLimitDbwPerM2', 'fluxDbwPerM2'],
      (limitDbwPerM2, fluxDbwPerM2) => limitDbwPerM2 - fluxDbwPerM2,
    ),
    derived(
      'worstFluxElevationDeg',
      'where the ground comes nearest its limit',
      ['rangeKm', 'elevationDeg', 'altitudeM'],
      (rangeKm, elevationDeg, altitudeM) => worstRing(rangeKm, elevationDeg, altitudeM).elevationDeg,
    ),
    derived(
      'worstFluxMarginDb',
      'the least PFDmax − PFD on all the ground that sees the satellite',
      ['eirpDensityDbw', 'fluxMarginDb', 'rangeKm', 'elevationDeg', 'altitudeM'],
      (densityDbw, atStationDb, rangeKm, elevationDeg, altitudeM) =>
        Math.min(atStationDb, worstRing(rangeKm, elevationDeg, altitudeM).allowedDbw - densityDbw),
    ),
  ];
}

/** Once a mode is chosen, the flux is that of its own symbol rate and back-off. */
export function fluxOfModeRules({ fluxLimit, backoffDb }: Link): Rule[] {
  if (!fluxLimit) return [];
  return [
    derivedWithAbsent(
      'eirpDensityDbw',
      `EIRP${backoffDb ? ' − OBO' : ''} − 10 log(Rs / ${fluxLimit.referenceKhz} kHz)`,
      ['eirpDbw', 'backoffDb', 'symbolRateMbaud'],
      backoffDb ? [] : ['backoffDb'],
      (eirpDbw, lossDb, symbolRateMbaud) => eirpDbw - lossDb - widthLossDb(symbolRateMbaud, fluxLimit),
    ),
  ];
}
