import type { TimeSpan, UtcMs } from '../base/units';
import { buildLadder, type Mode } from '../budget/ladder';
import type { Link } from '../scenario/link';
import type { Override } from '../scenario/override';
import { bitsPerSymbol, findModcod, type Modcod, modulationOrder } from '../waveforms/modcods';
import { buildSegments, type Channel, chooseModes, type HoldChance, type Segment } from './plan';

export interface OverrideEffect extends TimeSpan {
  /** The least margin where it forces a MODCOD. */
  readonly minMarginDb: number | null;
  /** Why it does nothing. It is kept all the same. */
  readonly problem: 'not-in-link' | 'outside' | 'replaced' | null;
}

export interface OverrideInputs {
  readonly channel: Channel;
  readonly link: Link;
  readonly modes: readonly Mode[];
  /** What the overrides' offsets count from. */
  readonly originMs: UtcMs;
  /** The part of the pass that is flown, if not all. */
  readonly contact?: TimeSpan;
  readonly chance?: HoldChance;
}

/** What the overrides ask of one cell. Cells that are asked the same share one object. */
interface Demand {
  /** Null is muted; undefined leaves the choice to the planner. */
  readonly forced?: Mode | null;
  readonly forcedBy?: number;
  readonly caps: readonly Modcod[];
  readonly extraDb: number;
  /** The overrides that have a say. */
  readonly by: readonly number[];
}

const FREE: Demand = { caps: [], extraDb: 0, by: [] };

export function modeFor(
  modes: readonly Mode[],
  modcod: Modcod | undefined,
  symbolRateMbaud?: number | null,
): Mode | undefined {
  const [first, ...others] = modes
    .filter((mode) => mode.modcod === modcod)
    .sort((a, b) => a.neededCn0DbHz - b.neededCn0DbHz);
  if (!symbolRateMbaud || others.length === 0) return first;
  return [first, ...others].find((mode) => Math.abs(mode.symbolRateMbaud / symbolRateMbaud - 1) < 1e-6);
}

/** An operator who caps at 8PSK means no 16APSK either, even a less efficient one. */
const isWithinCap = ({ modcod }: Mode, cap: Modcod): boolean =>
  bitsPerSymbol(modcod, false) <= bitsPerSymbol(cap, false) &&
  modulationOrder(modcod) <= modulationOrder(cap);

/** A later override wins. Caps and added margin bind the planner, and a cap also undoes a force above it. */
function layered(below: Demand, override: Override, index: number, mode: Mode | undefined): Demand {
  if (override.kind === 'release') return { ...FREE, by: [index] };
  if (override.kind === 'mute' || override.kind === 'force')
    return { ...below, forced: override.kind === 'mute' ? null : mode, forcedBy: index };
  const by = [...below.by, index];
  const cap = findModcod(override.modcod ?? '');
  if (override.kind === 'margin' || !cap)
    return { ...below, by, extraDb: below.extraDb + (override.marginDb ?? 0) };
  const caps = [...below.caps, cap];
  return below.forced && !isWithinCap(below.forced, cap)
    ? { caps, extraDb: below.extraDb, by }
    : { ...below, caps, by };
}

/** Plans each stretch that is left to the planner, under its caps and added margin. */
function fillStretches(
  { channel, link, modes, chance }: OverrideInputs,
  demands: readonly Demand[],
): (Mode | null)[] {
  const chosen = demands.map(({ forced }) => forced ?? null);
  for (let start = 0, end = 1; start < demands.length; start = end++) {
    const { forced, caps } = demands[start];
    if (forced !== undefined) continue;
    while (end < demands.length && demands[end].forced === undefined && demands[end].caps === caps) end++;
    const stretch = {
      timesMs: channel.timesMs.subarray(start, end + 1),
      cn0DbHz: channel.cn0DbHz
        .slice(start, end + 1)
        .map((level, i) => level - (demands[start + i]?.extraDb ?? 0)),
    };
    const ladder = buildLadder(modes.filter((mode) => caps.every((cap) => isWithinCap(mode, cap))));
    const stillLocked = chosen[start - 1] ? { ...link, acquisitionS: 0 } : link;
    const modeAt = chooseModes(
      stretch,
      ladder,
      stillLocked,
      chance && ((mode, cell) => chance(mode, start + cell)),
    );
    for (let cell = start; cell < end; cell++) chosen[cell] = modeAt(cell - start);
  }
  return chosen;
}

/** The plan in force: the operator's overrides in order, and the best plan around them. */
export function applyOverrides(
  inputs: OverrideInputs,
  overrides: readonly Override[],
): { segments: Segment[]; effects: OverrideEffect[] } {
  const { channel, link, modes, originMs, contact } = inputs;
  const { timesMs, cn0DbHz } = channel;
  const cells = timesMs.length - 1;
  const demands = new Array<Demand>(cells).fill(FREE);
  const isIn = ({ fromMs, toMs }: TimeSpan, cell: number): boolean =>
    timesMs[cell] >= fromMs && timesMs[cell] < toMs;

  const placed = overrides.map((override, index) => {
    const { kind, fromS, toS } = override;
    const span = {
      fromMs: fromS === undefined ? timesMs[0] : originMs + 1000 * fromS,
      toMs: toS === undefined ? timesMs[cells] : originMs + 1000 * toS,
    };
    const mode = modeFor(modes, findModcod(override.modcod ?? ''), override.symbolRateMbaud);
    if (kind === 'force' && !mode) return { span, problem: 'not-in-link' as const };
    const results = new Map<Demand, Demand>();
    for (let cell = 0; cell < cells; cell++) {
      if (!isIn(span, cell) || (contact && !isIn(contact, cell))) continue;
      const result = results.get(demands[cell]) ?? layered(demands[cell], override, index, mode);
      results.set(demands[cell], result);
      demands[cell] = result;
    }
    return { span, problem: results.size === 0 ? ('outside' as const) : null };
  });
  const unflown: Demand = { ...FREE, forced: null };
  for (let cell = 0; contact && cell < cells; cell++) if (!isIn(contact, cell)) demands[cell] = unflown;

  const chosen = fillStretches(inputs, demands);
  const effects = placed.map(({ span, problem }, index): OverrideEffect => {
    let [hasSay, lowestDb] = [false, Number.POSITIVE_INFINITY];
    for (const [cell, { forced, forcedBy, by }] of demands.entries()) {
      hasSay ||= forced === undefined ? by.includes(index) : forcedBy === index;
      if (forced && forcedBy === index) lowestDb = Math.min(lowestDb, cn0DbHz[cell] - forced.neededCn0DbHz);
    }
    return {
      ...span,
      minMarginDb: Number.isFinite(lowestDb) ? lowestDb : null,
      problem: problem ?? (hasSay ? null : 'replaced'),
    };
  });
  const idleAt = (cell: number): Segment['idle'] =>
    demands[cell] === unflown ? 'not-taken' : demands[cell].forced === null ? 'muted' : undefined;
  return { segments: buildSegments(channel, link, (cell) => chosen[cell], idleAt), effects };
}
