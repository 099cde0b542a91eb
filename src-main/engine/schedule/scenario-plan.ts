import { modesOf } from '../acm/ladder';
import { climateCase, type Forecast } from '../atmosphere/forecast';
import { type LinkSetup, refuseWithoutClimate } from '../budget/link-budget';
import type { Pins } from '../budget/terms';
import { type SiteClimate, siteClimate } from '../climate/site-climate';
import { approvedContact, type Contact, draftContact, presentContact, wholeOf } from '../decisions/contact';
import { type Decision, holdsWork } from '../decisions/decision';
import { type Drift, driftOf } from '../decisions/drift';
import { LONGEST_MOVE_MS, matchDecisions } from '../decisions/matching';
import { InputError } from '../input-error';
import type { Satellite } from '../orbit/elements';
import { findPasses, type Pass, type Skipped } from '../orbit/passes';
import { entriesOf, takesIn } from '../scenario/interference';
import { type Link, linkLabel, seeksExpectedVolume } from '../scenario/link';
import type { Scenario } from '../scenario/scenario';
import { coversFrequency, type Station } from '../scenario/station';
import { CLEAR_SKY } from '../scenario/weather';
import { MS_PER_DAY, type TimeSpan, type UtcMs } from '../units';
import type { Solver } from './choose';
import { hasDailyLimit, overlaps, utcDay } from './options';
import { planPass } from './pass-plan';
import { type Booking, scheduleContacts } from './scheduler';

export interface PlanningInputs {
  readonly scenario: Scenario;
  readonly satellites: readonly Satellite[];
  /** By station id. */
  readonly climates: ReadonlyMap<string, SiteClimate>;
  readonly decisions?: readonly Decision[];
  readonly pins?: Pins;
  /** Those that interference entries and cross-links name. */
  readonly others?: readonly Satellite[];
  /** By station id, with the time that their age is judged at. */
  readonly forecasts?: { readonly nowMs: UtcMs; readonly byStation: ReadonlyMap<string, Forecast> };
}

export interface ScenarioPlan {
  /** By AOS. */
  readonly bookings: readonly Booking[];
  readonly gapPercent: number;
  readonly drifts: ReadonlyMap<Decision, Drift>;
  /** Drafts whose pass no longer happens. */
  readonly orphans: readonly Decision[];
  readonly skipped: readonly Skipped[];
}

export const NO_ELEMENTS =
  'There are no elements for it. Import a file that has them, or correct its number.';

/** Leaving them out in silence would flatter the link. A name's prefix has the number 0. */
function missingInterferers(link: Link, others: readonly Satellite[] = []): Skipped[] {
  const reason = 'There are no elements for this interferer, so it is left out of the budget.';
  return entriesOf(link, 'satellites').flatMap(({ noradIds = [], namePrefix }) => {
    const known = new Set(others.map(({ noradId }) => noradId));
    return [
      ...noradIds
        .filter((noradId) => !known.has(noradId))
        .map((noradId) => ({ noradId, name: String(noradId), reason })),
      ...(namePrefix && !others.some(({ name }) => name.toUpperCase().startsWith(namePrefix.toUpperCase()))
        ? [{ noradId: 0, name: `${namePrefix}…`, reason }]
        : []),
    ];
  });
}

/** A link that seeks the greatest expected volume keeps its margin in clear sky, and weighs the rest by its odds. */
export function linkSetupOf(
  { scenario: { weather: wanted }, climates, pins, forecasts, others = [] }: PlanningInputs,
  station: Station,
  link: Link,
): LinkSetup {
  const climate = climates.get(station.id) ?? siteClimate(station, station.climate);
  const isExpected = seeksExpectedVolume(link);
  const weather = climateCase(wanted, climate);
  refuseWithoutClimate({
    station,
    climate,
    weather: isExpected ? { kind: 'statistical', percent: 1 } : weather,
  });
  const entries = entriesOf(link, 'satellites');
  const interferers =
    entries.length > 0
      ? others.filter(
          (other) => other.noradId !== link.noradId && entries.some((entry) => takesIn(entry, other)),
        )
      : undefined;
  const missing = interferers && missingInterferers(link, others).map(({ name }) => name);
  const setup = { station, link, climate, interferers, missingInterferers: missing, pins };
  if (isExpected) return { ...setup, weather: CLEAR_SKY };
  const outlook =
    wanted.kind === 'forecast'
      ? { wanted, forecast: forecasts?.byStation.get(station.id), nowMs: forecasts?.nowMs ?? 0 }
      : undefined;
  return { ...setup, weather, outlook };
}

export const widened = ({ fromMs, toMs }: TimeSpan, byMs: number): TimeSpan => ({
  fromMs: fromMs - byMs,
  toMs: toMs + byMs,
});

export interface DecidedPasses {
  readonly passes: readonly Pass[];
  readonly decided: ReadonlyMap<Pass, Decision>;
  readonly skipped: readonly Skipped[];
}

/** The passes of a link at a station, with their decisions. `decided` also has those that have moved just outside the span. */
export function decidedPasses(
  { satellites, decisions = [] }: PlanningInputs,
  station: Station,
  link: Link,
  span: TimeSpan,
): DecidedPasses {
  const { noradId } = link;
  const satellite = satellites.find((candidate) => candidate.noradId === noradId);
  if (!satellite)
    return {
      passes: [],
      decided: new Map(),
      skipped: [{ noradId, name: String(noradId), reason: NO_ELEMENTS }],
    };
  if (!coversFrequency(station, link.frequencyGhz)) return { passes: [], decided: new Map(), skipped: [] };
  const { passes, skipped } = findPasses([satellite], station, span);
  const own = decisions.filter(({ stationId, linkId }) => stationId === station.id && linkId === link.id);
  const nearby =
    own.length > 0 ? findPasses([satellite], station, widened(span, 2 * LONGEST_MOVE_MS)).passes : [];
  return {
    passes,
    skipped,
    decided: matchDecisions(
      [...passes, ...nearby.filter((pass) => !overlaps(wholeOf(pass), span))],
      own,
      station,
    ),
  };
}

/** Daily limits count whole UTC days, wherever the window begins and ends. */
function horizonOf({ satellites = [] }: Scenario, window: TimeSpan): TimeSpan {
  if (!satellites.some(hasDailyLimit)) return window;
  return { fromMs: utcDay(window.fromMs) * MS_PER_DAY, toMs: (utcDay(window.toMs - 1) + 1) * MS_PER_DAY };
}

function uncoveredLinks({ scenario: { stations, links }, satellites }: PlanningInputs): Skipped[] {
  return links
    .filter((link) => !stations.some((station) => coversFrequency(station, link.frequencyGhz)))
    .map((link) => ({
      noradId: link.noradId,
      name: satellites.find(({ noradId }) => noradId === link.noradId)?.name ?? String(link.noradId),
      reason: `No station's bands cover its link (${linkLabel(link)}) at ${link.frequencyGhz} GHz.`,
    }));
}

/** Low orbits take about 4 GB at this size. */
const MOST_LINK_DAYS = 20_000;

export async function planScenario(
  inputs: PlanningInputs,
  window: TimeSpan,
  startSolver: () => Solver,
  onProgress?: (share: number) => void,
): Promise<ScenarioPlan> {
  const { scenario, decisions = [] } = inputs;
  const horizon = horizonOf(scenario, window);
  const contacts: Contact[] = [];
  const skipped = new Map<number, Skipped>();
  const found = new Map<Decision, { setup: LinkSetup; pass: Pass }>();
  const pairs = scenario.stations.flatMap((station) => scenario.links.map((link) => ({ station, link })));
  const coveredCount = pairs.filter(({ station, link }) =>
    coversFrequency(station, link.frequencyGhz),
  ).length;
  if ((coveredCount * (horizon.toMs - horizon.fromMs)) / MS_PER_DAY > MOST_LINK_DAYS)
    throw new InputError(
      `${coveredCount} pairs of a link and a station over that window are more than 20,000 link-days. Take fewer hours or fewer links.`,
    );
  for (const [done, { station, link }] of pairs.entries()) {
    const { passes, decided, ...search } = decidedPasses(inputs, station, link, horizon);
    for (const entry of search.skipped) skipped.set(link.noradId, entry);
    if (!coversFrequency(station, link.frequencyGhz)) continue;
    const setup = linkSetupOf(inputs, station, link);
    const modes = modesOf(link, setup.pins);
    for (const [pass, decision] of decided) found.set(decision, { setup, pass });
    for (const pass of passes)
      if (!decided.get(pass)?.approval)
        contacts.push(draftContact(planPass(setup, pass, modes), decided.get(pass)));
    onProgress?.((0.9 * (done + 1)) / pairs.length);
  }

  const drifts = new Map<Decision, Drift>();
  for (const decision of decisions) {
    const { approval } = decision;
    const now = found.get(decision);
    if (
      !approval ||
      !(overlaps(wholeOf(approval.pass), horizon) || (now && overlaps(wholeOf(now.pass), horizon)))
    )
      continue;
    const approved = approvedContact(decision, approval, scenario.stations);
    const drift =
      decision.state === 'approved' &&
      driftOf(approved, now && presentContact(now.setup, now.pass, decision, approval));
    if (drift) drifts.set(decision, drift);
    contacts.push(approved);
  }

  const { bookings, gapPercent } = await scheduleContacts(
    contacts.sort((a, b) => a.inForce.pass.aosMs - b.inForce.pass.aosMs),
    scenario,
    startSolver(),
  );
  const isInWindow = ({ contact: { inForce, decision } }: Booking): boolean =>
    [inForce.pass, decision && found.get(decision)?.pass].some(
      (pass) => pass && overlaps(wholeOf(pass), window),
    );
  return {
    bookings: bookings.filter(isInWindow),
    gapPercent,
    drifts,
    orphans: decisions.filter(
      (decision) =>
        !found.has(decision) &&
        !decision.approval &&
        holdsWork(decision) &&
        !decision.isSetAside &&
        overlaps(wholeOf(decision.seen), window),
    ),
    skipped: [
      ...skipped.values(),
      ...uncoveredLinks(inputs),
      ...scenario.links.flatMap((link) => missingInterferers(link, inputs.others)),
    ],
  };
}
