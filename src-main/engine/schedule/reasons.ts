import { overlaps } from '../base/spans';
import { linkLabel } from '../scenario/link';
import type { ContactCandidate } from './candidates';
import { limitInTheWay } from './daily-limits';
import { type Option, optionWorth } from './options';

/** A contact that was taken. */
export interface Taken {
  readonly offer: ContactCandidate;
  readonly option: Option;
}

function nameOf(rival: ContactCandidate, { contact }: ContactCandidate): string {
  const { pass, setup } = rival.contact.inForce;
  if (setup.station.id !== contact.inForce.setup.station.id) return `its contact with ${setup.station.name}`;
  return pass.noradId === contact.inForce.pass.noradId && setup.link.id !== contact.inForce.setup.link.id
    ? `its other link (${linkLabel(setup.link)})`
    : pass.name;
}

const standingOf = ({ offer: { contact } }: Taken): string | undefined =>
  contact.decision?.approval
    ? contact.decision.state
    : contact.decision?.choice === 'pin'
      ? 'pinned'
      : undefined;

function comparison(offer: ContactCandidate, rivals: readonly Taken[]): string {
  const ratio = rivals.reduce((sum, { option }) => sum + optionWorth(option), 0) / optionWorth(offer.whole);
  const isPlain =
    rivals.every(({ option }) => option.priority === offer.whole.priority && option.carriesData) &&
    offer.whole.carriesData;
  const [carries, is, fits] =
    rivals.length > 1 ? ['together carry', 'together are', 'fit'] : ['carries', 'is', 'fits'];
  if (ratio < 0.995) return `${fits} the other contacts and the daily limits better`;
  const amount =
    ratio < 1.005
      ? 'as much'
      : ratio < 1.1
        ? `${(100 * (ratio - 1)).toFixed(0)} % more`
        : ratio < 1000
          ? `${ratio.toFixed(ratio < 10 ? 1 : 0)} times more`
          : 'far more';
  return isPlain ? `${carries} ${amount}` : `${is} worth ${amount}`;
}

/** "Overlaps Aqua, which carries 3.1 times more." */
export function describeClash(offer: ContactCandidate, rivals: readonly Taken[], isTrimmed: boolean): string {
  const decided = rivals.find(standingOf);
  const named = decided ? [decided] : rivals;
  const names = new Intl.ListFormat('en-GB').format(
    new Set(named.map((rival) => nameOf(rival.offer, offer))),
  );
  const verb = named.some(({ option }) => overlaps(option, offer.whole))
    ? 'Overlaps'
    : 'Leaves too little set-up and slew time beside';
  if (isTrimmed) return `${verb} ${names}.`;
  return `${verb} ${names}, which ${decided ? `is ${standingOf(decided)}` : comparison(offer, rivals)}.`;
}

export function describeLimit(
  { whole }: ContactCandidate,
  takenThatDay: readonly Option[],
): string | undefined {
  const { maxContactsPerDay, dailyTransmitS = 0, dailyDataGbit } = whole.day;
  const limit = limitInTheWay(whole, takenThatDay);
  return (
    limit &&
    {
      contacts: `The satellite's limit of ${maxContactsPerDay} a day goes to other contacts.`,
      transmit: `It would take the transmitter past its ${Number((dailyTransmitS / 60).toFixed(1))} min a day.`,
      data: `Other contacts already carry the day's ${dailyDataGbit} Gbit.`,
    }[limit]
  );
}
