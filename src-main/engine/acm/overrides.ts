import { forEachWidth } from '../budget/usable-level';
import type { Link } from '../scenario/link';
import type { Override } from '../scenario/override';
import type { Signal } from '../waveforms/signal';
import { type Demand, type DemandInputs, isWithinCaps, type PlacedOverride, resolveDemands } from './demands';
import { buildSegments, type Channel, chooseSignals, type HoldChance, type Segment } from './plan';

export interface OverrideEffect extends PlacedOverride {
  /** The least margin where it forces a MODCOD. */
  readonly minMarginDb: number | null;
}

export interface OverrideInputs<Sent extends Signal> extends DemandInputs<Sent> {
  readonly channel: Channel;
  readonly link: Link;
  readonly chance?: HoldChance;
}

/** Plans each stretch that is left to the planner, under its caps and added margin. */
function fillStretches<Sent extends Signal>(
  { channel, link, signals, chance }: OverrideInputs<Sent>,
  demands: readonly Demand<Sent>[],
): (Sent | null)[] {
  const chosen = demands.map(({ forced }) => forced ?? null);
  for (let start = 0, end = 1; start < demands.length; start = end++) {
    const { forced, caps } = demands[start];
    if (forced !== undefined) continue;
    while (end < demands.length && demands[end].forced === undefined && demands[end].caps === caps) end++;
    const allowed = signals.filter((signal) => isWithinCaps(signal, caps));
    const lessAddedMargin = (symbolRateMbaud: number): Float64Array =>
      channel
        .usableDbHz({ symbolRateMbaud })
        .subarray(start, end + 1)
        .map((levelDbHz, i) => levelDbHz - (demands[start + i]?.extraMarginDb ?? 0));
    const stretch = {
      timesMs: channel.timesMs.subarray(start, end + 1),
      usableDbHz: forEachWidth(link, allowed, lessAddedMargin),
    };
    const isStillLocked = Boolean(chosen[start - 1]);
    const signalAt = chooseSignals(
      stretch,
      allowed,
      isStillLocked ? { ...link, acquisitionS: 0 } : link,
      chance && ((signal, cell) => chance(signal, start + cell)),
    );
    for (let cell = start; cell < end; cell++) chosen[cell] = signalAt(cell - start);
  }
  return chosen;
}

function findEffect(
  placed: PlacedOverride,
  index: number,
  demands: readonly Demand<Signal>[],
  channel: Channel,
): OverrideEffect {
  let hasSay = false;
  let lowestDb = Number.POSITIVE_INFINITY;
  for (const [cell, { forced, forcedBy, boundBy }] of demands.entries()) {
    hasSay ||= forced === undefined ? boundBy.includes(index) : forcedBy === index;
    if (forced && forcedBy === index)
      lowestDb = Math.min(lowestDb, channel.usableDbHz(forced)[cell] - forced.neededCn0DbHz);
  }
  return {
    ...placed,
    minMarginDb: Number.isFinite(lowestDb) ? lowestDb : null,
    problem: placed.problem ?? (hasSay ? null : 'replaced'),
  };
}

/** The plan in force: the operator's overrides in order, and the best plan around them. */
export function applyOverrides<Sent extends Signal>(
  inputs: OverrideInputs<Sent>,
  overrides: readonly Override[],
): { segments: Segment<Sent>[]; effects: OverrideEffect[] } {
  const { channel, link } = inputs;
  const { demands, placed } = resolveDemands(channel.timesMs, inputs, overrides);
  const chosen = fillStretches(inputs, demands);
  return {
    segments: buildSegments(
      channel,
      link,
      (cell) => chosen[cell],
      (cell) => demands[cell].idle,
    ),
    effects: placed.map((override, index) => findEffect(override, index, demands, channel)),
  };
}
