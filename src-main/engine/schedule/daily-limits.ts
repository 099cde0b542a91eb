import { groupBy } from '../base/arrays';
import { lengthMs } from '../base/spans';
import type { ContactOption, SatelliteDay } from './options';

/** What a satellite's day has left once some contacts are taken. */
export interface Allowance {
  /** How many more contacts are needed to reach the day's minimum. */
  readonly contactsWanted: number;
  /** How many more contacts the day's maximum allows. */
  readonly contacts: number;
  readonly transmitMs: number;
  readonly dataBits: number;
}

const NO_LIMIT = Number.POSITIVE_INFINITY;

export function remainingAllowance(day: SatelliteDay, taken: readonly ContactOption[]): Allowance {
  const {
    minContactsPerDay = 0,
    maxContactsPerDay = NO_LIMIT,
    dailyTransmitS = NO_LIMIT,
    dailyDataGbit = NO_LIMIT,
  } = day;
  const left = (limit: number, used: (option: ContactOption) => number): number =>
    Math.max(
      0,
      taken.reduce((rest, option) => rest - used(option), limit),
    );
  return {
    contactsWanted: left(minContactsPerDay, () => 1),
    contacts: left(maxContactsPerDay, () => 1),
    transmitMs: left(dailyTransmitS * 1000, lengthMs),
    dataBits: left(dailyDataGbit * 1e9, ({ bits, carriesData }) => (carriesData ? bits : 0)),
  };
}

/** The limit that stops an option from being added to those taken on its day, if one does. */
export function limitInTheWay(
  option: ContactOption,
  taken: readonly ContactOption[],
): 'contacts' | 'transmit' | 'data' | undefined {
  const { contactsWanted, contacts, transmitMs, dataBits } = remainingAllowance(option.day, taken);
  if (contacts < 1) return 'contacts';
  if (transmitMs < lengthMs(option)) return 'transmit';
  const hasNothingToSend = option.carriesData && dataBits === 0;
  if (hasNothingToSend && contactsWanted === 0) return 'data';
  return undefined;
}

/**
 * The bits that each option really carries. A day's data go to the contacts of highest priority first, and
 * among those to the earliest.
 */
export function usefulBits(taken: Iterable<ContactOption>): Map<ContactOption, number> {
  const useful = new Map<ContactOption, number>();
  for (const [day, options] of groupBy(taken, (option) => option.day)) {
    let leftBits = remainingAllowance(day, []).dataBits;
    for (const option of options.sort((a, b) => b.priority - a.priority || a.fromMs - b.fromMs)) {
      useful.set(option, option.carriesData ? Math.min(leftBits, option.bits) : option.bits);
      if (option.carriesData) leftBits = Math.max(0, leftBits - option.bits);
    }
  }
  return useful;
}

export const totalWorth = (taken: Iterable<ContactOption>): number =>
  [...usefulBits(taken)].reduce((sum, [{ priority }, bits]) => sum + priority * bits, 0);
