import { isoTime, type TimeSpan, type UtcMs } from '../base/units';
import type { EarthFixedState } from './earth';

export type OrbitSourceName = 'sgp4';

/** Where a satellite is at any time. Nothing outside this folder knows which source gives the answer. */
export interface Trajectory {
  readonly source: OrbitSourceName;
  /** The time at which the source is at its best. Its answers grow worse on either side. */
  readonly epochMs: UtcMs;
  readonly periodMs: number;
  /** How long a revolution would take at the speed of perigee. Searches and interpolation take their step from it. */
  readonly perigeeTurnMs: number;
  /** Throws OrbitLost outside the span that `validSpan` gives. */
  stateAt(timeMs: UtcMs): EarthFixedState;
  /** The span in which the source describes an orbit. An end that lies beyond `wanted` may be given as infinite. */
  validSpan(wanted: TimeSpan): TimeSpan;
}

/** The trajectory has no meaningful answer at this time. */
export class OrbitLost extends Error {
  constructor(readonly timeMs: UtcMs) {
    super(`The elements give no position at ${isoTime(timeMs)}.`);
  }
}

/** For the worksheet. */
export const ORBIT_SOURCE_LABELS: Readonly<Record<OrbitSourceName, string>> = { sgp4: 'SGP4' };
