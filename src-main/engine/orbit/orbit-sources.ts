// The one place that chooses a satellite's source of orbit, and turns it into a Trajectory.

import type { TimeSpan, UtcMs } from '../base/units';
import type { ElementAge, ElementSet, Satellite } from './elements';
import { elementAge, nearestSet, periodMs, spansBySet } from './elements';
import { Sgp4Trajectory } from './sgp4';
import type { Trajectory } from './trajectory';

/** An orbit as plain data, which can be stored in an approval or sent to a worker. Every pass is one. */
export interface OrbitRecord {
  readonly set: ElementSet;
}

export const loadTrajectory = ({ set }: OrbitRecord): Trajectory => new Sgp4Trajectory(set);

/** The satellite's best orbit for a time. */
export const orbitAt = (satellite: Satellite, timeMs: UtcMs): OrbitRecord => ({
  set: nearestSet(satellite, timeMs),
});

export const trajectoryAt = (satellite: Satellite, timeMs: UtcMs): Trajectory =>
  loadTrajectory(orbitAt(satellite, timeMs));

/** Cuts a span into the parts in which each of the satellite's orbits is the best. */
export const orbitsDuring = (satellite: Satellite, span: TimeSpan): (TimeSpan & OrbitRecord)[] =>
  spansBySet(satellite, span);

/** The satellite with only its best orbit for a time, which is all that an approval needs to store. */
export const withOrbitAtOnly = (satellite: Satellite, timeMs: UtcMs): Satellite => ({
  ...satellite,
  sets: [nearestSet(satellite, timeMs)],
});

/** A copy of a pass that keeps its times and takes another orbit. */
export const withOrbit = <Item extends OrbitRecord>(pass: Item, { set }: OrbitRecord): Item => ({
  ...pass,
  set,
});

export const isSameOrbit = (a: OrbitRecord, b: OrbitRecord): boolean =>
  JSON.stringify(a.set) === JSON.stringify(b.set);

export const orbitPeriodMs = ({ set }: OrbitRecord): number => periodMs(set);

export const orbitEpochMs = ({ set }: OrbitRecord): UtcMs => set.epochMs;

export const orbitAge = ({ set }: OrbitRecord, timeMs: UtcMs): ElementAge => elementAge(set, timeMs);
