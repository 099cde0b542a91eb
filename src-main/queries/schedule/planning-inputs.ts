import { MS_PER_HOUR, type TimeSpan, type UtcMs } from '../../engine/base/units';
import { designSatellite } from '../../engine/orbit/design-orbit';
import type { Satellite } from '../../engine/orbit/elements';
import { interferenceEntries } from '../../engine/scenario/interference';
import type { Scenario } from '../../engine/scenario/scenario';
import type { PlanningInputs } from '../../engine/schedule/planning-inputs';
import { climateAt } from '../sources/climate';

export const MAX_WINDOW_HOURS = 24 * 366;

export function windowFromHours(fromMs: UtcMs, hours: number): TimeSpan {
  return { fromMs: Math.round(fromMs), toMs: Math.round(fromMs + hours * MS_PER_HOUR) };
}

/** A scenario's design orbits, which take the place of any elements under the same number. */
export function withDesigns(
  { satellites: settings = [] }: Scenario,
  satellites: readonly Satellite[],
): Satellite[] {
  const designs = settings.flatMap(({ noradId, design }) => (design ? designSatellite(noradId, design) : []));
  return [
    ...satellites.filter(({ noradId }) => !designs.some((design) => design.noradId === noradId)),
    ...designs,
  ];
}

export function othersNamed({ links, crossLinks = [] }: Scenario): {
  noradIds: Set<number>;
  prefixes: string[];
} {
  const entries = links.flatMap((link) => interferenceEntries(link, 'satellites'));
  return {
    noradIds: new Set([
      ...entries.flatMap(({ noradIds = [] }) => noradIds),
      ...crossLinks.flatMap(({ fromNoradId, toNoradId }) => [fromNoradId, toNoradId]),
    ]),
    prefixes: [...new Set(entries.flatMap(({ namePrefix }) => namePrefix?.toUpperCase() ?? []))],
  };
}

export function planningInputs(
  homeFolder: string,
  scenario: Scenario,
  satellites: readonly Satellite[],
): PlanningInputs {
  const linked = new Set(scenario.links.map((link) => link.noradId));
  const all = withDesigns(scenario, satellites);
  const { noradIds, prefixes } = othersNamed(scenario);
  return {
    scenario,
    satellites: all.filter(({ noradId }) => linked.has(noradId)),
    others: all.filter(
      ({ noradId, name }) =>
        noradIds.has(noradId) || prefixes.some((prefix) => name.toUpperCase().startsWith(prefix)),
    ),
    climates: new Map(
      scenario.stations.map((station) => [station.id, climateAt(homeFolder, station, station.climate)]),
    ),
  };
}
