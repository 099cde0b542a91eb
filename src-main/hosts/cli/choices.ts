import { closest } from 'fastest-levenshtein';
import { isPartOfName, isWholeName } from '../../common/satellite-names';
import { InputError } from '../../engine/base/input-error';
import { pinsSchema } from '../../engine/budget/pins';
import { type Pins, TERM_IDS, type TermId } from '../../engine/budget/terms';
import { type Link, linkLabel } from '../../engine/scenario/link';
import type { Station } from '../../engine/scenario/station';
import type { PlanningInputs } from '../../engine/schedule/planning-inputs';
import { parseDecimal, quoted } from '../../formats/text';
import { validated } from '../../formats/validation';
import type { LinkChoice } from './options';

/** How many choices an error message lists. */
const MAX_LISTED = 20;

/** The items that have the wanted name. If none has, `findLoosely` gets a try. */
function matching<Item>(
  flag: string,
  wanted: string | undefined,
  items: readonly Item[],
  listNames: (item: Item) => readonly string[],
  findLoosely: (wanted: string) => Item[] = () => [],
): Item[] {
  const found = items.filter(
    (item) =>
      wanted === undefined || listNames(item).some((name) => name.toLowerCase() === wanted.toLowerCase()),
  );
  if (found.length > 0 || wanted === undefined) return found;
  const loose = findLoosely(wanted);
  if (loose.length > 0) return loose;
  const choices = items.slice(0, MAX_LISTED).map((item) => listNames(item)[0]);
  throw new InputError(`${flag} ${quoted(wanted)} matches nothing. Choose from: ${choices.join(', ')}.`);
}

/** The stations and links that the flags allow; all of them where a flag is left out. */
export function selectStationsAndLinks(
  inputs: PlanningInputs,
  choice: LinkChoice,
): { stations: Station[]; links: Link[] } {
  const satelliteName = ({ noradId }: Link): string =>
    inputs.satellites.find((satellite) => satellite.noradId === noradId)?.name ?? '';
  const linksOfSatelliteNamed = (wanted: string): Link[] => {
    // A number is a catalogue number, and must not match the "20" in "NOAA 20".
    if (/^\d+$/.test(wanted.trim())) return [];
    const { links } = inputs.scenario;
    const whole = links.filter((link) => isWholeName(satelliteName(link), wanted));
    return whole.length > 0 ? whole : links.filter((link) => isPartOfName(satelliteName(link), wanted));
  };
  return {
    stations: matching('--station', choice.station, inputs.scenario.stations, ({ name, id }) => [name, id]),
    links: matching(
      '--link',
      choice.link,
      inputs.scenario.links,
      (link) => [link.id, String(link.noradId), linkLabel(link), satelliteName(link)],
      linksOfSatelliteNamed,
    ),
  };
}

export function requireOneLink(
  inputs: PlanningInputs,
  choice: LinkChoice,
): { stationId: string; linkId: string } {
  const { links } = selectStationsAndLinks(inputs, choice);
  const station = requireOneStation(inputs, choice);
  if (links.length === 0) throw new InputError('The scenario has no link. Add one.');
  if (links.length > 1) {
    const names = links
      .slice(0, MAX_LISTED)
      .map((link) => `${link.id} (${link.noradId}, ${linkLabel(link)})`);
    throw new InputError(`Choose a link with --link, by its id or its satellite: ${names.join(', ')}.`);
  }
  return { stationId: station.id, linkId: links[0].id };
}

export function termFrom(flag: string, name: string): TermId {
  const id = TERM_IDS.find((candidate) => candidate.toLowerCase() === name.trim().toLowerCase());
  if (!id)
    throw new InputError(
      `${flag}: ${quoted(name)} is not a term. Did you mean "${closest(name, TERM_IDS)}"? "skymargin budget" lists them.`,
    );
  return id;
}

/** "term=1:2" gives the term and its numbers, of which there must be as many as `counts` allows. */
export function assignmentFrom(
  flag: string,
  text: string,
  example: string,
  counts: readonly number[],
): [TermId, number[]] {
  const [name, values = '', ...rest] = text.split('=');
  const numbers = values.split(':').map(parseDecimal);
  if (
    rest.length > 0 ||
    !counts.includes(numbers.length) ||
    !numbers.every((number) => number !== undefined)
  ) {
    throw new InputError(`${flag} ${quoted(text)} is not of the form ${example}.`);
  }
  return [termFrom(flag, name), numbers];
}

export function pinsFrom(texts: readonly string[] = []): Pins {
  const entries = texts
    .map((text) => assignmentFrom('--pin', text, 'rainDb=3', [1]))
    .map(([id, [value]]) => [id, value]);
  return validated(pinsSchema, Object.fromEntries(entries), ({ field }) => `--pin ${field}`);
}

export function requireOneStation(inputs: PlanningInputs, choice: LinkChoice): Station {
  const { stations } = selectStationsAndLinks(inputs, choice);
  if (stations.length > 1) {
    const names = stations.slice(0, MAX_LISTED).map(({ name }) => name);
    throw new InputError(`Choose a station with --station: ${names.join(', ')}.`);
  }
  return stations[0];
}
