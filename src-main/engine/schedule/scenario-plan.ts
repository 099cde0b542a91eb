import { modesOf } from '../acm/ladder';
import { type LinkSetup, refuseWithoutClimate } from '../budget/link-budget';
import type { Pins } from '../budget/terms';
import { type SiteClimate, siteClimate } from '../climate/site-climate';
import type { Satellite } from '../orbit/elements';
import { findPasses, type Skipped } from '../orbit/passes';
import { type Link, seeksExpectedVolume } from '../scenario/link';
import type { Scenario } from '../scenario/scenario';
import type { Station } from '../scenario/station';
import { CLEAR_SKY } from '../scenario/weather';
import type { TimeSpan } from '../units';
import { chooseContacts } from './contacts';
import { type PassPlan, planPass } from './pass-plan';

export interface ScenarioPlan {
  /** By AOS. */
  readonly plans: readonly PassPlan[];
  readonly scheduled: ReadonlySet<PassPlan>;
  readonly skipped: readonly Skipped[];
}

export interface PlanningInputs {
  readonly scenario: Scenario;
  readonly satellites: readonly Satellite[];
  /** By station id. */
  readonly climates: ReadonlyMap<string, SiteClimate>;
  readonly pins?: Pins;
}

/** A link that seeks the greatest expected volume keeps its margin in clear sky, and weighs the rest by its odds. */
export function linkSetupOf(
  { scenario, climates, pins }: PlanningInputs,
  station: Station,
  link: Link,
): LinkSetup {
  const climate = climates.get(station.id) ?? siteClimate(station, station.climate);
  const isExpected = seeksExpectedVolume(link);
  refuseWithoutClimate({
    station,
    climate,
    weather: isExpected ? { kind: 'statistical', percent: 1 } : scenario.weather,
  });
  return { station, link, climate, weather: isExpected ? CLEAR_SKY : scenario.weather, pins };
}

export const NO_ELEMENTS =
  'There are no elements for it. Import a file that has them, or correct its number.';

/** A link without MODCODs counts as its stated bit rate, or else this one, for the whole pass. */
const BEACON_MBPS = 0.001;

function contactValue({ setup: { link }, pass, acm, volumeBits }: PassPlan): number {
  const bits = acm ? volumeBits : (link.bitRateMbps ?? BEACON_MBPS) * 1000 * (pass.losMs - pass.aosMs);
  return link.priority * bits;
}

export function planScenario(
  inputs: PlanningInputs,
  window: TimeSpan,
  onProgress?: (share: number) => void,
): ScenarioPlan {
  const { scenario, satellites } = inputs;
  const byId = new Map(satellites.map((satellite) => [satellite.noradId, satellite]));
  const skipped = new Map<number, Skipped>();
  const plans: PassPlan[] = [];
  let done = 0;
  for (const station of scenario.stations) {
    for (const link of scenario.links) {
      const { noradId } = link;
      const satellite = byId.get(noradId);
      const setup = linkSetupOf(inputs, station, link);
      const search = satellite
        ? findPasses([satellite], station, window)
        : { passes: [], skipped: [{ noradId, name: String(noradId), reason: NO_ELEMENTS }] };
      for (const entry of search.skipped) skipped.set(noradId, entry);
      const modes = modesOf(link, setup.pins);
      for (const pass of search.passes) plans.push(planPass(setup, pass, modes));
      onProgress?.(++done / (scenario.stations.length * scenario.links.length));
    }
  }
  plans.sort((a, b) => a.pass.aosMs - b.pass.aosMs);
  const candidates = plans.map((plan) => ({
    plan,
    stationId: plan.setup.station.id,
    linkId: plan.setup.link.id,
    startMs: plan.pass.aosMs,
    endMs: plan.pass.losMs,
    value: contactValue(plan),
  }));
  const scheduled = new Set([...chooseContacts(candidates, scenario.stations)].map(({ plan }) => plan));
  return { plans, scheduled, skipped: [...skipped.values()] };
}
