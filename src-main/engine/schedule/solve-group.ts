import { groupBy } from '../base/arrays';
import type { Solver } from '../base/solver';
import { utcDay } from '../base/spans';
import { MS_PER_DAY, MS_PER_HOUR } from '../base/units';
import { limitInTheWay, remainingAllowance, totalWorth } from './daily-limits';
import { buildScheduleProgram } from './integer-program';
import { type ContactOption, hasDailyLimit, hasFreeReceiver, optionWorth } from './options';

// The solver's effort is counted in options and in nodes of its search, and never by the clock.
// So the same inputs give the same schedule on any computer, however busy it is.

/** For each second of the scenario's time limit: the most options in one program, and the most nodes to search. */
const OPTIONS_PER_SECOND = 200;
const NODES_PER_SECOND = 20;
const FEWEST_OPTIONS = 100;

/** A group that is too hard to solve whole is cut at these multiples of UTC, the longest that will do. */
const BLOCK_LENGTHS_MS = [MS_PER_DAY, 6 * MS_PER_HOUR, MS_PER_HOUR];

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

/** Solves a group of options that affect one another, beside those that are fixed. */
export class GroupSolver {
  readonly #mostOptions: number;
  readonly #mostNodes: number;

  constructor(
    private readonly solver: Solver,
    private readonly clashes: Clashes,
  ) {
    this.#mostOptions = Math.max(FEWEST_OPTIONS, OPTIONS_PER_SECOND * solver.timeLimitS);
    this.#mostNodes = Math.ceil(NODES_PER_SECOND * solver.timeLimitS);
  }

  async solve(group: readonly ContactOption[], fixed: readonly ContactOption[]): Promise<Choice> {
    const isOneDay = new Set(group.map(({ fromMs }) => utcDay(fromMs))).size === 1;
    const whole = group.length <= this.#mostOptions ? await this.#solveWhole(group, fixed) : undefined;
    if (whole && (whole.slackWorth === 0 || isOneDay)) return whole;
    // An answer that is merely good changes all over with any edit. Taken day by day, an edit cannot reach an earlier day,
    // and reaches a later one only through the contacts around midnight.
    const chosen = tidyChoice(await this.#solveInBlocks(group, fixed, 0), group, fixed, this.clashes);
    const boundWorth = whole
      ? addedWorth(whole.chosen, fixed) + whole.slackWorth
      : await this.#boundWorth(group, fixed);
    return { chosen, slackWorth: Math.max(0, boundWorth - addedWorth(chosen, fixed)) };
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

  /** Each block is solved with the later options that it clashes with in view, and keeps only its own. */
  async #solveInBlocks(
    options: readonly ContactOption[],
    fixed: readonly ContactOption[],
    level: number,
  ): Promise<ContactOption[]> {
    const blocks = groupBy(options, ({ fromMs }) => Math.floor(fromMs / BLOCK_LENGTHS_MS[level]));
    const ahead = new Set(options);
    const chosen: ContactOption[] = [];
    for (const [, block] of [...blocks].sort(([a], [b]) => a - b)) {
      const taken = [...fixed, ...chosen];
      const { fits } = fitTester(taken, this.clashes);
      const own = new Set(block.filter(fits));
      for (const option of block) ahead.delete(option);
      if (own.size === 0) continue;
      const rivals = [...own]
        .flatMap((option) => this.clashes.get(option) ?? [])
        .filter((other) => ahead.has(other) && fits(other));
      const inView = [...new Set([...own, ...rivals])];
      const canBeCutFiner = inView.length > this.#mostOptions && level + 1 < BLOCK_LENGTHS_MS.length;
      const picked = canBeCutFiner
        ? await this.#solveInBlocks(inView, taken, level + 1)
        : (await this.#solveWhole(inView, taken)).chosen;
      chosen.push(...picked.filter((option) => own.has(option)));
    }
    return chosen;
  }

  /** The worth of the best schedule in which contacts may be taken in fractions. No real one is worth more. */
  async #boundWorth(options: readonly ContactOption[], fixed: readonly ContactOption[]): Promise<number> {
    // A minimum number of contacts gains more than any volume, and is no part of the worth.
    const { program, worthPerGain } = buildScheduleProgram(options, this.clashes, fixed, false);
    const columns = program.columns.map((column) => ({ ...column, isInteger: false }));
    const { values } = await this.solver.solve({ ...program, columns }, { nodes: 1 });
    if (values.length === 0) return totalWorth(options);
    return worthPerGain * columns.reduce((sum, { gain }, column) => sum + gain * values[column], 0);
  }
}

const addedWorth = (chosen: readonly ContactOption[], fixed: readonly ContactOption[]): number =>
  totalWorth([...fixed, ...chosen]) - totalWorth(fixed);
