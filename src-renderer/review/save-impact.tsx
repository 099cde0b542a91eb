import { type ReactElement, useState } from 'react';
import type { Scenario, SettingImpact } from '../../src-main/api/types';
import { api, changeInSeries, readReply, withId } from '../common/api';
import { clockNowMs } from '../common/clock';
import { FormModal } from '../common/form/form-modal';
import { counted } from '../common/format';
import { notify } from '../common/notices';
import { Status } from '../common/status';
import { Store, useStore } from '../common/store';
import { Tick } from '../common/widgets';

interface Question {
  readonly scenarioId: number;
  readonly impact: SettingImpact;
  /** Gives false if the scenario was not saved. */
  readonly save: () => Promise<boolean>;
}

const question = new Store<Question | null>(null);

const EDITS_PER_REQUEST = 100;

/** Saves at once if no approved contact is affected, and otherwise asks first. */
export async function saveAfterAsking(
  scenarioId: number,
  scenario: Scenario,
  save: Question['save'],
): Promise<void> {
  const request = { ...withId(scenarioId), json: { scenario, fromMs: Math.round(clockNowMs()) } };
  // A scenario that cannot be planned is left to the save, which shows each refusal at its field.
  const impact = await readReply(api.scenarios[':id'].impact.$post(request)).catch(() => undefined);
  if (impact && impact.affected > 0) question.set({ scenarioId, impact, save });
  else await save();
}

async function reopenForMaintenance({ scenarioId, impact }: Question): Promise<void> {
  const edits = impact.inMaintenance.map((contact) => ({
    ...contact,
    scenarioId,
    reason: 'Maintenance',
    action: { type: 'reopen' as const },
  }));
  const details: string[] = [];
  await changeInSeries(async () => {
    for (let start = 0; start < edits.length; start += EDITS_PER_REQUEST) {
      const { refusals } = await readReply(
        api.decisions.batch.$post({ json: edits.slice(start, start + EDITS_PER_REQUEST) }),
      );
      details.push(...refusals.filter((refusal) => refusal !== null));
    }
  });
  notify({
    level: details.length > 0 ? 'caution' : 'normal',
    title: `${counted(edits.length - details.length, 'contact')} reopened for the maintenance. Another antenna takes those that it can, as drafts.`,
    details,
  });
}

function ImpactForm({ asked }: { asked: Question }): ReactElement {
  const { approved, affected, toReview, willNotClose, inMaintenance } = asked.impact;
  const [reopens, setReopens] = useState(true);
  const submit = async (): Promise<void> => {
    const isSaved = await asked.save();
    if (isSaved && reopens && inMaintenance.length > 0) await reopenForMaintenance(asked);
  };
  const reviewCount = toReview - (reopens ? inMaintenance.length : 0);
  return (
    <FormModal
      title="Save these settings?"
      submitLabel="Save"
      onSubmit={submit}
      onClose={() => question.set(null)}
    >
      {() => (
        <>
          <p>
            This affects {affected} of the {counted(approved, 'approved contact')} still to come.{' '}
            {reviewCount > 0
              ? `${reviewCount} will need review. Approved plans never change by themselves.`
              : 'None will need review.'}
          </p>
          {willNotClose > 0 && (
            <Status level="critical">{counted(willNotClose, 'approved plan')} will no longer close.</Status>
          )}
          {inMaintenance.length > 0 && (
            <Tick isOn={reopens} onChange={setReopens}>
              Reopen the {counted(inMaintenance.length, 'contact')} within the maintenance. Their overrides
              are kept.
            </Tick>
          )}
        </>
      )}
    </FormModal>
  );
}

export function SaveImpactDialog(): ReactElement | null {
  const asked = useStore(question);
  return asked && <ImpactForm asked={asked} />;
}
