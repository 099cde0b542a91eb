import { type Demand, isWithinCaps, resolveDemands } from '../acm/demands';
import { findRuns } from '../base/arrays';
import { lengthMs, passSpan, sharedMs } from '../base/spans';
import type { TimeSpan, UtcMs } from '../base/units';
import { joinGeometries, type PassGeometry } from '../budget/geometry';
import { hasInterference } from '../budget/interference-rules';
import { buildLadders, linkSignals, mostRobust } from '../budget/ladder';
import type { LinkSetup } from '../budget/link-setup';
import type { Pass } from '../orbit/passes';
import { closestApproachMs } from '../pass/closest-approach';
import { GeometryBuilder } from '../pass/pass-geometry';
import { rulesInForce } from '../pass/plan-in-force';
import { boundaryTimesMs, isLongPass } from '../pass/sample-times';
import { signalWidthsMhz } from '../scenario/link';
import type { Override } from '../scenario/override';
import type { ByWidth, Signal } from '../waveforms/signal';

/** A run of a pass's cells, all of which the link's rules treat alike. */
export interface Stretch {
  readonly from: number;
  readonly to: number;
  readonly demand: Demand<Signal>;
}

/** One pass of a long study. */
export interface StudiedPass {
  /** Where its first sample lies in the study's geometry. */
  readonly firstRow: number;
  /** The boundaries of its cells. */
  readonly timesMs: Float64Array;
  /** The part that the study counts. */
  readonly counted: TimeSpan;
  /** How much of each cell lies in that part. */
  readonly insideMs: Float64Array;
  readonly rules: readonly Override[];
  readonly originMs: UtcMs;
  readonly stretches: readonly Stretch[];
}

/** All the passes of one link over one station in a window. */
export interface TimeInView {
  readonly setup: LinkSetup;
  readonly signals: readonly Signal[];
  readonly window: TimeSpan;
  readonly passes: readonly StudiedPass[];
  /** The passes end to end. */
  readonly geometry: PassGeometry;
  readonly inViewMs: number;
}

/** A month of a low orbit's passes fits in this many cells of one second. */
const MOST_CELLS = 120_000;
/** Interference is worked out for each width of signal. This many widths cost about as much as the rest of the budget. */
const WIDTHS_PER_BUDGET = 3;
/** However long the study, a pass has a cell at least this often, or else this many cells. */
const LONGEST_STEP_S = 5;
const CELLS_IN_LONG_PASS = 2000;

const durationS = (pass: Pass): number => lengthMs(passSpan(pass)) / 1000;

/** `passes` is not empty. The cells are the planner's own seconds, unless there would be too many. */
export function timeInView(setup: LinkSetup, passes: readonly Pass[], window: TimeSpan): TimeInView {
  const { station, link } = setup;
  const signals = linkSignals(link, setup.pins);
  const widths = hasInterference(link) ? signalWidthsMhz(link).length : 1;
  const totalS = passes.reduce((sum, pass) => sum + durationS(pass), 0);
  const wantedStepS = (totalS * Math.max(1, widths / WIDTHS_PER_BUDGET)) / MOST_CELLS;

  const geometries: PassGeometry[] = [];
  const studied: StudiedPass[] = [];
  let firstRow = 0;
  for (const pass of passes) {
    const longestStepS = Math.max(LONGEST_STEP_S, durationS(pass) / CELLS_IN_LONG_PASS);
    const timesMs = boundaryTimesMs(pass, 1000 * Math.ceil(Math.min(wantedStepS, longestStepS)));
    // A low orbit's pass at the window's edge counts whole, as it does in the schedule.
    const counted = isLongPass(pass) ? window : passSpan(pass);
    const rules = rulesInForce(link, pass);
    const originMs = rules.length > 0 ? closestApproachMs(pass, station) : pass.tcaMs;
    const { demands } = resolveDemands(timesMs, { signals, originMs }, rules);
    geometries.push(new GeometryBuilder(setup, pass).at(timesMs));
    studied.push({
      firstRow,
      timesMs,
      counted,
      insideMs: timesMs.subarray(1).map((toMs, cell) => sharedMs({ fromMs: timesMs[cell], toMs }, counted)),
      rules,
      originMs,
      stretches: findRuns(demands.length, (cell) => demands[cell]).map(([from, to]) => ({
        from,
        to,
        demand: demands[from],
      })),
    });
    firstRow += timesMs.length;
  }
  return {
    setup,
    signals,
    window,
    passes: studied,
    geometry: joinGeometries(geometries),
    inViewMs: studied.reduce((sum, { counted }, i) => sum + sharedMs(passSpan(passes[i]), counted), 0),
  };
}

/** What a link that is set to one signal sends in a stretch. A rule may force another, mute it, or cap it out. */
export function sentIn({ demand }: Stretch, signal: Signal): Signal | null {
  if (demand.forced !== undefined) return demand.forced;
  return isWithinCaps(signal, demand.caps) ? signal : null;
}

/** The signals that are worth using at some time under the link's rules, the most robust first. */
export function signalsInUse({ signals, passes }: TimeInView, levels: ByWidth<unknown>): Signal[] {
  const used = new Set<Signal>();
  for (const { demand } of passes.flatMap(({ stretches }) => stretches)) {
    if (demand.forced) used.add(demand.forced);
    if (demand.forced !== undefined) continue;
    const allowed = signals.filter((signal) => isWithinCaps(signal, demand.caps));
    for (const signal of buildLadders(allowed, levels).flat()) used.add(signal);
  }
  return used.size > 0 ? [...used].sort((a, b) => a.neededCn0DbHz - b.neededCn0DbHz) : [mostRobust(signals)];
}

/** The share of the time in view in each degree of elevation, from 0° up. */
export function elevationPercents({ passes, geometry, inViewMs }: TimeInView): number[] {
  const percents = new Array<number>(90).fill(0);
  for (const { firstRow, insideMs } of passes)
    for (const [cell, cellMs] of insideMs.entries()) {
      const meanDeg =
        (geometry.elevationDeg[firstRow + cell] + geometry.elevationDeg[firstRow + cell + 1]) / 2;
      percents[Math.min(89, Math.floor(meanDeg))] += (100 * cellMs) / inViewMs;
    }
  return percents;
}
