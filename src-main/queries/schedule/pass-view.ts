import type { PassPointing } from '../../common/pass-pointing';
import { segmentsAt } from '../../engine/acm/plan';
import { picked } from '../../engine/base/arrays';
import { cellsHolding } from '../../engine/base/spans';
import type { UtcMs } from '../../engine/base/units';
import type { PassGeometry } from '../../engine/budget/geometry';
import type { Budget } from '../../engine/budget/graph';
import { hasInterference } from '../../engine/budget/interference-rules';
import { budgetInWeather } from '../../engine/budget/link-budget';
import { forecastInForce, type LinkSetup } from '../../engine/budget/link-setup';
import type { TermId } from '../../engine/budget/terms';
import { usableDbHz, withSameWidths } from '../../engine/budget/usable-level';
import { knowsRain } from '../../engine/climate/site-climate';
import type { Contact } from '../../engine/decisions/contact';
import type { ApprovalCheck } from '../../engine/decisions/review';
import type { MaskPoint } from '../../engine/orbit/horizon-mask';
import { orbitAltitudeKm } from '../../engine/orbit/round-earth';
import { assessRisk } from '../../engine/pass/assess-risk';
import { type PassPlan, planPass } from '../../engine/pass/pass-plan';
import { samplePass } from '../../engine/pass/pass-samples';
import { uplinkSetup } from '../../engine/pass/pass-setup';
import { uplinkWithin } from '../../engine/pass/plan-in-force';
import { boundaryTimesMs } from '../../engine/pass/sample-times';
import { signalWidthsMhz } from '../../engine/scenario/link';
import { CLEAR_SKY, type WeatherCase } from '../../engine/scenario/weather';
import type { PlanningInputs } from '../../engine/schedule/planning-inputs';
import { type ContactReport, contactReport } from './contact-report';
import { locatePass, type PassRef } from './locate-pass';
import { newestPointing, presentMarginsDb } from './newest-pointing';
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
  /** The usable level at each symbol rate, where interference makes it depend on the rate. */
  readonly levelsByRate?: readonly {
    readonly symbolRateMbaud: number;
    readonly levelDbHz: readonly number[];
  }[];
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
  /**
   * For an approved plan, whose own figures keep the orbit that it was approved with. Missing once the pass is flown,
   * or if it no longer happens. Read it through `pointingToUse`.
   */
  readonly newestPointing?: PassPointing;
}

export const BAND_PERCENTS = [1, 0.1, 0.01];

const MAX_POINTS = 1800;

/** Every second of a low pass; fewer of a long one, but always each switch of the plan that is flown. */
function chartTimesMs(contact: Contact, flown = contact): UtcMs[] {
  const { pass } = contact.inForce;
  const stepMs = 1000 * Math.ceil((pass.losMs - pass.aosMs) / 1000 / MAX_POINTS);
  const switches = flown.inForce.segments
    .map((segment) => segment.startMs)
    .filter((timeMs) => timeMs >= pass.aosMs && timeMs <= pass.losMs);
  return [...new Set([...boundaryTimesMs(pass, stepMs), ...switches])].sort((a, b) => a - b);
}

let lastBudgets: { setup: LinkSetup; times: string; byWeather: Map<string, Budget> } | undefined;

/** The budget in other weather. No override changes it, so it is kept from one edit to the next. */
function otherWeathers(setup: LinkSetup, track: PassGeometry): (weather: WeatherCase) => Budget {
  const times = track.timeMs.join();
  if (lastBudgets?.setup !== setup || lastBudgets.times !== times)
    lastBudgets = { setup, times, byWeather: new Map() };
  const { byWeather } = lastBudgets;
  return (weather) => {
    const key = JSON.stringify(weather);
    const budget = byWeather.get(key) ?? budgetInWeather(setup, track, weather);
    byWeather.set(key, budget);
    return budget;
  };
}

/** The ratio that the main chart draws. Where the symbol rate changes, Es/N0 jumps with it, and only C/N0 shows the pass. */
function chartLevelId({ modes, acm }: PassPlan, budget: Budget): TermId {
  const hasOneRate =
    budget.has('symbolRateMbaud') && new Set(modes.map((mode) => mode.symbolRateMbaud)).size <= 1;
  if (budget.has('cni0DbHz')) return hasOneRate ? 'cToNPlusIDb' : 'cni0DbHz';
  if (hasOneRate) return 'esn0Db';
  return !acm && budget.has('ebn0Db') ? 'ebn0Db' : 'cn0DbHz';
}

function levelsByRate(
  { setup: { link }, channel }: PassPlan,
  timesMs: readonly UtcMs[],
): PassView['levelsByRate'] {
  const widthsMhz = signalWidthsMhz(link);
  if (!hasInterference(link) || widthsMhz.length < 2) return undefined;
  const cells = cellsHolding(channel.timesMs, timesMs);
  return widthsMhz.map((symbolRateMbaud) => ({
    symbolRateMbaud,
    levelDbHz: forDisplay(picked(channel.usableDbHz({ symbolRateMbaud }), cells)),
  }));
}

function buildPassView(contact: Contact, check: ApprovalCheck | undefined, isPreview: boolean): PassView {
  const { inForce: plan, computed, decision } = contact;
  const { setup } = plan;
  const forecast = forecastInForce(setup);
  const timesMs = chartTimesMs(contact);
  const { track, budget, segments } = samplePass(plan, timesMs);
  const levelId = chartLevelId(plan, budget);
  const levels = budget.series(levelId, timesMs.length);
  const usables = usableDbHz(budget, timesMs.length);
  const levelOverCn0 = (i: number): number => levels[i] - usables[i];
  const budgetIn = otherWeathers(setup, track);
  const levelIn = (otherWeather: WeatherCase): number[] => {
    const other = withSameWidths(budgetIn(otherWeather), budget);
    return forDisplay(usableDbHz(other, timesMs.length).map((levelDbHz, i) => levelDbHz + levelOverCn0(i)));
  };
  const differsFromComputed = contact.overrides.length > 0 || computed.volumeBits !== plan.volumeBits;
  const computedModes = differsFromComputed
    ? computed.acm && segmentsAt(computed.acm.segments, timesMs)
    : null;
  return {
    plan: contactReport(contact, check, assessRisk(plan)),
    computed: differsFromComputed
      ? {
          plan: planReport(computed, assessRisk(computed)),
          thresholdLevel:
            computedModes?.map(({ mode }, i) => mode && mode.neededCn0DbHz + levelOverCn0(i)) ?? [],
        }
      : undefined,
    isPreview,
    originMs: contact.originMs,
    modes: plan.modes
      .toSorted((a, b) => a.neededCn0DbHz - b.neededCn0DbHz)
      .map((mode) => ({
        ...modeReport(mode, setup.link),
        key: mode.modcod.key,
        neededCn0DbHz: mode.neededCn0DbHz,
      })),
    levelsByRate: levelsByRate(plan, timesMs),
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
      forecast && forecast.meanRainMmPerH > 0
        ? [
            levelIn({ ...forecast, showerFactor: 1 }),
            levelIn({ ...forecast, showerFactor: 2 * forecast.showerFactor }),
          ]
        : undefined,
    thresholdLevel: segments.map(({ mode }, i) =>
      mode ? Math.round(1e4 * (levels[i] - budget.at('marginDb', i))) / 1e4 : null,
    ),
    requiredMarginDb: setup.link.marginDb,
  };
}

/** Adds the newest pointing to the view of an approved plan. */
function withNewestPointing(view: PassView, shown: Contact, present: Contact | undefined): PassView {
  if (!present || present === shown) return view;
  const timesMs = chartTimesMs(present, shown);
  const marginDb = view.isUplink ? [] : presentMarginsDb(shown.inForce, present.inForce, timesMs);
  return {
    ...view,
    newestPointing: { ...newestPointing(present, timesMs, view.plan.frequencyGhz), marginDb },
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
  const { contact, present, check } = locatePass(wantsUplink ? { ...inputs, pins: undefined } : inputs, ref);
  const shown = (wantsPresent || Object.keys(inputs.pins ?? {}).length > 0) && present ? present : contact;
  if (!wantsUplink) return withNewestPointing(buildPassView(shown, check, shown !== contact), shown, present);
  const wholeUplink = planPass(
    { ...uplinkSetup(shown.inForce.setup), pins: inputs.pins },
    shown.inForce.pass,
  );
  const uplink = uplinkWithin(wholeUplink, shown.span);
  const view = buildPassView(
    { ...shown, computed: uplink, inForce: uplink, overrides: [] },
    check,
    shown !== contact,
  );
  const uplinkView = {
    ...view,
    isUplink: true,
    plan: { ...view.plan, uplink: planReport({ ...shown.inForce, uplink }).uplink },
  };
  return withNewestPointing(uplinkView, shown, present);
}
