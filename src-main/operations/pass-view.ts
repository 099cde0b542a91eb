import { linkBudget } from '../engine/budget/link-budget';
import type { TermId } from '../engine/budget/terms';
import { CLEAR_SKY } from '../engine/scenario/weather';
import { boundaryTimesMs, type PassPlan, planPass, samplePass } from '../engine/schedule/pass-plan';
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
  readonly terms: readonly WorksheetTerm[];
  /** The ratio that the main chart draws. */
  readonly levelId: Extract<TermId, 'esn0Db' | 'ebn0Db' | 'cn0DbHz'>;
  readonly clearSkyLevel: readonly number[];
  readonly requiredMarginDb: number;
}

const MAX_POINTS = 1800;

/** Every second of a low pass; fewer of a long one, but always each switch. */
function chartTimesMs({ pass, acm }: PassPlan): UtcMs[] {
  const stepMs = 1000 * Math.ceil((pass.losMs - pass.aosMs) / 1000 / MAX_POINTS);
  const switches = acm?.segments.map((segment) => segment.startMs) ?? [];
  return [...new Set([...boundaryTimesMs(pass, stepMs), ...switches])].sort((a, b) => a - b);
}

export function computePassView(request: PassRequest): PassView {
  const { setup, pass } = locatePass(request);
  const plan = planPass(setup, pass);
  const timesMs = chartTimesMs(plan);
  const { track, budget } = samplePass(plan, timesMs);
  const levelId = (['esn0Db', 'ebn0Db'] as const).find((id) => budget.has(id)) ?? 'cn0DbHz';
  const clear = linkBudget({ ...setup, weather: CLEAR_SKY }, track);
  return {
    plan: planReport(plan),
    timesMs,
    azimuthDeg: forDisplay(track.azimuthDeg),
    terms: worksheetOf(budget),
    levelId,
    clearSkyLevel: forDisplay(
      timesMs.map((_, i) => budget.at(levelId, i) + clear.at('cn0DbHz', i) - budget.at('cn0DbHz', i)),
    ),
    requiredMarginDb: setup.link.marginDb,
  };
}

export function viewPass(services: Services, ref: PassRef): Promise<PassView> {
  return services.jobs.run('Working out the pass', 'computePassView', {
    inputs: workspaceInputs(services, spanOf(ref)),
    ref,
  });
}
