import { overlaps } from '../base/spans';
import { linkLabel } from '../scenario/link';
import type { ContactCandidate } from './candidates';
import { limitInTheWay } from './daily-limits';
import { type ContactOption, optionWorth } from './options';

/** A contact that was taken. */
export interface ScheduledContact {
  readonly candidate: ContactCandidate;
  readonly option: ContactOption;
}

function nameRival(rival: ContactCandidate, { contact }: ContactCandidate): string {
  const { pass, setup } = rival.contact.inForce;
  if (setup.station.id !== contact.inForce.setup.station.id) return `its contact with ${setup.station.name}`;
  const isSameSatellite = pass.noradId === contact.inForce.pass.noradId;
  const isOtherLink = setup.link.id !== contact.inForce.setup.link.id;
  return isSameSatellite && isOtherLink ? `its other link (${linkLabel(setup.link)})` : pass.name;
}

/** The word for the decision that holds a contact in the schedule, or undefined if the scheduler chose it freely. */
function describeDecision({ candidate: { contact } }: ScheduledContact): string | undefined {
  const { decision } = contact;
  if (decision?.approval) return decision.state;
  if (decision?.choice === 'pin') return 'pinned';
  return undefined;
}

function describeRatio(ratio: number): string {
  if (ratio < 1.005) return 'as much';
  if (ratio < 1.1) return `${(100 * (ratio - 1)).toFixed(0)} % more`;
  if (ratio < 10) return `${ratio.toFixed(1)} times more`;
  if (ratio < 1000) return `${ratio.toFixed(0)} times more`;
  return 'far more';
}

const VERBS_FOR_ONE = { carries: 'carries', is: 'is', fits: 'fits' };
const VERBS_FOR_SEVERAL = { carries: 'together carry', is: 'together are', fits: 'fit' };

function compareWithRivals(candidate: ContactCandidate, rivals: readonly ScheduledContact[]): string {
  const ratio =
    rivals.reduce((sum, { option }) => sum + optionWorth(option), 0) / optionWorth(candidate.whole);
  // With equal priorities and no beacon, the ratio of worth is also the ratio of data carried.
  const isRatioOfData =
    rivals.every(({ option }) => option.priority === candidate.whole.priority && option.carriesData) &&
    candidate.whole.carriesData;
  const { carries, is, fits } = rivals.length > 1 ? VERBS_FOR_SEVERAL : VERBS_FOR_ONE;
  if (ratio < 0.995) return `${fits} the other contacts and the daily limits better`;
  const amount = describeRatio(ratio);
  return isRatioOfData ? `${carries} ${amount}` : `${is} worth ${amount}`;
}

/** Says why a contact lost to its rivals, such as "Overlaps Aqua, which carries 3.1 times more." */
export function describeClash(
  candidate: ContactCandidate,
  rivals: readonly ScheduledContact[],
  isTrimmed: boolean,
): string {
  const decided = rivals.find(describeDecision);
  const named = decided ? [decided] : rivals;
  const names = new Intl.ListFormat('en-GB').format(
    new Set(named.map((rival) => nameRival(rival.candidate, candidate))),
  );
  const verb = named.some(({ option }) => overlaps(option, candidate.whole))
    ? 'Overlaps'
    : 'Leaves too little set-up and slew time beside';
  if (isTrimmed) return `${verb} ${names}.`;
  if (decided) return `${verb} ${names}, which is ${describeDecision(decided)}.`;
  return `${verb} ${names}, which ${compareWithRivals(candidate, rivals)}.`;
}

export function describeLimit(
  { whole }: ContactCandidate,
  takenThatDay: readonly ContactOption[],
): string | undefined {
  const { maxContactsPerDay, dailyTransmitS = 0, dailyDataGbit } = whole.day;
  switch (limitInTheWay(whole, takenThatDay)) {
    case 'contacts':
      return `The satellite's limit of ${maxContactsPerDay} a day goes to other contacts.`;
    case 'transmit':
      return `It would take the transmitter past its ${Number((dailyTransmitS / 60).toFixed(1))} min a day.`;
    case 'data':
      return `Other contacts already carry the day's ${dailyDataGbit} Gbit.`;
    case undefined:
      return undefined;
  }
}
