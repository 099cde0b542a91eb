import { InputError } from '../../engine/base/input-error';
import type { TimeSpan } from '../../engine/base/units';
import { knowsRain } from '../../engine/climate/site-climate';
import { observe, type Subject } from '../../engine/compare/observe';
import {
  type EpisodeSource,
  LEAST_PASS_MS,
  type LinkPass,
  simulatedEpisodes,
} from '../../engine/policies/episode-source';
import { loggedEpisodes } from '../../engine/policies/logged-episodes';
import type { Loop } from '../../engine/policies/settings';
import { BANDS_GHZ, type Half, sitesInHalf, worldPass } from '../../engine/policies/world';
import { decidedPasses } from '../../engine/schedule/decided-passes';
import { buildLinkSetup, type PlanningInputs } from '../../engine/schedule/planning-inputs';
import { oneSeries, type ReadLog } from '../measurements/comparison';

/** Where episodes come from. */
export type Arena =
  | { readonly kind: Half }
  | { readonly kind: 'scenario'; readonly inputs: PlanningInputs; readonly window: TimeSpan }
  | { readonly kind: 'log'; readonly subject: Subject; readonly logs: readonly ReadLog[] };

export interface OpenArena {
  readonly source: EpisodeSource;
  /** Set where there are only so many. */
  readonly count?: number;
  readonly description: string;
  readonly isSimulated: boolean;
  readonly notes: readonly string[];
}

function findLinkPasses(inputs: PlanningInputs, window: TimeSpan): LinkPass[] {
  const { stations, links } = inputs.scenario;
  if (!links.some(({ modcods }) => modcods))
    throw new InputError('No link has MODCODs, so there is nothing for a policy to choose. Give one some.');
  const pairs = stations.flatMap((station) =>
    links
      .filter(({ modcods }) => modcods)
      .map((link) => ({ station, link, ...decidedPasses(inputs, station, link, window) })),
  );
  const passes = pairs
    .flatMap(({ station, link, passes }) =>
      passes.map((pass) => ({ setup: buildLinkSetup(inputs, station, link), pass })),
    )
    .filter(({ pass }) => pass.losMs - pass.aosMs >= LEAST_PASS_MS);
  if (passes.length === 0)
    throw new InputError(
      `No link with MODCODs has a pass in this window. ${pairs.flatMap(({ skipped }) => skipped)[0]?.reason ?? "Check the station's place, or take a longer window (on the Schedule screen, or with --hours)."}`,
    );
  return passes.sort((a, b) => a.pass.aosMs - b.pass.aosMs);
}

export function openArena(arena: Arena, loop: Loop): OpenArena {
  if (arena.kind === 'log') {
    const makers = loggedEpisodes(observe(arena.subject, oneSeries(arena.logs).series), loop);
    if (makers.length === 0) throw new InputError('The log has no unbroken 20 s inside a pass.');
    return {
      source: (_, number) => makers[Math.abs(number) % makers.length](),
      count: makers.length,
      description: `${makers.length} logged stretches`,
      isSimulated: arena.logs.some(({ isSimulated }) => isSimulated),
      notes: ["The readings are taken as the true channel, and the estimator's noise is added to them."],
    };
  }
  if (arena.kind === 'scenario') {
    const passes = findLinkPasses(arena.inputs, arena.window);
    const dry = new Set(passes.flatMap(({ setup }) => (knowsRain(setup.climate) ? [] : setup.station.name)));
    return {
      source: simulatedEpisodes((_, number) => passes[Math.abs(number) % passes.length], loop),
      description: `${passes.length} passes of ${arena.inputs.scenario.name ?? 'the scenario'}`,
      isSimulated: true,
      notes: [...dry].map(
        (name) =>
          `${name} has no rain climate, so its episodes are all dry. Install the ITU maps, or type its figures.`,
      ),
    };
  }
  const { kind } = arena;
  return {
    source: simulatedEpisodes((seed, number) => worldPass(kind, seed, number), loop),
    description: `${sitesInHalf(kind).length} ${kind} sites at ${BANDS_GHZ[kind].join(', ')} GHz`,
    isSimulated: true,
    notes: [],
  };
}
