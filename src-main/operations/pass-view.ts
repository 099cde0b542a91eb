import { linkBudget } from '../engine/budget/link-budget';
import { orbitAltitudeKm } from '../engine/budget/point-budget';
import type { Pins, TermId } from '../engine/budget/terms';
import { knowsRain } from '../engine/climate/site-climate';
import { CLEAR_SKY, type Weather } from '../engine/scenario/weather';
import { boundaryTimesMs, type PassPlan, planPass, riskOf, samplePass } from '../engine/schedule/pass-plan';
import type { UtcMs } from '../engine/units';
import { locatePass, type PassRef, type PassRequest, spanOf } from './locate-pass';
import { workspaceInputs } from './planning-inputs';
import { type PlanReport, planReport } from './reports';
import type { Services } from './services';
import { forDisplay, type WorksheetTerm, worksheetOf } from './worksheet';

export interface PassView {
  readonly plan: PlanReport;
  readonly timesMs: readonly UtcMs[];
  readonly azimuthDeg: readonly number[];
  readonly orbitAltitudeKm: readonly number[];
  readonly terms: readonly WorksheetTerm[];
  /** The ratio that the main chart draws. */
  readonly levelId: Extract<TermId, 'esn0Db' | 'ebn0Db' | 'cn0DbHz'>;
  readonly clearSkyLevel: readonly number[];
  /** The level that is undercut for each of these shares of the year. Empty without a rain climate. */
  readonly bands: readonly { readonly percent: number; readonly level: readonly number[] }[];
  /** The level at which the margin is zero; null while the link is down. */
  readonly thresholdLevel: readonly (number | null)[];
  readonly requiredMarginDb: number;
}

const BAND_PERCENTS = [1, 0.1, 0.01];

const MAX_POINTS = 1800;

/** Every second of a low pass; fewer of a long one, but always each switch. */
function chartTimesMs({ pass, acm }: PassPlan): UtcMs[] {
  const stepMs = 1000 * Math.ceil((pass.losMs - pass.aosMs) / 1000 / MAX_POINTS);
  const switches = acm?.segments.map((segment) => segment.startMs) ?? [];
  return [...new Set([...boundaryTimesMs(pass, stepMs), ...switches])].sort((a, b) => a - b);
}

export function passViewOf(plan: PassPlan): PassView {
  const { setup } = plan;
  const timesMs = chartTimesMs(plan);
  const { track, budget, segments } = samplePass(plan, timesMs);
  // Where the symbol rate changes, Es/N0 jumps with it, and only C/N0 shows the pass.
  const hasOneRate =
    budget.has('symbolRateMbaud') && new Set(plan.modes.map((mode) => mode.symbolRateMbaud)).size <= 1;
  const levelId = hasOneRate ? 'esn0Db' : !plan.acm && budget.has('ebn0Db') ? 'ebn0Db' : 'cn0DbHz';
  const { percent: _pinned, ...pins } = setup.pins ?? {};
  const levelIn = (weather: Weather): number[] => {
    const other = linkBudget({ ...setup, pins, weather }, track);
    return forDisplay(
      timesMs.map((_, i) => budget.at(levelId, i) + other.at('cn0DbHz', i) - budget.at('cn0DbHz', i)),
    );
  };
  return {
    plan: planReport(plan, riskOf(plan)),
    timesMs,
    azimuthDeg: forDisplay(track.azimuthDeg),
    orbitAltitudeKm: forDisplay(
      track.rangeKm.map((rangeKm, i) =>
        orbitAltitudeKm(rangeKm, track.elevationDeg[i], setup.station.altitudeM),
      ),
    ),
    terms: worksheetOf(budget),
    levelId,
    clearSkyLevel: levelIn(CLEAR_SKY),
    bands: knowsRain(setup.climate)
      ? BAND_PERCENTS.map((percent) => ({ percent, level: levelIn({ kind: 'statistical', percent }) }))
      : [],
    thresholdLevel: segments.map(({ mode }, i) =>
      mode ? Number((budget.at(levelId, i) - budget.at('marginDb', i)).toFixed(4)) : null,
    ),
    requiredMarginDb: setup.link.marginDb,
  };
}

export function computePassView(request: PassRequest): PassView {
  const { setup, pass } = locatePass(request);
  return passViewOf(planPass(setup, pass));
}

export function viewPass(services: Services, ref: PassRef, pins?: Pins): Promise<PassView> {
  const inputs = { ...workspaceInputs(services, spanOf(ref)), pins };
  return services.jobs.run('Working out the pass', 'computePassView', { inputs, ref });
}
