import { groupBy } from '../base/arrays';
import type { Solver } from '../base/solver';
import { utcDay } from '../base/spans';
import { MS_PER_DAY } from '../base/units';
import { limitInTheWay, remainingAllowance, totalWorth } from './daily-limits';
import { buildScheduleProgram } from './integer-program';
import { type ContactOption, hasDailyLimit, hasFreeReceiver, optionWorth } from './options';

// The solver's effort is counted in options and in nodes of its search, and never by the clock.
// So the same inputs give the same schedule on any computer, however busy it is.

/** For each second of the scenario's time limit: the most options in one program, and the most nodes to search. */
const OPTIONS_PER_SECOND = 200;
const NODES_PER_SECOND = 20;
const FEWEST_OPTIONS = 40;
/** A program with both partial passes and daily limits takes far longer, so it may hold only this share of the options. */
const HARD_PROGRAM_SHARE = 0.2;

export type Clashes = ReadonlyMap<ContactOption, readonly ContactOption[]>;

export interface Choice {
  readonly chosen: readonly ContactOption[];
  /** The most that a better choice could add; 0 if there is none. */
  readonly slackWorth: number;
}

/** Whether an option fits beside some that are taken: with the antenna, the transmitter and the daily limits. */
export function fitTester(
  taken: readonly ContactOption[],
  clashes: Clashes,
): {
  fits: (option: ContactOption) => boolean;
  take: (option: ContactOption) => void;
} {
  const isTaken = new Set(taken);
  const byDay = groupBy(taken, ({ day }) => day);
  const byDish = groupBy(taken, ({ dish }) => dish);
  return {
    fits: (option) =>
      !clashes.get(option)?.some((other) => isTaken.has(other)) &&
      !limitInTheWay(option, byDay.get(option.day) ?? []) &&
      hasFreeReceiver(option, byDish.get(option.dish) ?? []),
    take: (option) => {
      isTaken.add(option);
      if (hasDailyLimit(option.day)) byDay.set(option.day, [...(byDay.get(option.day) ?? []), option]);
      if (option.dish) byDish.set(option.dish, [...(byDish.get(option.dish) ?? []), option]);
    },
  };
}

/**
 * Drops contacts that have nothing left to send, and adds any that still fit. That mends an answer that was cut short,
 * and finds beacons, whose worth is below the solver's tolerance.
 */
function tidyChoice(
  picked: readonly ContactOption[],
  options: readonly ContactOption[],
  fixed: readonly ContactOption[],
  clashes: Clashes,
): ContactOption[] {
  const chosen = new Set(picked);
  const addsNothing = (option: ContactOption): boolean => {
    const others = [...fixed, ...chosen].filter((other) => other.day === option.day && other !== option);
    return (
      remainingAllowance(option.day, others).contactsWanted === 0 &&
      totalWorth([...others, option]) <= totalWorth(others) * (1 + 1e-12)
    );
  };
  const byWorth = options.toSorted((a, b) => optionWorth(b) - optionWorth(a));
  for (const option of byWorth.toReversed())
    if (chosen.has(option) && option.day.dailyDataGbit !== undefined && addsNothing(option))
      chosen.delete(option);
  const { fits, take } = fitTester([...fixed, ...chosen], clashes);
  for (const option of byWorth) {
    if (chosen.has(option) || !fits(option)) continue;
    chosen.add(option);
    take(option);
  }
  return [...chosen];
}

/** Solves a group of options that affect one another, beside those that are fixed. A group is in order of time. */
export class GroupSolver {
  readonly #mostNodes: number;

  constructor(
    private readonly solver: Solver,
    private readonly clashes: Clashes,
  ) {
    this.#mostNodes = Math.ceil(NODES_PER_SECOND * solver.timeLimitS);
  }

  async solve(group: readonly ContactOption[], fixed: readonly ContactOption[]): Promise<Choice> {
    const days = [...groupBy(group, ({ fromMs }) => utcDay(fromMs)).values()];
    const whole = group.length <= this.#mostOptions(group) ? await this.#solveWhole(group, fixed) : undefined;
    if (whole && (whole.slackWorth === 0 || days.length === 1)) return whole;
    // An answer that is merely good changes all over with any edit. Taken day by day, an edit cannot reach an earlier day,
    // and reaches a later one only through the contacts around midnight.
    const chosen: ContactOption[] = [];
    let boundWorth = 0;
    for (const day of days) {
      chosen.push(...(await this.#solveDay(day, [...fixed, ...chosen])));
      boundWorth += (await this.#relax(day, fixed, false)).worth;
    }
    if (whole) boundWorth = Math.min(boundWorth, addedWorth(whole.chosen, fixed) + whole.slackWorth);
    const tidied = tidyChoice(chosen, group, fixed, this.clashes);
    return { chosen: tidied, slackWorth: Math.max(0, boundWorth - addedWorth(tidied, fixed)) };
  }

  #mostOptions(options: readonly ContactOption[]): number {
    const hasParts = new Set(options.map(({ passKey }) => passKey)).size < options.length;
    const share = hasParts && options.some(({ day }) => hasDailyLimit(day)) ? HARD_PROGRAM_SHARE : 1;
    return Math.max(FEWEST_OPTIONS, Math.floor(share * OPTIONS_PER_SECOND * this.solver.timeLimitS));
  }

  async #solveWhole(options: readonly ContactOption[], fixed: readonly ContactOption[]): Promise<Choice> {
    const { program, worthPerGain } = buildScheduleProgram(options, this.clashes, fixed);
    const { values, slack } = await this.solver.solve(program, { nodes: this.#mostNodes });
    const picked = options.filter((_, column) => values[column] > 0.5);
    return {
      chosen: tidyChoice(picked, options, fixed, this.clashes),
      slackWorth: Math.min(slack * worthPerGain, totalWorth(options)),
    };
  }

  /** A day is solved with the next day's first rivals in view, and keeps only its own contacts. */
  async #solveDay(day: readonly ContactOption[], taken: readonly ContactOption[]): Promise<ContactOption[]> {
    const { fits } = fitTester(taken, this.clashes);
    const own = new Set(day.filter(fits));
    if (own.size === 0) return [];
    const nextDayMs = (utcDay(day[0].fromMs) + 1) * MS_PER_DAY;
    const rivals = [...own]
      .flatMap((option) => this.clashes.get(option) ?? [])
      .filter(({ fromMs }) => fromMs >= nextDayMs);
    const inView = [...own, ...[...new Set(rivals)].filter(fits)];
    const most = this.#mostOptions(inView);
    const likeliest = inView.length > most ? await this.#likeliest(inView, taken) : inView;
    const { chosen } = await this.#solveWhole(likeliest.slice(0, most), taken);
    const rest = fitTester([...taken, ...chosen], this.clashes);
    const all = new Set(chosen);
    for (const option of likeliest.slice(most)) {
      if (!rest.fits(option)) continue;
      rest.take(option);
      all.add(option);
    }
    return [...all].filter((option) => own.has(option));
  }

  /** The options in the order in which the best fractional schedule favours them. */
  async #likeliest(
    options: readonly ContactOption[],
    taken: readonly ContactOption[],
  ): Promise<ContactOption[]> {
    const { shares } = await this.#relax(options, taken, true);
    const order = [...options.keys()].sort(
      (a, b) => (shares[b] ?? 0) - (shares[a] ?? 0) || optionWorth(options[b]) - optionWorth(options[a]),
    );
    return order.map((column) => options[column]);
  }

  /** The best schedule in which contacts may be taken in fractions. Unless it seeks a minimum number, no real one is worth more. */
  async #relax(
    options: readonly ContactOption[],
    fixed: readonly ContactOption[],
    seeksMinimum: boolean,
  ): Promise<{ shares: ArrayLike<number>; worth: number }> {
    const { program, worthPerGain } = buildScheduleProgram(options, this.clashes, fixed, seeksMinimum);
    const columns = program.columns.map((column) => ({ ...column, isInteger: false }));
    const { values } = await this.solver.solve({ ...program, columns }, { nodes: 1 });
    const gain = columns.reduce((sum, column, i) => sum + column.gain * values[i], 0);
    return { shares: values, worth: values.length > 0 ? worthPerGain * gain : totalWorth(options) };
  }
}

const addedWorth = (chosen: readonly ContactOption[], fixed: readonly ContactOption[]): number =>
  totalWorth([...fixed, ...chosen]) - totalWorth(fixed);
