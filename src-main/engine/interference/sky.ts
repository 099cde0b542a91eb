import { bearingFromAxis, type PatternLoss } from '../antenna/patterns';
import type { Pointing } from '../base/pointing';
import { clamp, cosDeg, fromDb, RAD_PER_DEG, sinDeg, type UtcMs } from '../base/units';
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
import type { Trajectory } from '../orbit/trajectory';
import { OrbitLost } from '../orbit/trajectory';
import { interferenceEntries, takesIn } from '../scenario/interference';
import type { Link } from '../scenario/link';
import type { Station } from '../scenario/station';
import { freeSpaceLossDb, overlapHz, signalBand, toDbw } from './spectrum';

/** What else is in the sky at each time of a pass. Each value is the worst until the next time. */
export interface SkySeries {
  /** In the link's band at the flange, before the atmosphere: from near the beam, and from the rest of the sky. */
  readonly inLineDbw?: Float64Array;
  readonly offAxisDbw?: Float64Array;
  readonly nearestInterfererDeg?: Float64Array;
  readonly sunOffsetDeg?: Float64Array;
}

/** Within this of the beam a signal crosses the same weather as the wanted one. */
const SAME_PATH_DEG = 5;
/** No satellite climbs from this far below the horizon and sinks back within a minute. */
const [LOOK_EVERY_MS, UNDER_DEG] = [60_000, -3];
const SUN_DISTANCE_M = 1.496e11;

export const pointingTo = (observer: Observer, place: Place): Pointing & { rangeKm: number } =>
  lookAngles(observer, { positionKm: earthFixedKm(place), velocityKmPerS: { x: 0, y: 0, z: 0 } });

function risesDuring(orbit: Trajectory, observer: Observer, { aosMs, losMs }: Pass): boolean {
  try {
    for (let timeMs = aosMs; timeMs < losMs + LOOK_EVERY_MS; timeMs += LOOK_EVERY_MS)
      if (lookAngles(observer, orbit.stateAt(timeMs)).elevationDeg > UNDER_DEG) return true;
  } catch (error) {
    if (!(error instanceof OrbitLost)) throw error;
  }
  return false;
}

/** Those that are up at some time in the pass, each with one set. */
export function interferersDuring(
  satellites: readonly Satellite[],
  station: Station,
  pass: Pass,
): Satellite[] {
  const observer = observerAt(station);
  return satellites
    .map((satellite) => withOrbitAtOnly(satellite, pass.tcaMs))
    .filter((satellite) => risesDuring(trajectoryAt(satellite, pass.tcaMs), observer, pass));
}

/** A narrow beam is crossed within a second, so each step takes the nearest point on the way to the next. */
function nearestBearings(
  axisAt: (i: number) => Pointing,
  other: Pick<Track, 'azimuthDeg' | 'elevationDeg'>,
): (i: number) => ReturnType<typeof bearingFromAxis> {
  const at = (i: number): ReturnType<typeof bearingFromAxis> =>
    bearingFromAxis(axisAt(i), { azimuthDeg: other.azimuthDeg[i], elevationDeg: other.elevationDeg[i] });
  return (i) => {
    const now = at(i);
    if (now.offAxisDeg > SAME_PATH_DEG || i + 1 >= other.azimuthDeg.length) return now;
    const [[x, y], [nextX, nextY]] = [now, at(i + 1)].map(({ offAxisDeg, roundDeg }) => [
      offAxisDeg * sinDeg(roundDeg),
      offAxisDeg * cosDeg(roundDeg),
    ]);
    const [dx, dy] = [nextX - x, nextY - y];
    const share = clamp(-(x * dx + y * dy) / (dx * dx + dy * dy || 1), 0, 1);
    return {
      offAxisDeg: Math.hypot(x + share * dx, y + share * dy),
      roundDeg: Math.atan2(x + share * dx, y + share * dy) / RAD_PER_DEG,
    };
  };
}

const antennaAxis =
  ({ antenna }: Station, track: Track): ((i: number) => Pointing) =>
  (i) =>
    antenna.fixed ?? { azimuthDeg: track.azimuthDeg[i], elevationDeg: track.elevationDeg[i] };

export function sunSeries(station: Station, track: Track): SkySeries {
  const observer = observerAt(station);
  const suns = Array.from(track.timeMs, (timeMs: UtcMs) =>
    pointingTo(observer, { ...subsolarPoint(timeMs), altitudeM: SUN_DISTANCE_M }),
  );
  const bearingAt = nearestBearings(antennaAxis(station, track), {
    azimuthDeg: Float64Array.from(suns, (sun) => sun.azimuthDeg),
    elevationDeg: Float64Array.from(suns, (sun) => sun.elevationDeg),
  });
  return {
    sunOffsetDeg: track.timeMs.map((_, i) => (suns[i].elevationDeg < -1 ? 180 : bearingAt(i).offAxisDeg)),
  };
}

export function satelliteSeries(
  station: Station,
  link: Link,
  satellites: readonly Satellite[],
  track: Track,
  peakDbi: number,
  lossAt: PatternLoss,
): SkySeries {
  const [observer, wanted] = [observerAt(station), signalBand(link)];
  const [inLineW, offAxisW, nearestDeg] = [0, 0, 180].map((value) =>
    new Float64Array(track.timeMs.length).fill(value),
  );
  for (const entry of interferenceEntries(link, 'satellites')) {
    const band = signalBand(link, entry);
    for (const satellite of satellites.filter((other) => takesIn(entry, other))) {
      let other: Track;
      try {
        other = computeTrack(trajectoryAt(satellite, track.timeMs[0]), observer, track.timeMs);
      } catch (error) {
        if (error instanceof OrbitLost) continue;
        throw error;
      }
      const bearingAt = nearestBearings(antennaAxis(station, track), other);
      for (let i = 0; i < nearestDeg.length; i++) {
        const shiftHz =
          dopplerHz(other.rangeRateKmPerS[i], band.centreHz / 1e9) -
          dopplerHz(track.rangeRateKmPerS[i], link.frequencyGhz);
        const sharedHz = other.elevationDeg[i] < 0 ? 0 : overlapHz(wanted, band, shiftHz);
        if (sharedHz === 0) continue;
        const bearing = bearingAt(i);
        const densityDb =
          entry.eirpDensityDbwPerHz -
          (entry.extraLossDb ?? 0) -
          freeSpaceLossDb(other.rangeKm[i], link.frequencyGhz) +
          peakDbi -
          lossAt(bearing);
        (bearing.offAxisDeg <= SAME_PATH_DEG ? inLineW : offAxisW)[i] += sharedHz * fromDb(densityDb);
        nearestDeg[i] = Math.min(nearestDeg[i], bearing.offAxisDeg);
      }
    }
  }
  return { inLineDbw: inLineW.map(toDbw), offAxisDbw: offAxisW.map(toDbw), nearestInterfererDeg: nearestDeg };
}
