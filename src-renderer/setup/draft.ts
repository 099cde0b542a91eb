import presets from '../../resources/presets.json';
import type { AppState, FieldProblem, Link, Scenario, Station } from '../../src-main/api/types';
import { ApiError, api, change, withId } from '../common/api';
import { Store } from '../common/store';
import { saveAfterAsking } from '../review/save-impact';
import { copyEquipment, withAntennaAtSite, withSiteEdits } from './sites';

type OpenScenario = AppState['open'];

/** Edits not yet saved. Until the server has checked it, any field may hold text that is not a number. */
export interface Draft {
  readonly revision: number;
  /** The saved scenario at that revision. */
  readonly base: Scenario;
  readonly scenario: Scenario;
  readonly problems: readonly FieldProblem[];
  readonly failure?: { readonly message: string; readonly isStale: boolean };
}

/** By scenario id, so that edits survive a change of screen or of scenario. */
export const drafts = new Store<ReadonlyMap<number, Draft>>(new Map());

/** Which part of Setup is open: a page such as "scenario" or "fleet", or the id of a station or link. */
export const section = new Store('scenario');

addEventListener('beforeunload', (event) => {
  if (drafts.get().size > 0) event.preventDefault();
});

/** Other screens add rules to links and calibrations to stations. Those additions must not make a draft stale. */
const MADE_ELSEWHERE = { links: 'rules', stations: 'calibrations' } as const;

const textWithoutRulesOrCalibrations = (scenario: Scenario): string =>
  JSON.stringify(scenario, (key, value) =>
    key === MADE_ELSEWHERE.links || key === MADE_ELSEWHERE.stations ? undefined : value,
  );

/**
 * Moves a draft onto a newer revision that changed only rules or calibrations. If anything else changed, or the draft
 * edited the same rules or calibrations, the draft is returned as it is, and saving it will be refused as stale.
 */
function rebaseDraft(draft: Draft, { revision, scenario: newer }: OpenScenario): Draft {
  if (
    revision <= draft.revision ||
    textWithoutRulesOrCalibrations(draft.base) !== textWithoutRulesOrCalibrations(newer)
  )
    return draft;
  let { scenario } = draft;
  for (const list of ['links', 'stations'] as const) {
    for (const [index, { id }] of scenario[list].entries()) {
      const entriesIn = (version: Scenario): unknown =>
        valueAtPath(
          version[list].find((item) => item.id === id),
          MADE_ELSEWHERE[list],
        );
      const mine = entriesIn(scenario);
      const before = entriesIn(draft.base);
      const now = entriesIn(newer);
      if (JSON.stringify(now) === JSON.stringify(before)) continue;
      if (JSON.stringify(mine) !== JSON.stringify(before)) return draft;
      scenario = withValueAt(scenario, [list, String(index), MADE_ELSEWHERE[list]], now) as Scenario;
    }
  }
  return { ...draft, revision, base: newer, scenario };
}

export function currentDraft(open: OpenScenario): Draft {
  const draft = drafts.get().get(open.id);
  return draft
    ? rebaseDraft(draft, open)
    : { revision: open.revision, base: open.scenario, scenario: open.scenario, problems: [] };
}

function storeDraft(open: OpenScenario, draft: Draft | undefined): void {
  const next = new Map(drafts.get());
  if (draft) next.set(open.id, draft);
  else next.delete(open.id);
  drafts.set(next);
}

export const discardDraft = (open: OpenScenario): void => storeDraft(open, undefined);

const splitPath = (path: string): string[] => path.split(/[.[\]]+/).filter(Boolean);

/** `path` is written as in the server's messages: `stations[0].antenna.diameterM`. */
export function valueAtPath(root: unknown, path: string): unknown {
  return splitPath(path).reduce((value, key) => (value as Record<string, unknown> | undefined)?.[key], root);
}

function withValueAt(parent: unknown, [key, ...rest]: readonly string[], value: unknown): unknown {
  if (key === undefined) return value;
  const child = withValueAt(valueAtPath(parent, key), rest, value);
  return /^\d+$/.test(key)
    ? ((parent ?? []) as unknown[]).toSpliced(Number(key), 1, child)
    : { ...(parent as object), [key]: child };
}

export function editDraft(open: OpenScenario, edits: Readonly<Record<string, unknown>>): void {
  const { revision, base, scenario, problems } = currentDraft(open);
  const values = withSiteEdits(scenario.stations, edits);
  storeDraft(open, {
    revision,
    base,
    scenario: Object.entries(values).reduce(
      (root, [path, value]) => withValueAt(root, splitPath(path), value) as Scenario,
      scenario,
    ),
    problems: problems.filter(({ field }) => !Object.keys(values).some((path) => field.startsWith(path))),
  });
}

/** Gives some links of the draft the same values. */
export function editLinks(
  open: OpenScenario,
  links: readonly Link[],
  values: Readonly<Record<string, unknown>>,
): void {
  const ids = new Set(links.map(({ id }) => id));
  const edits = currentDraft(open).scenario.links.flatMap(({ id }, index) =>
    ids.has(id) ? Object.entries(values).map(([key, value]) => [`links[${index}].${key}`, value]) : [],
  );
  editDraft(open, Object.fromEntries(edits));
}

/** The part of Setup that shows a field. A satellite's own fields are under its first link. */
function findSection(scenario: Scenario, field: string): string {
  if (/^(crossLinks|beamHopping)/.test(field)) return 'studies';
  const owner = valueAtPath(scenario, /^\w+\[\d+\]/.exec(field)?.[0] ?? 'none') as
    | { id?: string; noradId?: number }
    | undefined;
  return (
    owner?.id ?? scenario.links.find(({ noradId }) => owner && noradId === owner.noradId)?.id ?? 'scenario'
  );
}

/** Asks first if approved contacts are affected. */
export const saveDraft = (open: OpenScenario, revision = currentDraft(open).revision): Promise<void> =>
  saveAfterAsking(open.id, currentDraft(open).scenario, () => sendDraft(open, revision));

/** Gives false if the server refuses it. */
async function sendDraft(open: OpenScenario, revision: number): Promise<boolean> {
  const { scenario } = currentDraft(open);
  const sent = drafts.get().get(open.id);
  try {
    await change(api.scenarios[':id'].$put({ ...withId(open.id), json: { revision, scenario } }));
    // Anything typed while the save was on its way stays a draft.
    storeDraft(
      open,
      drafts.get().get(open.id) === sent
        ? undefined
        : { ...currentDraft(open), revision: revision + 1, base: scenario },
    );
    return true;
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    storeDraft(open, {
      ...currentDraft(open),
      problems: error.fields,
      failure: { message: error.message, isStale: error.status === 409 },
    });
    if (error.fields.length > 0) section.set(findSection(scenario, error.fields[0].field));
    return false;
  }
}

export const newId = (prefix: string): string => `${prefix}-${Math.random().toString(36).slice(2, 10)}`;

/** A new link starts as a copy of the last one, since a fleet tends to share a radio. */
export function addLink(open: OpenScenario, noradId?: number): void {
  const { links } = currentDraft(open).scenario;
  const link: Partial<Link> = {
    ...(links.at(-1) ?? (presets[2].link as Partial<Link>)),
    id: newId('link'),
    noradId,
    rules: undefined,
  };
  editDraft(open, { links: [...links, link] });
  section.set(link.id ?? '');
}

export function addStation(open: OpenScenario): void {
  const { stations } = currentDraft(open).scenario;
  const station: Partial<Station> = {
    id: newId('station'),
    name: `Station ${stations.length + 1}`,
    ...copyEquipment(stations[stations.length - 1]),
  };
  editDraft(open, { stations: [...stations, station] });
  section.set(station.id ?? '');
}

export function addAntennaAtSite(open: OpenScenario, hostIndex: number): void {
  const id = newId('station');
  editDraft(open, { stations: withAntennaAtSite(currentDraft(open).scenario.stations, hostIndex, id) });
  section.set(id);
}

/** Nine-digit numbers from here on belong to no catalogue. */
const FIRST_DESIGN_ID = 900_000_001;

export function addDesignOrbit(open: OpenScenario): void {
  const { satellites = [] } = currentDraft(open).scenario;
  const noradId = Math.max(FIRST_DESIGN_ID, ...satellites.map((settings) => settings.noradId + 1));
  const design = {
    name: `Design ${noradId - FIRST_DESIGN_ID + 1}`,
    altitudeKm: 550,
    localTimeH: 10.5,
    epoch: '2026-01-01T00:00:00Z',
  };
  editDraft(open, { satellites: [...satellites, { noradId, design }] });
  addLink(open, noradId);
}
