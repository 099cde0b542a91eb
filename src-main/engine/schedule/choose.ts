import { groupBy } from '../base/arrays';
import type { Solver } from '../base/solver';
import { limitInTheWay, remainingAllowance, totalWorth } from './daily-limits';
import { buildScheduleProgram } from './integer-program';
import { bestForOneAntenna } from './one-antenna';
import { type ContactOption, clashesAmong, hasDailyLimit, optionWorth, type SatelliteDay } from './options';

export interface Choice {
  readonly chosen: readonly ContactOption[];
  /** The most that a better choice could add; 0 if there is none. */
  readonly slackWorth: number;
}

type Clashes = ReadonlyMap<ContactOption, readonly ContactOption[]>;

/**
 * Small groups are solved first and finish in milliseconds. Each may use this much of the time left, however
 * small its share.
 */
const SMALL_GROUP_TIME_S = 0.5;
/** The solver is given this long for a group even after the time limit has run out. */
const LEAST_SOLVER_TIME_S = 0.02;

/**
 * Groups that share no antenna time, transmitter time or daily limit, and so can be solved separately. The
 * smallest come first.
 */
function independentGroups(options: readonly ContactOption[], clashes: Clashes): ContactOption[][] {
  const byDay = groupBy(
    options.filter(({ day }) => hasDailyLimit(day)),
    ({ day }) => day,
  );
  const left = new Set(options);
  const groups: ContactOption[][] = [];
  for (const first of left) {
    const group = new Set([first]);
    // The loop also visits the options that it adds, so the group grows until nothing more is connected to it.
    for (const option of group) {
      left.delete(option);
      for (const other of [...(clashes.get(option) ?? []), ...(byDay.get(option.day) ?? [])])
        group.add(other);
      byDay.delete(option.day);
    }
    groups.push([...group]);
  }
  return groups.sort((a, b) => a.length - b.length);
}

/**
 * Drops contacts that have nothing left to send, and adds any that still fit. That mends an answer cut short by
 * the time limit, and finds beacons, whose worth is below the solver's tolerance.
 */
function tidyChoice(
  picked: readonly ContactOption[],
  options: readonly ContactOption[],
  clashes: Clashes,
  fixedOn: (day: SatelliteDay) => readonly ContactOption[],
): ContactOption[] {
  const chosen = new Set(picked);
  const byDay = groupBy(options, ({ day }) => day);
  const othersOn = (option: ContactOption): ContactOption[] => [
    ...fixedOn(option.day),
    ...(byDay.get(option.day) ?? []).filter((other) => other !== option && chosen.has(other)),
  ];
  const addsNothing = (option: ContactOption): boolean => {
    const others = othersOn(option);
    return (
      remainingAllowance(option.day, others).contactsWanted === 0 &&
      totalWorth([...others, option]) <= totalWorth(others) * (1 + 1e-12)
    );
  };
  const byWorth = options.toSorted((a, b) => optionWorth(b) - optionWorth(a));
  for (const option of byWorth.toReversed())
    if (chosen.has(option) && option.day.dailyDataGbit !== undefined && addsNothing(option))
      chosen.delete(option);
  for (const option of byWorth) {
    const clashesWithChosen = clashes.get(option)?.some((other) => chosen.has(other));
    if (!clashesWithChosen && !limitInTheWay(option, othersOn(option))) chosen.add(option);
  }
  return [...chosen];
}

/**
 * Whether a group holds only whole passes at one antenna, with no daily limit. Such a group needs no integer
 * program.
 */
function isOneAntennaProblem(group: readonly ContactOption[]): boolean {
  if (group.length === 1) return true;
  const isAtOneStation = group.every(({ station }) => station.id === group[0].station.id);
  const hasLimits = group.some(({ day }) => hasDailyLimit(day));
  const hasOneOptionPerPass = new Set(group.map(({ passKey }) => passKey)).size === group.length;
  return isAtOneStation && !hasLimits && hasOneOptionPerPass;
}

/** The options of greatest total worth that fit with one another and with those already fixed. */
export async function chooseOptions(
  offered: readonly ContactOption[],
  fixed: readonly ContactOption[],
  solver: Solver,
): Promise<Choice> {
  const fixedByDay = groupBy(fixed, ({ day }) => day);
  const fixedOn = (day: SatelliteDay): readonly ContactOption[] => fixedByDay.get(day) ?? [];
  const all = clashesAmong([...offered, ...fixed]);
  const blocked = new Set(fixed.flatMap((option) => all.get(option) ?? []));
  const options = offered.filter(
    (option) =>
      optionWorth(option) > 0 && !blocked.has(option) && !limitInTheWay(option, fixedOn(option.day)),
  );
  const open = new Set(options);
  const clashes = new Map(
    options.map((option) => [option, (all.get(option) ?? []).filter((other) => open.has(other))]),
  );

  const chosen: ContactOption[] = [];
  let slackWorth = 0;
  const groups = groupBy(independentGroups(options, clashes), isOneAntennaProblem);
  for (const group of groups.get(true) ?? []) chosen.push(...bestForOneAntenna(group));
  const hard = groups.get(false) ?? [];
  let optionsLeft = hard.reduce((sum, group) => sum + group.length, 0);
  for (const group of hard) {
    const { program, worthPerGain } = buildScheduleProgram(group, clashes, fixedOn);
    const shareS = (solver.secondsLeft() * group.length) / optionsLeft;
    const timeLimitS = Math.max(
      shareS,
      Math.min(SMALL_GROUP_TIME_S, solver.secondsLeft()),
      LEAST_SOLVER_TIME_S,
    );
    const { values, slack } = await solver.solve(program, timeLimitS);
    const picked = group.filter((_, column) => values[column] > 0.5);
    chosen.push(...tidyChoice(picked, group, clashes, fixedOn));
    slackWorth += Math.min(slack * worthPerGain, totalWorth(group));
    optionsLeft -= group.length;
  }
  return { chosen, slackWorth };
}
