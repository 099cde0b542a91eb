import { segmentsAt } from '../acm/plan';
import type { UtcMs } from '../base/units';
import { buildLadder, linkModes, type Mode } from '../budget/ladder';
import { linkBudget, usableDbHz } from '../budget/link-budget';
import type { LinkSetup } from '../budget/link-setup';
import { knowsRain, siteClimate } from '../climate/site-climate';
import type { Pass } from '../orbit/passes';
import { passTrack } from '../pass/pass-geometry';
import { passDraws, planPass } from '../pass/pass-plan';
import { CLEAR_SKY } from '../scenario/weather';
import type { Loop } from './settings';

/** Sends nothing. Any other action is an index into the link's modes. */
export const SILENT = -1;

/** All that is known before the pass, second by second. A policy may look ahead in it. */
export interface Briefing {
  readonly loop: Loop;
  /** By the C/N0 that they need. */
  readonly modes: readonly Mode[];
  /** The actions worth taking, each needing more and carrying more than the one before. */
  readonly rungs: readonly number[];
  readonly acquisitionS: number;
  readonly elevationDeg: Float64Array;
  readonly rangeKm: Float64Array;
  readonly clearCn0DbHz: Float64Array;
  /** The open-loop plan's actions, and the best single MODCOD's under the same weather case and margin. */
  readonly planned: Int16Array;
  readonly fixed: Int16Array;
}

/** One pass. Only the environment and the oracle see `cn0DbHz`. */
export interface Episode {
  readonly briefing: Briefing;
  readonly cn0DbHz: Float64Array;
  readonly name: string;
  readonly startMs: UtcMs;
  readonly isRainy: boolean;
}

export const LONGEST_MS = 30 * 60_000;

/** A pass that never ends, or lasts hours, gives its first half hour. */
export const shortened = (pass: Pass): Pass => ({
  ...pass,
  losMs: Math.min(pass.losMs, pass.aosMs + LONGEST_MS),
});

/** `setup.weather` is the open-loop plan's case. */
export function prepareBriefing(given: LinkSetup, pass: Pass, timesMs: Float64Array, loop: Loop): Briefing {
  // A plan made for simulated weather would have seen a future.
  const weather = given.weather.kind === 'synthesized' ? CLEAR_SKY : given.weather;
  const setup = { ...given, weather };
  const modes = linkModes(setup.link)
    .map((mode) => ({ ...mode, neededCn0DbHz: mode.neededCn0DbHz + loop.implementationLossDb }))
    .sort((a, b) => a.neededCn0DbHz - b.neededCn0DbHz);
  const { acm } = planPass(setup, pass, modes);
  const track = passTrack(setup, pass, timesMs);
  const actions = segmentsAt(acm?.segments ?? [], timesMs).map(({ mode }) =>
    mode ? modes.indexOf(mode) : SILENT,
  );
  const best = acm?.bestFixed?.mode;
  const plannedCn0DbHz = usableDbHz(linkBudget(setup, track), timesMs.length);
  return {
    loop,
    modes,
    rungs: buildLadder(modes).map((mode) => modes.indexOf(mode)),
    acquisitionS: setup.link.acquisitionS ?? 0,
    elevationDeg: track.elevationDeg,
    rangeKm: track.rangeKm,
    clearCn0DbHz: usableDbHz(linkBudget({ ...setup, weather: CLEAR_SKY }, track), timesMs.length),
    planned: Int16Array.from(actions),
    fixed: Int16Array.from(plannedCn0DbHz, (level) =>
      best && level - best.neededCn0DbHz >= setup.link.marginDb ? modes.indexOf(best) : SILENT,
    ),
  };
}

const NO_RAIN = { rainRateMmPerH: 0, rainHeightKm: 0, rainProbabilityPercent: 0 };

/** The pass in seeded rain and scintillation. A site with no rain climate stays dry. */
export function simulatedCn0DbHz(
  setup: LinkSetup,
  pass: Pass,
  timesMs: Float64Array,
  seed: number,
  isRainy: boolean,
): Float64Array {
  const { station } = setup;
  const climate = knowsRain(setup.climate)
    ? { ...setup.climate, typed: { ...NO_RAIN, ...setup.climate.typed } }
    : siteClimate(station, { ...station.climate, ...NO_RAIN });
  const simulated: LinkSetup = {
    ...setup,
    climate,
    weather: { kind: 'synthesized', seed, rainyPercent: isRainy ? 100 : 0 },
  };
  return usableDbHz(
    linkBudget(simulated, passTrack(setup, pass, timesMs), passDraws(simulated, pass, timesMs)),
    timesMs.length,
  );
}
