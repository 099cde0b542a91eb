import { groupBy } from '../base/arrays';
import { seededRandom } from '../base/random';
import type { IntegerProgram } from '../base/solver';
import { lengthMs, overlaps } from '../base/spans';
import { MS_PER_HOUR } from '../base/units';
import { remainingAllowance } from './daily-limits';
import { type ContactOption, hasDailyLimit, optionWorth } from './options';

/** The solver's tolerances are absolute, so the most valuable option is given this gain. */
const TOP_GAIN = 1e4;

/** Without this, two equal antennas would swap their passes whenever anything else in the program changed. */
const TIE_SHARE = 1e-6;

/** A hair of worth that depends on the option alone: mostly on its signal's strength, and then on its antenna and time. */
function tieWorth(option: ContactOption): number {
  const lot = seededRandom(
    option.station.id,
    option.linkId,
    Math.floor(option.fromMs / MS_PER_HOUR),
  ).uniform();
  return TIE_SHARE * optionWorth(option) * (lot + 100 * (option.preference ?? 0));
}

/**
 * Sets of options of which at most one can be taken, or else several links that share a dish. One row for a whole set is a far tighter constraint than
 * one for each pair.
 */
function findExclusiveSets(
  options: readonly ContactOption[],
  clashes: ReadonlyMap<ContactOption, readonly ContactOption[]>,
): ContactOption[][] {
  const found: ContactOption[][] = [];
  const addOverlappingSets = (sharing: ContactOption[], gapMs: number): void => {
    let active: ContactOption[] = [];
    const sorted = sharing.sort((a, b) => a.fromMs - b.fromMs);
    for (const [i, option] of sorted.entries()) {
      active = [...active.filter(({ toMs }) => toMs + gapMs > option.fromMs), option];
      const nextMs = sorted[i + 1]?.fromMs ?? Number.POSITIVE_INFINITY;
      // A set is complete when one of its options ends before the next option starts.
      const isComplete = active.some(({ toMs }) => toMs + gapMs <= nextMs);
      if (active.length > 1 && isComplete) found.push(active);
    }
  };
  for (const sharing of groupBy(options, ({ station }) => station.id).values())
    addOverlappingSets(sharing, 1000 * sharing[0].station.setupS);
  for (const sharing of groupBy(options, ({ linkId }) => linkId).values()) addOverlappingSets(sharing, 0);
  for (const parts of groupBy(options, ({ passKey }) => passKey).values())
    if (parts.length > 1) found.push(parts);
  const isOffered = new Set(options);
  // What is left are the pairs that clash only through the slew between them.
  for (const option of options) {
    const withSetup = { fromMs: option.fromMs, toMs: option.toMs + 1000 * option.station.setupS };
    const later = (clashes.get(option) ?? []).filter(
      (other) =>
        isOffered.has(other) &&
        other.station.id === option.station.id &&
        other.passKey !== option.passKey &&
        other.fromMs > option.fromMs &&
        !overlaps(withSetup, other),
    );
    for (const parts of groupBy(later, ({ passKey }) => passKey).values()) found.push([option, ...parts]);
  }
  return found;
}

/** The first columns are the options, in order. `worthPerGain` turns the program's gains back into worth. */
export function buildScheduleProgram(
  options: readonly ContactOption[],
  clashes: ReadonlyMap<ContactOption, readonly ContactOption[]>,
  fixed: readonly ContactOption[],
  seeksMinimum = true,
): { program: IntegerProgram; worthPerGain: number } {
  const worthPerGain = options.reduce((top, option) => Math.max(top, optionWorth(option)), 0) / TOP_GAIN;
  const isCapped = ({ day, carriesData }: ContactOption): boolean =>
    carriesData && day.dailyDataGbit !== undefined;
  const columnByOption = new Map(options.map((option, column) => [option, column]));
  const weights = (
    members: readonly ContactOption[],
    weightOf: (option: ContactOption) => number,
  ): [number, number][] => members.map((option) => [columnByOption.get(option) ?? 0, weightOf(option)]);
  const columns = options.map((option) => ({
    gain: ((isCapped(option) ? 0 : optionWorth(option)) + tieWorth(option)) / worthPerGain,
    upper: 1,
    isInteger: true,
  }));
  /** Appends a column and returns its index. */
  const addColumn = (column: (typeof columns)[number]): number => columns.push(column) - 1;
  const rows: IntegerProgram['rows'] = [];
  /** One column that is 1 if any of some links at a shared dish is taken, or the option's own if there is just one. */
  const columnForAny = (together: readonly ContactOption[]): [number, number][] => {
    const byLink = groupBy(together, ({ linkId }) => linkId);
    if (byLink.size === 1) return weights(together, () => 1);
    const anyColumn = addColumn({ gain: 0, upper: 1, isInteger: false });
    for (const parts of byLink.values())
      rows.push({ weights: [[anyColumn, -1], ...weights(parts, () => 1)], limit: 0 });
    return [[anyColumn, 1]];
  };
  for (const exclusive of findExclusiveSets(options, clashes)) {
    const byDish = groupBy(exclusive, (option) => option.dish ?? option);
    rows.push({ weights: [...byDish.values()].flatMap(columnForAny), limit: 1 });
  }
  for (const [dish, together] of groupBy(options, (option) => option.dish)) {
    if (!dish) continue;
    const usedCount = new Set(fixed.filter((option) => option.dish === dish).map(({ linkId }) => linkId))
      .size;
    rows.push({ weights: weights(together, () => 1), limit: Math.max(0, dish.receivers - usedCount) });
  }

  const fixedByDay = groupBy(fixed, ({ day }) => day);
  for (const [day, dayOptions] of groupBy(options, (option) => option.day)) {
    if (!hasDailyLimit(day)) continue;
    const { contactsWanted, contacts, transmitMs, dataBits } = remainingAllowance(
      day,
      fixedByDay.get(day) ?? [],
    );
    if (Number.isFinite(contacts)) rows.push({ weights: weights(dayOptions, () => 1), limit: contacts });
    if (Number.isFinite(transmitMs))
      rows.push({
        weights: weights(dayOptions, (option) => lengthMs(option) / 1000),
        limit: transmitMs / 1000,
      });
    if (contactsWanted > 0 && seeksMinimum) {
      // The orbit may not allow the minimum number of contacts, so it cannot be a constraint. Instead a column counts
      // the contacts towards it, and each of those gains more than any volume could.
      const metColumn = addColumn({
        gain: TOP_GAIN * (options.length + 1),
        upper: contactsWanted,
        isInteger: true,
      });
      rows.push({ weights: [[metColumn, 1], ...weights(dayOptions, () => -1)], limit: 0 });
    }
    // A contact may be larger than the day's data, so the cap bounds what is sent, not what is taken.
    const unitBits = Math.max(1, ...dayOptions.map(({ bits }) => bits));
    // Each priority has a column for the data sent at it, which cannot exceed what its chosen contacts carry.
    const sentWeights: [number, number][] = [];
    for (const [priority, alike] of groupBy(dayOptions.filter(isCapped), (option) => option.priority)) {
      const sentColumn = addColumn({
        gain: (priority * unitBits) / worthPerGain,
        upper: dataBits / unitBits,
        isInteger: false,
      });
      rows.push({
        weights: [[sentColumn, 1], ...weights(alike, ({ bits }) => -Math.min(bits, dataBits) / unitBits)],
        limit: 0,
      });
      sentWeights.push([sentColumn, 1]);
    }
    if (sentWeights.length > 1) rows.push({ weights: sentWeights, limit: dataBits / unitBits });
  }
  return { program: { columns, rows }, worthPerGain };
}
