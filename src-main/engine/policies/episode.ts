import { segmentsAt } from '../acm/plan';
import { cellsHolding } from '../base/spans';
import type { UtcMs } from '../base/units';
import type { Budget } from '../budget/graph';
import { hasInterference } from '../budget/interference-rules';
import { buildLadder, linkModes } from '../budget/ladder';
import { linkBudget } from '../budget/link-budget';
import type { LinkSetup } from '../budget/link-setup';
import { atSignalWidth, signalLevels, usableDbHz } from '../budget/usable-level';
import { knowsRain, siteClimate } from '../climate/site-climate';
import { ceilingsDbHz, withCeilingDb, withoutCeilingDb } from '../compare/ratio-ceiling';
import type { Pass } from '../orbit/passes';
import { closestApproachMs } from '../pass/closest-approach';
import { GeometryBuilder } from '../pass/pass-geometry';
import { planPass } from '../pass/pass-plan';
import { passBudget } from '../pass/pass-setup';
import { planInForce, rulesInForce } from '../pass/plan-in-force';
import { type Link, widestSignalMhz } from '../scenario/link';
import { CLEAR_SKY } from '../scenario/weather';
import type { ByWidth, Mode } from '../waveforms/signal';
import type { Loop } from './settings';

/** Sends nothing. Any other action is an index into the link's modes. */
export const SILENT = -1;

/** All that is known before the pass, second by second. A policy may look ahead in it. */
export interface Briefing {
  readonly loop: Loop;
  /** By the level that they need. Levels are those of the link's widest signal, as the receiver's reports are. */
  readonly modes: readonly Mode[];
  /** The same modes, with the level that each needs at its own width. These differ only under interference. */
  readonly ownModes: readonly Mode[];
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
  /** The level of each width of signal. Left out, all are taken to follow `cn0DbHz`. */
  readonly levelsByWidth?: ByWidth<Float64Array>;
  readonly name: string;
  readonly startMs: UtcMs;
  readonly isRainy: boolean;
}

/** Whether an action is above its threshold in one second. Silence never is. */
export function actionHolds(
  { briefing, cn0DbHz, levelsByWidth }: Episode,
  action: number,
  second: number,
): boolean {
  const mode = (levelsByWidth ? briefing.ownModes : briefing.modes)[action];
  return mode !== undefined && (levelsByWidth?.(mode) ?? cn0DbHz)[second] >= mode.neededCn0DbHz;
}

export const LONGEST_MS = 30 * 60_000;

/** A pass that never ends, or lasts hours, gives its first half hour. */
export const shortened = (pass: Pass): Pass => ({
  ...pass,
  losMs: Math.min(pass.losMs, pass.aosMs + LONGEST_MS),
});

/** What a mode that interference rules out is said to need. No link reaches it. */
const OUT_OF_REACH_DBHZ = 200;

/** The level of the widest signal at which a mode is at its threshold. A stated C/I weighs more on a narrower signal. */
function neededAtWidest(mode: Mode, link: Link, clear: Budget): number {
  const widestMhz = widestSignalMhz(link);
  const ceilingAt = (widthMhz: number): number | undefined =>
    ceilingsDbHz(atSignalWidth(clear, widthMhz), 1)?.[0];
  const ownCeilingDbHz = ceilingAt(mode.symbolRateMbaud);
  if (ownCeilingDbHz === undefined || mode.symbolRateMbaud === widestMhz) return mode.neededCn0DbHz;
  if (mode.neededCn0DbHz >= ownCeilingDbHz) return OUT_OF_REACH_DBHZ;
  return withCeilingDb(
    withoutCeilingDb(mode.neededCn0DbHz, ownCeilingDbHz),
    ceilingAt(widestMhz) ?? ownCeilingDbHz,
  );
}

/** `setup.weather` is the open-loop plan's case. That plan follows the link's rules. */
export function prepareBriefing(given: LinkSetup, pass: Pass, timesMs: Float64Array, loop: Loop): Briefing {
  // A plan made for simulated weather would have seen a future.
  const weather = given.weather.kind === 'synthesized' ? CLEAR_SKY : given.weather;
  const { station, link } = given;
  const lossyModes = linkModes(link).map((mode) => ({
    ...mode,
    neededCn0DbHz: mode.neededCn0DbHz + loop.implementationLossDb,
  }));
  const computed = planPass({ ...given, weather }, pass, lossyModes);
  const rules = rulesInForce(link, pass);
  const { acm } =
    rules.length > 0 ? planInForce(computed, rules, closestApproachMs(pass, station)).plan : computed;
  const track = computed.geometry.at(timesMs);
  const clear = linkBudget({ ...computed.setup, weather: CLEAR_SKY }, track);

  const ranked = lossyModes
    .map((own) => ({ own, reported: { ...own, neededCn0DbHz: neededAtWidest(own, link, clear) } }))
    .sort((a, b) => a.reported.neededCn0DbHz - b.reported.neededCn0DbHz);
  const modes = ranked.map(({ reported }) => reported);
  const ownModes = ranked.map(({ own }) => own);
  const inReach = modes.filter((mode, action) => action === 0 || mode.neededCn0DbHz < OUT_OF_REACH_DBHZ);
  const best = acm?.bestFixed?.mode;
  const cells = cellsHolding(computed.channel.timesMs, timesMs);
  return {
    loop,
    modes,
    ownModes,
    rungs: buildLadder(inReach).map((mode) => modes.indexOf(mode)),
    acquisitionS: link.acquisitionS ?? 0,
    elevationDeg: track.elevationDeg,
    rangeKm: track.rangeKm,
    clearCn0DbHz: usableDbHz(clear, timesMs.length),
    planned: Int16Array.from(segmentsAt(acm?.segments ?? [], timesMs), ({ mode }) =>
      mode ? ownModes.indexOf(mode) : SILENT,
    ),
    fixed: Int16Array.from(cells, (cell) =>
      best && computed.channel.usableDbHz(best)[cell] - best.neededCn0DbHz >= link.marginDb
        ? ownModes.indexOf(best)
        : SILENT,
    ),
  };
}

const NO_RAIN = { rainRateMmPerH: 0, rainHeightKm: 0, rainProbabilityPercent: 0 };

/** The pass in seeded rain and scintillation. A site with no rain climate stays dry. */
export function simulateChannel(
  setup: LinkSetup,
  pass: Pass,
  timesMs: Float64Array,
  seed: number,
  isRainy: boolean,
): Pick<Episode, 'cn0DbHz' | 'levelsByWidth'> {
  const { station } = setup;
  const climate = knowsRain(setup.climate)
    ? { ...setup.climate, typed: { ...NO_RAIN, ...setup.climate.typed } }
    : siteClimate(station, { ...station.climate, ...NO_RAIN });
  const simulated: LinkSetup = {
    ...setup,
    climate,
    weather: { kind: 'synthesized', seed, rainyPercent: isRainy ? 100 : 0 },
  };
  const { link } = setup;
  const budget = passBudget(simulated, pass, new GeometryBuilder(setup, pass).at(timesMs));
  return {
    cn0DbHz: usableDbHz(budget, timesMs.length),
    levelsByWidth: hasInterference(link)
      ? signalLevels(budget, link, linkModes(link), timesMs.length)
      : undefined,
  };
}
