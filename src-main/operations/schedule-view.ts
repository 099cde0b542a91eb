import { InputError } from '../engine/input-error';
import type { Skipped } from '../engine/orbit/passes';
import { riskOf } from '../engine/schedule/pass-plan';
import { type PlanningInputs, planScenario } from '../engine/schedule/scenario-plan';
import { isoTime, type TimeSpan } from '../engine/units';
import { workspaceInputs } from './planning-inputs';
import { type PlanReport, planReport } from './reports';
import { type SampleReport, sampleTable } from './sample-table';
import type { Services } from './services';

export interface ScheduledPass extends PlanReport {
  readonly scheduled: boolean;
  readonly samples?: readonly SampleReport[];
}

export interface ScheduleView {
  readonly from: string;
  readonly to: string;
  readonly passes: readonly ScheduledPass[];
  readonly skipped: readonly Skipped[];
}

export interface ScheduleRequest {
  readonly inputs: PlanningInputs;
  readonly window: TimeSpan;
  /** If set, each pass gets a table of samples. */
  readonly sampleStepMs?: number;
  readonly withRisk?: boolean;
}

const MAX_SAMPLES = 500_000;

export function computeSchedule(
  { inputs, window, sampleStepMs, withRisk }: ScheduleRequest,
  onProgress?: (share: number) => void,
): ScheduleView {
  const { plans, scheduled, skipped } = planScenario(inputs, window, onProgress);
  const totalMs = plans.reduce((sum, { pass }) => sum + pass.losMs - pass.aosMs, 0);
  if (sampleStepMs && totalMs / sampleStepMs > MAX_SAMPLES) {
    throw new InputError('That would be more than 500,000 samples. Take a longer step or fewer hours.');
  }
  return {
    from: isoTime(window.fromMs),
    to: isoTime(window.toMs),
    passes: plans.map((plan) => ({
      ...planReport(plan, withRisk ? riskOf(plan) : null),
      scheduled: scheduled.has(plan),
      samples: sampleStepMs ? sampleTable(plan, sampleStepMs) : undefined,
    })),
    skipped,
  };
}

export function viewSchedule(
  services: Services,
  window: TimeSpan,
  sampleStepMs?: number,
): Promise<ScheduleView> {
  return services.jobs.run('Planning', 'computeSchedule', {
    inputs: workspaceInputs(services, window),
    window,
    sampleStepMs,
  });
}
