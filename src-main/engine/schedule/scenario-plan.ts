import { InputError } from '../base/input-error';
import { type Memo, NO_MEMO } from '../base/memo';
import type { Solver } from '../base/solver';
import { overlaps, passSpan, utcDay } from '../base/spans';
import { MS_PER_DAY, type TimeSpan } from '../base/units';
import type { Contact } from '../decisions/contact';
import { type Decision, holdsWork } from '../decisions/decision';
import type { ApprovalCheck } from '../decisions/review';
import type { Skipped } from '../orbit/passes';
import { linkLabel } from '../scenario/link';
import type { Scenario } from '../scenario/scenario';
import { coversFrequency } from '../scenario/station';
import { decidedPasses } from './decided-passes';
import { approvedWithCheck, type FoundPass, LinkAtStation } from './link-passes';
import { hasDailyLimit } from './options';
import { missingInterferers, type PlanningInputs } from './planning-inputs';
import { type Booking, scheduleContacts } from './scheduler';

export interface ScenarioPlan {
  /** By AOS. */
  readonly bookings: readonly Booking[];
  readonly gapPercent: number;
  /** Drafts whose pass no longer happens. */
  readonly orphans: readonly Decision[];
  readonly skipped: readonly Skipped[];
}

/** Daily limits count whole UTC days, wherever the window begins and ends. */
function schedulingHorizon({ satellites = [] }: Scenario, window: TimeSpan): TimeSpan {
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

/** Passes with one AOS are in the scenario's order, so that approving one does not move its row. */
function sortByAos(contacts: readonly Contact[], { stations, links }: Scenario): Contact[] {
  const stationOrder = new Map(stations.map(({ id }, i) => [id, i]));
  const linkOrder = new Map(links.map(({ id }, i) => [id, i]));
  const order = ({ inForce: { setup } }: Contact): number =>
    (stationOrder.get(setup.station.id) ?? 0) * links.length + (linkOrder.get(setup.link.id) ?? 0);
  return contacts.toSorted((a, b) => a.inForce.pass.aosMs - b.inForce.pass.aosMs || order(a) - order(b));
}

/** Low orbits take about 4 GB at this size. */
const MOST_LINK_DAYS = 20_000;

export interface PlanOptions {
  readonly onProgress?: (share: number) => void;
  /** Holds what an earlier plan of much the same inputs worked out. */
  readonly memo?: Memo;
  /** Leaves the drafts out. */
  readonly approvedOnly?: boolean;
}

export async function planScenario(
  inputs: PlanningInputs,
  window: TimeSpan,
  solver: Solver,
  { onProgress, memo = NO_MEMO, approvedOnly }: PlanOptions = {},
): Promise<ScenarioPlan> {
  const { scenario, decisions = [] } = inputs;
  const horizon = schedulingHorizon(scenario, window);
  const contacts: Contact[] = [];
  const skipped = new Map<number, Skipped>();
  const found = new Map<Decision, FoundPass>();
  const pairs = scenario.stations.flatMap((station) => scenario.links.map((link) => ({ station, link })));
  const coveredCount = pairs.filter(({ station, link }) =>
    coversFrequency(station, link.frequencyGhz),
  ).length;
  if ((coveredCount * (horizon.toMs - horizon.fromMs)) / MS_PER_DAY > MOST_LINK_DAYS)
    throw new InputError(
      `${coveredCount} pairs of a link and a station over that window are more than 20,000 link-days. Take fewer hours or fewer links.`,
    );
  for (const [done, { station, link }] of pairs.entries()) {
    const { passes, decided, ...search } = decidedPasses(inputs, station, link, horizon, memo);
    for (const entry of search.skipped) skipped.set(link.noradId, entry);
    if (!coversFrequency(station, link.frequencyGhz)) continue;
    const pair = new LinkAtStation(inputs, station, link, memo);
    for (const [pass, decision] of decided) found.set(decision, { pair, pass });
    for (const pass of approvedOnly ? [] : passes)
      if (!decided.get(pass)?.approval) contacts.push(pair.draft(pass, decided.get(pass)));
    onProgress?.((0.9 * (done + 1)) / pairs.length);
  }

  const checks = new Map<Contact, ApprovalCheck>();
  for (const decision of decisions) {
    const { approval } = decision;
    const now = found.get(decision);
    if (
      !approval ||
      !(overlaps(passSpan(approval.pass), horizon) || (now && overlaps(passSpan(now.pass), horizon)))
    )
      continue;
    const { contact, check } = approvedWithCheck(inputs, decision, approval, now, memo);
    if (check) checks.set(contact, check);
    contacts.push(contact);
  }

  const { bookings, gapPercent } = await scheduleContacts(
    sortByAos(contacts, scenario),
    scenario,
    solver,
    checks,
  );
  const isInWindow = ({ contact: { inForce, decision } }: Booking): boolean =>
    [inForce.pass, decision && found.get(decision)?.pass].some(
      (pass) => pass && overlaps(passSpan(pass), window),
    );
  return {
    bookings: bookings.filter(isInWindow),
    gapPercent,
    orphans: decisions.filter(
      (decision) =>
        !found.has(decision) &&
        !decision.approval &&
        holdsWork(decision) &&
        !decision.isSetAside &&
        overlaps(passSpan(decision.seen), window),
    ),
    skipped: [
      ...skipped.values(),
      ...uncoveredLinks(inputs),
      ...scenario.links.flatMap((link) => missingInterferers(link, inputs.others)),
    ],
  };
}
