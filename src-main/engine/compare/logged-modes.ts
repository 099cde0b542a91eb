import { isSameRate } from '../acm/demands';
import type { Segment } from '../acm/plan';
import { groupBy, thinned } from '../base/arrays';
import { InputError } from '../base/input-error';
import { agreement, median } from '../base/statistics';
import { toDb } from '../base/units';
import { mostRobust } from '../budget/ladder';
import type { Link } from '../scenario/link';
import { MODCODS, type Modcod } from '../waveforms/modcods';
import type { Mode, Signal } from '../waveforms/signal';
import { goodRows, type Series } from './series';

// Which MODCOD and which symbol rate each reading was taken at. A log may name the MODCOD, but seldom the rate.

export interface LoggedModes {
  /** For each reading. */
  readonly modes: readonly Mode[];
  /** Says how the symbol rates were found, where that is open to doubt. */
  readonly note?: string;
}

/** Measured less predicted at one reading, if it was taken in this mode. */
export type ResidualIn = (mode: Mode, row: number) => number;

/** A log follows the plan if this share of its readings does, and its levels tell its rates if this share of them does. */
const MOST_READINGS = 0.8;
/** Two symbol rates that are closer than this cannot be told apart by a level. */
const LEAST_RATE_STEP_DB = 2;
/** A level tells its rate if it lies within this share of the step to the next rate. */
const CLEAR_SHARE_OF_STEP = 0.25;
/** A single rate explains a log if it leaves less than this share of the scatter that the plan's rates leave. */
const BETTER_FIT_SHARE = 0.5;
const MOST_ROWS_TRIED = 2000;

function refuseRate(message: string): never {
  throw new InputError(message, [{ field: 'symbolRateMbaud', message }]);
}

const describeRates = ({ symbolRatesMbaud = [] }: Link): string =>
  `${new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(symbolRatesMbaud.map(String))} Mbaud`;

/** The link's modes at the symbol rate that the user stated for this log, or all of them. */
function modesAtStatedRate(
  { quantity, bandwidthHz }: Series,
  link: Link,
  modes: readonly Mode[],
): readonly Mode[] {
  if (bandwidthHz === undefined || !link.symbolRatesMbaud) return modes;
  const stated = modes.filter((mode) => isSameRate(mode.symbolRateMbaud, bandwidthHz / 1e6));
  if (stated.length > 0) return stated;
  // The bandwidth of an SNR need not be a symbol rate.
  if (quantity === 'snr') return modes;
  return refuseRate(`This link sends at ${describeRates(link)}, and not at ${bandwidthHz / 1e6} Mbaud.`);
}

/** The mode whose prediction a reading fits, if it clearly fits just one. */
function modeByLevel(choices: readonly Mode[], errorDb: (mode: Mode) => number): Mode | undefined {
  const [best, next] = choices.toSorted((a, b) => Math.abs(errorDb(a)) - Math.abs(errorDb(b)));
  if (!next) return best;
  const stepDb = Math.abs(errorDb(best) - errorDb(next));
  return stepDb >= LEAST_RATE_STEP_DB && Math.abs(errorDb(best)) < CLEAR_SHARE_OF_STEP * stepDb
    ? best
    : undefined;
}

/** Whether the level fails to step where the plan changes its rate, as when one rate was kept throughout. */
function fitsOneRateBetter(
  link: Link,
  rows: Int32Array,
  assumed: readonly Mode[],
  choicesAt: (row: number) => readonly Mode[],
  residualIn: ResidualIn,
): boolean {
  const scatterDb = (modeAt: (row: number) => Mode): number => {
    const residuals = Float64Array.from(rows, (row) => residualIn(modeAt(row), row));
    return agreement(residuals, new Float64Array(rows.length)).std;
  };
  const plannedDb = scatterDb((row) => assumed[row]);
  return (link.symbolRatesMbaud ?? []).some(
    (rateMbaud) =>
      scatterDb((row) => choicesAt(row).find((mode) => mode.symbolRateMbaud === rateMbaud) ?? assumed[row]) <
      BETTER_FIT_SHARE * plannedDb,
  );
}

/** A bias of one whole step between two rates is more likely a wrong rate than a wrong budget. */
function noteOnRateStep(link: Link, biasDb: number): string | undefined {
  const rates = link.symbolRatesMbaud ?? [];
  const stepsDb = rates.flatMap((rate) => rates.map((other) => toDb(rate / other)));
  const isStep = (stepDb: number): boolean =>
    stepDb >= LEAST_RATE_STEP_DB && Math.abs(Math.abs(biasDb) - stepDb) < CLEAR_SHARE_OF_STEP * stepDb;
  if (!stepsDb.some(isStep)) return undefined;
  return `The readings were taken to be at the plan's symbol rates, and the bias is about the step between two of the link's (${describeRates(link)}). If another rate was used, give the log's symbol rate.`;
}

/**
 * A reading takes the log's MODCOD, or else the plan's, at the plan's symbol rate.
 * Where a log departs from the plan, its levels may tell the rate. If they do not, the user is asked.
 */
export function loggedModes(
  series: Series,
  link: Link,
  linkModes: readonly Mode[],
  planned: readonly (Segment<Signal> | undefined)[],
  residualIn: ResidualIn,
): LoggedModes {
  const usable = modesAtStatedRate(series, link, linkModes);
  const lowest = mostRobust(usable);
  const byModcod = groupBy(usable, ({ modcod }): Modcod | undefined => modcod);
  const loggedAt = (row: number): Modcod | undefined => MODCODS[series.modcods?.[row] ?? -1];
  const choicesAt = (row: number): readonly Mode[] =>
    byModcod.get(loggedAt(row)) ??
    byModcod.get(planned[row]?.mode?.modcod) ??
    byModcod.get(lowest.modcod) ??
    [];
  const assumed = planned.map((segment, row) => {
    const rateMbaud = (segment?.mode ?? lowest).symbolRateMbaud;
    const choices = choicesAt(row);
    return choices.find((mode) => mode.symbolRateMbaud === rateMbaud) ?? choices[0];
  });

  const good = goodRows(series);
  const rateMovesLevel = series.quantity !== 'cn0' && series.bandwidthHz === undefined;
  if (!rateMovesLevel || (link.symbolRatesMbaud ?? []).length < 2 || good.length === 0)
    return { modes: assumed };

  const departs = (row: number): boolean =>
    loggedAt(row) !== undefined && loggedAt(row) !== planned[row]?.mode?.modcod;
  const agreeing = good.filter((row) => !departs(row));
  const tried = thinned(agreeing, MOST_ROWS_TRIED);
  const followsPlan =
    agreeing.length >= MOST_READINGS * good.length &&
    !fitsOneRateBetter(link, tried, assumed, choicesAt, residualIn);
  const biasDb = followsPlan ? median(Array.from(tried, (row) => residualIn(assumed[row], row))) : 0;

  let toldCount = 0;
  for (const row of followsPlan ? good.filter(departs) : good) {
    const mode = modeByLevel(choicesAt(row), (choice) => residualIn(choice, row) - biasDb);
    if (!mode) continue;
    assumed[row] = mode;
    toldCount++;
  }
  if (followsPlan) return { modes: assumed, note: noteOnRateStep(link, biasDb) };
  if (toldCount < MOST_READINGS * good.length)
    refuseRate(
      `This log does not follow the plan, and its levels do not tell whether it was received at ${describeRates(link)}. Give its symbol rate.`,
    );
  return {
    modes: assumed,
    note: `This log does not follow the plan, so each reading was given the symbol rate (${describeRates(link)}) that its level fits best. If that is wrong, give the log's symbol rate.`,
  };
}
