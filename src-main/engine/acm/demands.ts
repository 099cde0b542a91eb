import type { TimeSpan, UtcMs } from '../base/units';
import type { Override } from '../scenario/override';
import { bitsPerSymbol, findModcod, type Modcod, modulationOrder } from '../waveforms/modcods';
import type { Signal } from '../waveforms/signal';
import type { Segment } from './plan';

/** What the overrides, the contact and the transmit mask ask of one cell. Cells that are asked the same share one object. */
export interface Demand<Sent extends Signal> {
  /** Null is silence. Undefined leaves the choice to the planner. */
  readonly forced?: Sent | null;
  readonly idle?: Segment['idle'];
  /** The index of the override that forces or mutes it. */
  readonly forcedBy?: number;
  readonly caps: readonly Modcod[];
  readonly extraMarginDb: number;
  /** The indices of the caps, margins and releases that bind the planner here. */
  readonly boundBy: readonly number[];
}

/** Why an override does nothing. It is kept all the same. */
export type OverrideProblem = 'no-modcods' | 'no-such-modcod' | 'no-such-rate' | 'outside' | 'replaced';

/** True where the link cannot send what the override names, at any time. */
export const isBeyondLink = (problem: OverrideProblem | null): boolean =>
  problem !== null && problem !== 'outside' && problem !== 'replaced';

export interface PlacedOverride extends TimeSpan {
  readonly problem: OverrideProblem | null;
}

export interface DemandInputs<Sent extends Signal> {
  readonly signals: readonly Sent[];
  /** What the overrides' offsets count from. */
  readonly originMs: UtcMs;
  /** The part of the pass that is flown, if not all. */
  readonly contact?: TimeSpan;
  /** When the transmit mask forbids an uplink. */
  readonly masked?: readonly TimeSpan[];
}

/** Covers a rate that was copied from the screen, which shows six digits. */
const SAME_RATE_SHARE = 1e-5;

export const isSameRate = (aMbaud: number, bMbaud: number): boolean =>
  Math.abs(aMbaud / bMbaud - 1) < SAME_RATE_SHARE;

/** The signal with this MODCOD and this symbol rate, and never one at another rate. With no rate, the most robust. */
export function findMode<Sent extends Signal>(
  signals: readonly Sent[],
  modcod: Modcod | undefined,
  symbolRateMbaud?: number,
): Sent | undefined {
  return signals
    .filter((signal) => modcod !== undefined && signal.modcod === modcod)
    .sort((a, b) => a.neededCn0DbHz - b.neededCn0DbHz)
    .find((signal) => symbolRateMbaud === undefined || isSameRate(signal.symbolRateMbaud, symbolRateMbaud));
}

/** An operator who caps at 8PSK means no 16APSK either, even a less efficient one. */
export const isWithinCaps = ({ modcod }: Signal, caps: readonly Modcod[]): boolean =>
  !modcod ||
  caps.every(
    (cap) =>
      bitsPerSymbol(modcod, false) <= bitsPerSymbol(cap, false) &&
      modulationOrder(modcod) <= modulationOrder(cap),
  );

function problemWithLink(override: Override, signals: readonly Signal[]): OverrideProblem | null {
  if (override.kind !== 'force' && override.kind !== 'cap') return null;
  if (!signals[0].modcod) return 'no-modcods';
  if (override.kind === 'cap') return null;
  const modcod = findModcod(override.modcod ?? '');
  if (!findMode(signals, modcod)) return 'no-such-modcod';
  return findMode(signals, modcod, override.symbolRateMbaud) ? null : 'no-such-rate';
}

const FREE: Demand<never> = { caps: [], extraMarginDb: 0, boundBy: [] };
const NOT_TAKEN: Demand<never> = { ...FREE, forced: null, idle: 'not-taken' };
const MASKED: Demand<never> = { ...FREE, forced: null, idle: 'masked' };

/** A later override wins. Caps and added margin bind the planner, and a cap also undoes a force above it. */
function layOver<Sent extends Signal>(
  below: Demand<Sent>,
  override: Override,
  index: number,
  signals: readonly Sent[],
): Demand<Sent> {
  const modcod = findModcod(override.modcod ?? '');
  const boundBy = [...below.boundBy, index];
  switch (override.kind) {
    case 'release':
      return { ...FREE, boundBy: [index] };
    case 'mute':
      return { ...below, forced: null, idle: 'muted', forcedBy: index };
    case 'force':
      return {
        ...below,
        forced: findMode(signals, modcod, override.symbolRateMbaud),
        idle: undefined,
        forcedBy: index,
      };
    case 'margin':
      return { ...below, boundBy, extraMarginDb: below.extraMarginDb + (override.marginDb ?? 0) };
    case 'cap': {
      const caps = modcod ? [...below.caps, modcod] : below.caps;
      const undoesForce = below.forced && !isWithinCaps(below.forced, caps.slice(-1));
      return undoesForce
        ? { caps, extraMarginDb: below.extraMarginDb, boundBy }
        : { ...below, caps, boundBy };
    }
  }
}

/** What is asked of each cell between `timesMs`, and where each override lies. */
export function resolveDemands<Sent extends Signal>(
  timesMs: Float64Array,
  { signals, originMs, contact, masked = [] }: DemandInputs<Sent>,
  overrides: readonly Override[],
): { demands: Demand<Sent>[]; placed: PlacedOverride[] } {
  const cells = timesMs.length - 1;
  const demands = new Array<Demand<Sent>>(cells).fill(FREE);
  const isIn = ({ fromMs, toMs }: TimeSpan, cell: number): boolean =>
    timesMs[cell] >= fromMs && timesMs[cell] < toMs;
  const isFlown = (cell: number): boolean => !contact || isIn(contact, cell);

  const placed = overrides.map((override, index): PlacedOverride => {
    const { fromS, toS } = override;
    const span = {
      fromMs: fromS === undefined ? timesMs[0] : originMs + 1000 * fromS,
      toMs: toS === undefined ? timesMs[cells] : originMs + 1000 * toS,
    };
    const problem = problemWithLink(override, signals);
    if (problem) return { ...span, problem };
    const results = new Map<Demand<Sent>, Demand<Sent>>();
    for (let cell = 0; cell < cells; cell++) {
      if (!isIn(span, cell) || !isFlown(cell)) continue;
      const result = results.get(demands[cell]) ?? layOver(demands[cell], override, index, signals);
      results.set(demands[cell], result);
      demands[cell] = result;
    }
    return { ...span, problem: results.size === 0 ? 'outside' : null };
  });

  for (let cell = 0; cell < cells; cell++) {
    if (!isFlown(cell)) demands[cell] = NOT_TAKEN;
    else if (masked.some((span) => isIn(span, cell))) demands[cell] = MASKED;
  }
  return { demands, placed };
}
