import { groupBy } from '../base/arrays';
import type { Solver } from '../base/solver';
import { limitInTheWay, remainingAllowance, totalWorth } from './daily-limits';
import { programFor } from './integer-program';
import { bestForOneAntenna } from './one-antenna';
import { clashesAmong, hasDailyLimit, type Option, optionWorth, type SatelliteDay } from './options';

export interface Choice {
  readonly chosen: readonly Option[];
  /** The most that a better choice could add; 0 if there is none. */
  readonly slackWorth: number;
}

type Clashes = ReadonlyMap<Option, readonly Option[]>;

/** Groups that share no antenna time, transmitter time or daily limit, and so can be settled apart. Smallest first. */
function independentGroups(options: readonly Option[], clashes: Clashes): Option[][] {
  const byDay = groupBy(
    options.filter(({ day }) => hasDailyLimit(day)),
    ({ day }) => day,
  );
  const left = new Set(options);
  const groups: Option[][] = [];
  for (const first of left) {
    const group = new Set([first]);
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
function tidy(
  picked: readonly Option[],
  options: readonly Option[],
  clashes: Clashes,
  fixedOn: (day: SatelliteDay) => readonly Option[],
): Option[] {
  const chosen = new Set(picked);
  const byDay = groupBy(options, ({ day }) => day);
  const othersOn = (option: Option): Option[] => [
    ...fixedOn(option.day),
    ...(byDay.get(option.day) ?? []).filter((other) => other !== option && chosen.has(other)),
  ];
  const addsNothing = (option: Option): boolean => {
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
    if (!clashes.get(option)?.some((other) => chosen.has(other)) && !limitInTheWay(option, othersOn(option)))
      chosen.add(option);
  }
  return [...chosen];
}

/** The options of greatest total worth that fit with one another and with those already fixed. */
export async function chooseOptions(
  offered: readonly Option[],
  fixed: readonly Option[],
  solver: Solver,
): Promise<Choice> {
  const fixedByDay = groupBy(fixed, ({ day }) => day);
  const fixedOn = (day: SatelliteDay): readonly Option[] => fixedByDay.get(day) ?? [];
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

  const chosen: Option[] = [];
  let slackWorth = 0;
  const isSimple = (group: readonly Option[]): boolean =>
    group.length === 1 ||
    (group.every(({ station, day }) => station.id === group[0].station.id && !hasDailyLimit(day)) &&
      new Set(group.map(({ passKey }) => passKey)).size === group.length);
  const groups = groupBy(independentGroups(options, clashes), isSimple);
  for (const group of groups.get(true) ?? []) chosen.push(...bestForOneAntenna(group));
  const hard = groups.get(false) ?? [];
  let optionsLeft = hard.reduce((sum, group) => sum + group.length, 0);
  for (const group of hard) {
    const { program, worthPerGain } = programFor(group, clashes, fixedOn);
    const shareS = (solver.secondsLeft() * group.length) / optionsLeft;
    // Small groups come first and finish in milliseconds; never starve them.
    const { values, slack } = await solver.solve(
      program,
      Math.max(shareS, Math.min(0.5, solver.secondsLeft()), 0.02),
    );
    chosen.push(
      ...tidy(
        group.filter((_, column) => values[column] > 0.5),
        group,
        clashes,
        fixedOn,
      ),
    );
    slackWorth += Math.min(slack * worthPerGain, totalWorth(group));
    optionsLeft -= group.length;
  }
  return { chosen, slackWorth };
}
