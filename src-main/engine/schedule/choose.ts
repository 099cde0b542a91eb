import { groupBy } from '../base/arrays';
import type { Solver } from '../base/solver';
import { bestForOneAntenna } from './one-antenna';
import { type ContactOption, clashesAmong, hasDailyLimit, optionWorth } from './options';
import { type Choice, type Clashes, fitTester, GroupSolver } from './solve-group';

/**
 * Groups that share no antenna, transmitter or daily limit, and so can be solved separately.
 */
function independentGroups(options: readonly ContactOption[], clashes: Clashes): ContactOption[][] {
  const byDay = groupBy(
    options.filter(({ day }) => hasDailyLimit(day)),
    ({ day }) => day,
  );
  const byDish = groupBy(
    options.filter(({ dish }) => dish),
    ({ dish }) => dish,
  );
  const left = new Set(options);
  const groups: ContactOption[][] = [];
  for (const first of left) {
    const group = new Set([first]);
    // The loop also visits the options that it adds, so the group grows until nothing more is connected to it.
    for (const option of group) {
      left.delete(option);
      for (const other of [
        ...(clashes.get(option) ?? []),
        ...(byDay.get(option.day) ?? []),
        ...(byDish.get(option.dish) ?? []),
      ])
        group.add(other);
      byDay.delete(option.day);
    }
    groups.push([...group].sort((a, b) => a.fromMs - b.fromMs));
  }
  return groups;
}

/**
 * Whether a group holds only whole passes at one antenna, with one receiver and no daily limit. Such a group needs no integer
 * program.
 */
function isOneAntennaProblem(group: readonly ContactOption[]): boolean {
  if (group.length === 1) return true;
  const isAtOneStation = group.every(({ station }) => station.id === group[0].station.id);
  const hasLimits = group.some(({ day, dish }) => hasDailyLimit(day) || dish);
  const hasOneOptionPerPass = new Set(group.map(({ passKey }) => passKey)).size === group.length;
  return isAtOneStation && !hasLimits && hasOneOptionPerPass;
}

/** The options of greatest total worth that fit with one another and with those already fixed. */
export async function chooseOptions(
  offered: readonly ContactOption[],
  fixed: readonly ContactOption[],
  solver: Solver,
): Promise<Choice> {
  const clashes = clashesAmong([...offered, ...fixed]);
  const { fits } = fitTester(fixed, clashes);
  const options = offered.filter((option) => optionWorth(option) > 0 && fits(option));
  const open = new Set(options);
  const openClashes = new Map(
    options.map((option) => [option, (clashes.get(option) ?? []).filter((other) => open.has(other))]),
  );

  const groupSolver = new GroupSolver(solver, openClashes);
  const chosen: ContactOption[] = [];
  let slackWorth = 0;
  for (const group of independentGroups(options, openClashes)) {
    if (isOneAntennaProblem(group)) {
      chosen.push(...bestForOneAntenna(group));
      continue;
    }
    const shared = new Set(
      group.flatMap(({ day, dish }) => [hasDailyLimit(day) ? day : [], dish ?? []].flat()),
    );
    const choice = await groupSolver.solve(
      group,
      fixed.filter(({ day, dish }) => shared.has(day) || (dish && shared.has(dish))),
    );
    chosen.push(...choice.chosen);
    slackWorth += choice.slackWorth;
  }
  return { chosen, slackWorth };
}
