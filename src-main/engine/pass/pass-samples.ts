import { type Segment, segmentsAt } from '../acm/plan';
import type { UtcMs } from '../base/units';
import type { PassGeometry } from '../budget/geometry';
import type { Budget } from '../budget/graph';
import type { PassPlan } from './pass-plan';
import { passBudget, withModemTerms } from './pass-setup';

/** A budget at chosen times of a pass, with the segment in force at each if the link has MODCODs. */
export interface PassSamples {
  readonly track: PassGeometry;
  readonly budget: Budget;
  readonly segments: readonly Segment[];
}

/** The worksheet, the sample table and the exports all read a plan through this. */
export function samplePass(
  { setup, pass, geometry, modes, acm }: PassPlan,
  timesMs: ArrayLike<UtcMs>,
): PassSamples {
  const track = geometry.at(timesMs);
  const budget = passBudget(setup, pass, track);
  if (!acm) return { track, budget, segments: [] };
  const segments = segmentsAt(acm.segments, timesMs);
  return { track, budget: withModemTerms(budget, setup, modes, segments), segments };
}
