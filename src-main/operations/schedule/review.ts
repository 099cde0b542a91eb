import type { UtcMs } from '../../engine/base/units';
import { checkScenario } from '../../formats/scenario-file';
import type { ReviewRow } from '../../queries/schedule/review-list';
import type { SettingImpact } from '../../queries/schedule/setting-impact';
import type { Services } from '../services';
import { decideEach, type Edit } from './decide';
import { scenarioInputs, workspaceInputs } from './workspace-inputs';

/** A row of the review list, as the operator saw it. */
export type ReviewedContact = Pick<
  ReviewRow,
  'decisionId' | 'revision' | 'stationId' | 'linkId' | 'aos' | 'los' | 'newFingerprint'
>;

/**
 * Approves the new plans, with their overrides, and gives the refusal of each that cannot be approved.
 * One may be in the way of another until it has moved itself, so those that are refused are tried again while any succeeds.
 */
export function approveReviewed(
  services: Services,
  scenarioId: number,
  rows: readonly ReviewedContact[],
  reason?: string,
): (string | null)[] {
  const refusals: (string | null)[] = rows.map(() => '');
  for (let waiting = [...rows.keys()]; ; ) {
    const edits = waiting.map((index): Edit => {
      const { decisionId, revision, stationId, linkId, aos, los, newFingerprint } = rows[index];
      const ref = { decisionId, stationId, linkId, aosMs: Date.parse(aos), losMs: Date.parse(los) };
      return {
        scenarioId,
        ref,
        revision,
        reason,
        action: { type: 'approve', fingerprint: newFingerprint ?? '' },
      };
    });
    for (const [i, refusal] of decideEach(services, edits).entries()) refusals[waiting[i]] = refusal;
    const refused = waiting.filter((index) => refusals[index] !== null);
    if (refused.length === 0 || refused.length === waiting.length) return refusals;
    waiting = refused;
  }
}

const NO_IMPACT: SettingImpact = {
  approved: 0,
  affected: 0,
  toReview: 0,
  willNotClose: 0,
  inMaintenance: [],
};

/** Nothing is saved. `fromMs` is the app's clock, which may be set to another time than the computer's. */
export async function previewSave(
  services: Services,
  scenarioId: number,
  draft: unknown,
  fromMs: UtcMs,
): Promise<SettingImpact> {
  const scenario = checkScenario(draft);
  const lastMs = services.workspace.decisions.lastApprovedMs(scenarioId);
  if (lastMs === undefined || lastMs <= fromMs) return NO_IMPACT;
  const window = { fromMs, toMs: lastMs };
  return services.jobs.run('Checking the approved contacts', 'computeSettingImpact', {
    before: workspaceInputs(services, window, scenarioId),
    after: scenarioInputs(services, window, scenario),
    window,
  });
}
