import type { UtcMs } from '../base/units';
import { type LinkSetup, refuseWithoutClimate } from '../budget/link-setup';
import type { Pins } from '../budget/terms';
import { type SiteClimate, siteClimate } from '../climate/site-climate';
import type { Decision } from '../decisions/decision';
import type { Satellite } from '../orbit/elements';
import type { Skipped } from '../orbit/passes';
import { includesSatellite, interferenceEntries } from '../scenario/interference';
import { type Link, seeksExpectedVolume } from '../scenario/link';
import type { Scenario } from '../scenario/scenario';
import type { Station } from '../scenario/station';
import { CLEAR_SKY } from '../scenario/weather';
import { climateCase, type Forecast } from '../weather/forecast';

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

export const NO_ELEMENTS =
  'There are no elements for it. Import a file that has them, or correct its number.';

/** Leaving them out in silence would flatter the link. A name's prefix has the number 0. */
export function missingInterferers(link: Link, others: readonly Satellite[] = []): Skipped[] {
  const reason = 'There are no elements for this interferer, so it is left out of the budget.';
  return interferenceEntries(link, 'satellites').flatMap(({ noradIds = [], namePrefix }) => {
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
export function buildLinkSetup(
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
  const entries = interferenceEntries(link, 'satellites');
  const interferers =
    entries.length > 0
      ? others.filter(
          (other) =>
            other.noradId !== link.noradId && entries.some((entry) => includesSatellite(entry, other)),
        )
      : undefined;
  const missing = interferers && missingInterferers(link, others).map(({ name }) => name);
  const setup = { station, link, climate, interferers, missingInterferers: missing, pins };
  const outlook =
    wanted.kind === 'forecast'
      ? { wanted, forecast: forecasts?.byStation.get(station.id), nowMs: forecasts?.nowMs ?? 0 }
      : undefined;
  return { ...setup, weather: isExpected ? CLEAR_SKY : weather, outlook };
}
