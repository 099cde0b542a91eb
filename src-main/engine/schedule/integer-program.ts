import { groupBy } from '../base/arrays';
import type { IntegerProgram } from '../base/solver';
import { lengthMs, overlaps } from '../base/spans';
import { remainingAllowance } from './daily-limits';
import { hasDailyLimit, type Option, optionWorth, type SatelliteDay } from './options';

/** The solver's tolerances are absolute, so the most valuable option is given this gain. */
const TOP_GAIN = 1e4;

/** Sets of options of which at most one can be taken. One row for a crowd is far tighter than one for each pair. */
function crowds(options: readonly Option[], clashes: ReadonlyMap<Option, readonly Option[]>): Option[][] {
  const found: Option[][] = [];
  const addCrowds = (sharing: Option[], gapMs: number): void => {
    let active: Option[] = [];
    const sorted = sharing.sort((a, b) => a.fromMs - b.fromMs);
    for (const [i, option] of sorted.entries()) {
      active = [...active.filter(({ toMs }) => toMs + gapMs > option.fromMs), option];
      const nextMs = sorted[i + 1]?.fromMs ?? Number.POSITIVE_INFINITY;
      if (active.length > 1 && active.some(({ toMs }) => toMs + gapMs <= nextMs)) found.push(active);
    }
  };
  for (const sharing of groupBy(options, ({ station }) => station.id).values())
    addCrowds(sharing, 1000 * sharing[0].station.setupS);
  for (const sharing of groupBy(options, ({ linkId }) => linkId).values()) addCrowds(sharing, 0);
  for (const parts of groupBy(options, ({ passKey }) => passKey).values())
    if (parts.length > 1) found.push(parts);
  // What is left are the pairs that clash only through the slew between them.
  for (const a of options) {
    const withSetup = { fromMs: a.fromMs, toMs: a.toMs + 1000 * a.station.setupS };
    const later = (clashes.get(a) ?? []).filter(
      (b) =>
        b.station.id === a.station.id &&
        b.passKey !== a.passKey &&
        b.fromMs > a.fromMs &&
        !overlaps(withSetup, b),
    );
    for (const parts of groupBy(later, ({ passKey }) => passKey).values()) found.push([a, ...parts]);
  }
  return found;
}

/** The first columns are the options, in order. `worthPerGain` turns the program's gains back into worth. */
export function programFor(
  options: readonly Option[],
  clashes: ReadonlyMap<Option, readonly Option[]>,
  takenOn: (day: SatelliteDay) => readonly Option[],
): { program: IntegerProgram; worthPerGain: number } {
  const worthPerGain = options.reduce((top, option) => Math.max(top, optionWorth(option)), 0) / TOP_GAIN;
  const isCapped = ({ day, carriesData }: Option): boolean => carriesData && day.dailyDataGbit !== undefined;
  const columnOf = new Map(options.map((option, column) => [option, column]));
  const weights = (some: readonly Option[], weightOf: (option: Option) => number): [number, number][] =>
    some.map((option) => [columnOf.get(option) ?? 0, weightOf(option)]);
  const columns = options.map((option) => ({
    gain: isCapped(option) ? 0 : optionWorth(option) / worthPerGain,
    upper: 1,
    isInteger: true,
  }));
  const rows = crowds(options, clashes).map((crowd) => ({ weights: weights(crowd, () => 1), limit: 1 }));

  for (const [day, some] of groupBy(options, (option) => option.day)) {
    if (!hasDailyLimit(day)) continue;
    const { contactsWanted, contacts, transmitMs, dataBits } = remainingAllowance(day, takenOn(day));
    if (Number.isFinite(contacts)) rows.push({ weights: weights(some, () => 1), limit: contacts });
    if (Number.isFinite(transmitMs))
      rows.push({ weights: weights(some, (option) => lengthMs(option) / 1000), limit: transmitMs / 1000 });
    if (contactsWanted > 0) {
      // A wish, not a demand, since the orbit may not allow it; but it outweighs any volume.
      const met =
        columns.push({ gain: TOP_GAIN * (options.length + 1), upper: contactsWanted, isInteger: true }) - 1;
      rows.push({ weights: [[met, 1], ...weights(some, () => -1)], limit: 0 });
    }
    // A contact may be larger than the day's data, so the cap bounds what is sent, not what is taken.
    const unitBits = Math.max(1, ...some.map(({ bits }) => bits));
    const sent = [...groupBy(some.filter(isCapped), ({ priority }) => priority)].map(
      ([priority, alike]): [number, number] => {
        const column =
          columns.push({
            gain: (priority * unitBits) / worthPerGain,
            upper: dataBits / unitBits,
            isInteger: false,
          }) - 1;
        rows.push({
          weights: [[column, 1], ...weights(alike, ({ bits }) => -Math.min(bits, dataBits) / unitBits)],
          limit: 0,
        });
        return [column, 1];
      },
    );
    if (sent.length > 1) rows.push({ weights: sent, limit: dataBits / unitBits });
  }
  return { program: { columns, rows }, worthPerGain };
}
