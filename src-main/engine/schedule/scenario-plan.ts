import { InputError } from '../base/input-error';
import type { Solver } from '../base/solver';
import { overlaps, passSpan, utcDay } from '../base/spans';
import { MS_PER_DAY, type TimeSpan } from '../base/units';
import { linkModes } from '../budget/ladder';
import type { LinkSetup } from '../budget/link-setup';
import { approvedContact, type Contact, draftContact, presentContact } from '../decisions/contact';
import { type Decision, holdsWork } from '../decisions/decision';
import { type Drift, findDrift } from '../decisions/drift';
import type { Pass, Skipped } from '../orbit/passes';
import { planPass } from '../pass/pass-plan';
import { linkLabel } from '../scenario/link';
import type { Scenario } from '../scenario/scenario';
import { coversFrequency } from '../scenario/station';
import { decidedPasses, neighboursFor } from './decided-passes';
import { hasDailyLimit } from './options';
import { buildLinkSetup, missingInterferers, type PlanningInputs } from './planning-inputs';
import { type Booking, scheduleContacts } from './scheduler';

export interface ScenarioPlan {
  /** By AOS. */
  readonly bookings: readonly Booking[];
  readonly gapPercent: number;
  readonly drifts: ReadonlyMap<Decision, Drift>;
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

/** Low orbits take about 4 GB at this size. */
const MOST_LINK_DAYS = 20_000;

export async function planScenario(
  inputs: PlanningInputs,
  window: TimeSpan,
  startSolver: () => Solver,
  onProgress?: (share: number) => void,
): Promise<ScenarioPlan> {
  const { scenario, decisions = [] } = inputs;
  const horizon = schedulingHorizon(scenario, window);
  const contacts: Contact[] = [];
  const skipped = new Map<number, Skipped>();
  const found = new Map<Decision, { setup: LinkSetup; pass: Pass; neighbours: Decision[] }>();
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
    const setup = buildLinkSetup(inputs, station, link);
    const modes = linkModes(link, setup.pins);
    const neighbours = neighboursFor(inputs, station, link);
    for (const [pass, decision] of decided) found.set(decision, { setup, pass, neighbours });
    for (const pass of passes)
      if (!decided.get(pass)?.approval)
        contacts.push(
          draftContact(planPass(setup, pass, modes), decided.get(pass), passSpan(pass), neighbours),
        );
    onProgress?.((0.9 * (done + 1)) / pairs.length);
  }

  const drifts = new Map<Decision, Drift>();
  for (const decision of decisions) {
    const { approval } = decision;
    const now = found.get(decision);
    if (
      !approval ||
      !(overlaps(passSpan(approval.pass), horizon) || (now && overlaps(passSpan(now.pass), horizon)))
    )
      continue;
    const approved = approvedContact(decision, approval, scenario.stations, now?.neighbours);
    const drift =
      decision.state === 'approved' &&
      findDrift(approved, now && presentContact(now.setup, now.pass, decision, approval, now.neighbours));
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
      (pass) => pass && overlaps(passSpan(pass), window),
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
        overlaps(passSpan(decision.seen), window),
    ),
    skipped: [
      ...skipped.values(),
      ...uncoveredLinks(inputs),
      ...scenario.links.flatMap((link) => missingInterferers(link, inputs.others)),
    ],
  };
}
