import { segmentsAt } from '../../engine/acm/plan';
import type { UtcMs } from '../../engine/base/units';
import { budgetInWeather, usableDbHz, usableId } from '../../engine/budget/link-budget';
import type { LinkSetup } from '../../engine/budget/link-setup';
import type { TermId } from '../../engine/budget/terms';
import { knowsRain } from '../../engine/climate/site-climate';
import type { Contact } from '../../engine/decisions/contact';
import type { Drift } from '../../engine/decisions/drift';
import type { MaskPoint } from '../../engine/orbit/horizon-mask';
import type { Track } from '../../engine/orbit/look-angles';
import { orbitAltitudeKm } from '../../engine/orbit/round-earth';
import { boundaryTimesMs } from '../../engine/pass/pass-geometry';
import { assessRisk, planPass, samplePass, uplinkSetup } from '../../engine/pass/pass-plan';
import { CLEAR_SKY, type WeatherCase } from '../../engine/scenario/weather';
import type { PlanningInputs } from '../../engine/schedule/planning-inputs';
import { type ContactReport, contactReport } from './contact-report';
import { locatePass, type PassRef } from './locate-pass';
import { type ModeReport, modeReport, type PlanReport, planReport } from './reports';
import { buildWorksheet, forDisplay, type WorksheetTerm } from './worksheet';

export interface PassView {
  readonly plan: ContactReport;
  /** Set where overrides or trimming make the plan in force differ from it. */
  readonly computed?: { readonly plan: PlanReport; readonly thresholdLevel: readonly (number | null)[] };
  /** True when this is the present prediction for a pass whose approved plan is another. */
  readonly isPreview: boolean;
  readonly isUplink?: boolean;
  /** What the overrides' offsets count from. */
  readonly originMs: UtcMs;
  /** Those that an override can force. */
  readonly modes: readonly (ModeReport & { readonly key: string; readonly neededCn0DbHz: number })[];
  readonly canUndo: boolean;
  readonly canRedo: boolean;
  readonly minDwellS: number;
  readonly horizon: { readonly minElevationDeg: number; readonly mask: readonly MaskPoint[] };
  readonly timesMs: readonly UtcMs[];
  readonly azimuthDeg: readonly number[];
  readonly orbitAltitudeKm: readonly number[];
  readonly terms: readonly WorksheetTerm[];
  /** The ratio that the main chart draws. */
  readonly levelId: TermId;
  readonly clearSkyLevel: readonly number[];
  /** The level that is undercut for each of these shares of the year. Empty without a rain climate. */
  readonly bands: readonly { readonly percent: number; readonly level: readonly number[] }[];
  /** For forecast rain: the level at the hour's mean rate, and at twice the planned allowance. */
  readonly showerRange?: readonly [mean: readonly number[], heavy: readonly number[]];
  /** The level at which the margin is zero; null while the link is down. */
  readonly thresholdLevel: readonly (number | null)[];
  readonly requiredMarginDb: number;
}

export const BAND_PERCENTS = [1, 0.1, 0.01];

const MAX_POINTS = 1800;

/** Every second of a low pass; fewer of a long one, but always each switch. */
function chartTimesMs({ inForce: { pass, acm } }: Contact): UtcMs[] {
  const stepMs = 1000 * Math.ceil((pass.losMs - pass.aosMs) / 1000 / MAX_POINTS);
  const switches = acm?.segments.map((segment) => segment.startMs) ?? [];
  return [...new Set([...boundaryTimesMs(pass, stepMs), ...switches])].sort((a, b) => a - b);
}

let lastLevels: { setup: LinkSetup; times: string; byWeather: Map<string, Float64Array> } | undefined;

/** The usable C/N0 in other weather. No override changes it, so it is kept from one edit to the next. */
function otherWeathers(setup: LinkSetup, track: Track): (weather: WeatherCase) => Float64Array {
  const times = track.timeMs.join();
  if (lastLevels?.setup !== setup || lastLevels.times !== times)
    lastLevels = { setup, times, byWeather: new Map() };
  const { byWeather } = lastLevels;
  return (weather) => {
    const key = JSON.stringify(weather);
    const levels =
      byWeather.get(key) ?? usableDbHz(budgetInWeather(setup, track, weather), track.timeMs.length);
    byWeather.set(key, levels);
    return levels;
  };
}

function buildPassView(contact: Contact, drift: Drift | null, isPreview: boolean): PassView {
  const { inForce: plan, computed, decision } = contact;
  const { setup } = plan;
  const { weather } = setup;
  const timesMs = chartTimesMs(contact);
  const { track, budget, segments } = samplePass(plan, timesMs);
  // Where the symbol rate changes, Es/N0 jumps with it, and only C/N0 shows the pass.
  const hasOneRate =
    budget.has('symbolRateMbaud') && new Set(plan.modes.map((mode) => mode.symbolRateMbaud)).size <= 1;
  const usable = usableId(budget);
  const thermalId = hasOneRate ? 'esn0Db' : !plan.acm && budget.has('ebn0Db') ? 'ebn0Db' : 'cn0DbHz';
  const levelId = usable === 'cn0DbHz' ? thermalId : hasOneRate ? 'cToNPlusIDb' : usable;
  const usableIn = otherWeathers(setup, track);
  const levelIn = (otherWeather: WeatherCase): number[] =>
    forDisplay(usableIn(otherWeather).map((levelDbHz, i) => levelDbHz + levelOverCn0(i)));
  const computedModes =
    computed.acm && (contact.overrides.length > 0 || computed.volumeBits !== plan.volumeBits)
      ? segmentsAt(computed.acm.segments, timesMs)
      : undefined;
  const levels = budget.series(levelId, timesMs.length);
  const usables = usableDbHz(budget, timesMs.length);
  const levelOverCn0 = (i: number): number => levels[i] - usables[i];
  return {
    plan: contactReport(contact, drift, assessRisk(plan)),
    computed: computedModes && {
      plan: planReport(computed, assessRisk(computed)),
      thresholdLevel: computedModes.map(({ mode }, i) => mode && mode.neededCn0DbHz + levelOverCn0(i)),
    },
    isPreview,
    originMs: contact.originMs,
    modes: plan.modes
      .toSorted((a, b) => a.neededCn0DbHz - b.neededCn0DbHz)
      .map((mode) => ({
        ...modeReport(mode, setup.link),
        key: mode.modcod.key,
        neededCn0DbHz: mode.neededCn0DbHz,
      })),
    canUndo: Boolean(decision?.undo.length),
    canRedo: Boolean(decision?.redo.length),
    minDwellS: setup.link.minDwellS,
    horizon: { minElevationDeg: setup.station.minElevationDeg, mask: setup.station.mask ?? [] },
    timesMs,
    azimuthDeg: forDisplay(track.azimuthDeg),
    orbitAltitudeKm: forDisplay(
      track.rangeKm.map((rangeKm, i) =>
        orbitAltitudeKm(rangeKm, track.elevationDeg[i], setup.station.altitudeM),
      ),
    ),
    terms: buildWorksheet(budget),
    levelId,
    clearSkyLevel: levelIn(CLEAR_SKY),
    bands: knowsRain(setup.climate)
      ? BAND_PERCENTS.map((percent) => ({ percent, level: levelIn({ kind: 'statistical', percent }) }))
      : [],
    showerRange:
      weather.kind === 'forecast' && weather.meanRainMmPerH > 0
        ? [
            levelIn({ ...weather, showerFactor: 1 }),
            levelIn({ ...weather, showerFactor: 2 * weather.showerFactor }),
          ]
        : undefined,
    thresholdLevel: segments.map(({ mode }, i) =>
      mode ? Math.round(1e4 * (levels[i] - budget.at('marginDb', i))) / 1e4 : null,
    ),
    requiredMarginDb: setup.link.marginDb,
  };
}

export interface PassQuestion {
  readonly ref: PassRef;
  /** For an approved pass: the plan that approving it again would give. A pin implies it. */
  readonly wantsPresent?: boolean;
  /** The uplink's budget and plan, with the downlink's standing. */
  readonly wantsUplink?: boolean;
}

export function computePassView({
  inputs,
  ref,
  wantsPresent,
  wantsUplink,
}: PassQuestion & { inputs: PlanningInputs }): PassView {
  const { contact, present, drift } = locatePass(wantsUplink ? { ...inputs, pins: undefined } : inputs, ref);
  const shown = (wantsPresent || Object.keys(inputs.pins ?? {}).length > 0) && present ? present : contact;
  if (!wantsUplink) return buildPassView(shown, drift, shown !== contact);
  const uplink = planPass({ ...uplinkSetup(shown.inForce.setup), pins: inputs.pins }, shown.inForce.pass);
  const view = buildPassView(
    { ...shown, computed: uplink, inForce: uplink, overrides: [] },
    drift,
    shown !== contact,
  );
  return {
    ...view,
    isUplink: true,
    plan: { ...view.plan, uplink: planReport({ ...shown.inForce, uplink }).uplink },
  };
}
