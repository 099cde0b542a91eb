import { type Bearing, bearingFromAxis, type PatternLoss } from '../antenna/patterns';
import type { Pointing } from '../base/pointing';
import type { Point } from '../base/roots';
import { clamp, cosDeg, fromDb, RAD_PER_DEG, sinDeg } from '../base/units';
import { earthFixedKm, type Place } from '../orbit/earth';
import type { Satellite } from '../orbit/elements';
import {
  computeTrack,
  dopplerHz,
  lookAngles,
  type Observer,
  observerAt,
  type Track,
} from '../orbit/look-angles';
import { trajectoryAt, withOrbitAtOnly } from '../orbit/orbit-sources';
import type { Pass } from '../orbit/passes';
import { subsolarPoint } from '../orbit/sun';
import { OrbitLost, type Trajectory } from '../orbit/trajectory';
import { includesSatellite, interferenceEntries } from '../scenario/interference';
import { type Link, signalWidthsMhz, widestSignalMhz } from '../scenario/link';
import type { Station } from '../scenario/station';
import { freeSpaceLossDb, interfererBand, overlapHz } from './spectrum';

// What else is in the sky during a pass. Each value is the worst between its own time and the next.

/** The power that other satellites put into a signal of one width, at the flange and before the atmosphere. */
export interface PowerInBand {
  readonly widthMhz: number;
  /** From near the beam, where it fades with the wanted signal. */
  readonly inLineW: Float64Array;
  /** From the rest of the sky. */
  readonly offAxisW: Float64Array;
}

export interface OtherSatellites {
  /** The angle from the beam to the nearest one that shares the band. */
  readonly nearestDeg: Float64Array;
  /** One entry for each width that the link can send, narrowest first. */
  readonly byWidth: readonly PowerInBand[];
}

/** Within this of the beam a signal crosses the same weather as the wanted one. */
const SAME_PATH_DEG = 5;
/** No satellite climbs above the horizon from `WELL_BELOW_DEG` and sinks back within `LOOK_EVERY_MS`. */
const WELL_BELOW_DEG = -3;
const LOOK_EVERY_MS = 60_000;
const SUN_DISTANCE_M = 1.496e11;
/** Refraction keeps the Sun's limb in sight until its centre is about this low. */
const SUNSET_DEG = -1;
/** The angle that is given when there is nothing in the sky to measure it to. */
export const NOTHING_NEAR_DEG = 180;

export const pointingTo = (observer: Observer, place: Place): Pointing & { rangeKm: number } =>
  lookAngles(observer, { positionKm: earthFixedKm(place), velocityKmPerS: { x: 0, y: 0, z: 0 } });

function risesDuring(orbit: Trajectory, observer: Observer, { aosMs, losMs }: Pass): boolean {
  try {
    for (let timeMs = aosMs; timeMs < losMs + LOOK_EVERY_MS; timeMs += LOOK_EVERY_MS)
      if (lookAngles(observer, orbit.stateAt(timeMs)).elevationDeg > WELL_BELOW_DEG) return true;
  } catch (error) {
    if (!(error instanceof OrbitLost)) throw error;
  }
  return false;
}

/** The satellites that are up at some time in the pass, each with only its best orbit for that pass. */
export function interferersDuring(
  satellites: readonly Satellite[],
  station: Station,
  pass: Pass,
): Satellite[] {
  const observer = observerAt(station);
  return satellites
    .filter((satellite) => risesDuring(trajectoryAt(satellite, pass.tcaMs), observer, pass))
    .map((satellite) => withOrbitAtOnly(satellite, pass.tcaMs));
}

/** A bearing as a point on a flat chart, with the beam's axis at the origin. */
const onChart = ({ offAxisDeg, roundDeg }: Bearing): Point => ({
  x: offAxisDeg * sinDeg(roundDeg),
  y: offAxisDeg * cosDeg(roundDeg),
});

/** A fast satellite can cross a narrow beam between two samples. So each step uses the smallest separation within it. */
function nearestBearings(
  { antenna }: Station,
  track: Track,
  other: Pick<Track, 'azimuthDeg' | 'elevationDeg'>,
): (step: number) => Bearing {
  const bearingAt = (i: number): Bearing =>
    bearingFromAxis(
      antenna.fixed ?? { azimuthDeg: track.azimuthDeg[i], elevationDeg: track.elevationDeg[i] },
      {
        azimuthDeg: other.azimuthDeg[i],
        elevationDeg: other.elevationDeg[i],
      },
    );
  return (step) => {
    const now = bearingAt(step);
    if (now.offAxisDeg > SAME_PATH_DEG || step + 1 >= other.azimuthDeg.length) return now;
    const from = onChart(now);
    const to = onChart(bearingAt(step + 1));
    const dx = to.x - from.x;
    const dy = to.y - from.y;
    const shareOfStep = clamp(-(from.x * dx + from.y * dy) / (dx * dx + dy * dy || 1), 0, 1);
    const x = from.x + shareOfStep * dx;
    const y = from.y + shareOfStep * dy;
    return { offAxisDeg: Math.hypot(x, y), roundDeg: Math.atan2(x, y) / RAD_PER_DEG };
  };
}

/** The angle between the beam and the Sun. */
export function sunOffsetsDeg(station: Station, track: Track): Float64Array {
  const observer = observerAt(station);
  const sun = {
    azimuthDeg: new Float64Array(track.timeMs.length),
    elevationDeg: new Float64Array(track.timeMs.length),
  };
  for (const [i, timeMs] of track.timeMs.entries()) {
    const { latitudeDeg, longitudeDeg } = subsolarPoint(timeMs);
    const look = pointingTo(observer, { latitudeDeg, longitudeDeg, altitudeM: SUN_DISTANCE_M });
    sun.azimuthDeg[i] = look.azimuthDeg;
    sun.elevationDeg[i] = look.elevationDeg;
  }
  const bearingAt = nearestBearings(station, track, sun);
  return sun.elevationDeg.map((elevationDeg, i) =>
    elevationDeg < SUNSET_DEG ? NOTHING_NEAR_DEG : bearingAt(i).offAxisDeg,
  );
}

function trackIfInOrbit(satellite: Satellite, observer: Observer, timesMs: Float64Array): Track | undefined {
  try {
    return computeTrack(trajectoryAt(satellite, timesMs[0]), observer, timesMs);
  } catch (error) {
    if (error instanceof OrbitLost) return undefined;
    throw error;
  }
}

/** `satellites` are those that `interferersDuring` gives, and `beam` is the station's receiving antenna. */
export function powerFromSatellites(
  station: Station,
  link: Link,
  satellites: readonly Satellite[],
  track: Track,
  beam: { readonly peakDbi: number; readonly lossAt: PatternLoss },
): OtherSatellites {
  const observer = observerAt(station);
  const count = track.timeMs.length;
  const nearestDeg = new Float64Array(count).fill(NOTHING_NEAR_DEG);
  const widestHz = 1e6 * widestSignalMhz(link);
  const byWidth = signalWidthsMhz(link).map((widthMhz) => ({
    widthMhz,
    inLineW: new Float64Array(count),
    offAxisW: new Float64Array(count),
  }));
  for (const entry of interferenceEntries(link, 'satellites')) {
    const band = interfererBand(link, entry);
    for (const satellite of satellites.filter((candidate) => includesSatellite(entry, candidate))) {
      const other = trackIfInOrbit(satellite, observer, track.timeMs);
      if (!other) continue;
      const bearingAt = nearestBearings(station, track, other);
      for (let i = 0; i < count; i++) {
        if (other.elevationDeg[i] < 0) continue;
        const otherHz = band.centreHz + dopplerHz(other.rangeRateKmPerS[i], band.centreHz / 1e9);
        const wantedHz = 1e9 * link.frequencyGhz + dopplerHz(track.rangeRateKmPerS[i], link.frequencyGhz);
        if (overlapHz(widestHz, band.widthHz, otherHz - wantedHz) === 0) continue;
        const bearing = bearingAt(i);
        const densityWPerHz = fromDb(
          entry.eirpDensityDbwPerHz -
            (entry.extraLossDb ?? 0) -
            freeSpaceLossDb(other.rangeKm[i], link.frequencyGhz) +
            beam.peakDbi -
            beam.lossAt(bearing),
        );
        for (const { widthMhz, inLineW, offAxisW } of byWidth) {
          const powerW = densityWPerHz * overlapHz(1e6 * widthMhz, band.widthHz, otherHz - wantedHz);
          if (bearing.offAxisDeg <= SAME_PATH_DEG) inLineW[i] += powerW;
          else offAxisW[i] += powerW;
        }
        nearestDeg[i] = Math.min(nearestDeg[i], bearing.offAxisDeg);
      }
    }
  }
  return { nearestDeg, byWidth };
}
