import type { ReactElement } from 'react';
import type { Loop } from '../../src-main/api/types';
import { api, type JsonBody, useGet } from '../common/api';
import { satelliteName, useAppState } from '../common/app-state';
import { Choice, type NumberEntry, QuantityInput, uncheckedNumber } from '../common/form/inputs';

/** The form's fields, not yet checked. `arena` is "scenario", "held-out", "training" or a record's key. */
export type TrialDraft = { readonly arena: string } & Readonly<
  Record<Exclude<keyof Loop, 'history'> | 'seed' | 'episodes' | 'steps', NumberEntry>
>;

export const FIRST_DRAFT: TrialDraft = {
  arena: 'scenario',
  seed: 1,
  episodes: 100,
  steps: 300_000,
  stepS: 1,
  delayS: 1,
  noiseDb: 0.3,
  implementationLossDb: 0,
  rainyPercent: 25,
};

const WEEK_HOURS = 168;

export type ContestRequest = JsonBody<typeof api.policies.contest.$post>;
type TrainingRequest = JsonBody<typeof api.agents.$post>;

function simulatedArena(arena: string, fromMs: number): TrainingRequest['arena'] | undefined {
  if (arena === 'scenario') return { kind: arena, fromMs, hours: WEEK_HOURS };
  return arena === 'training' || arena === 'held-out' ? { kind: arena } : undefined;
}

const loopSettings = (draft: TrialDraft): ContestRequest['loop'] => ({
  stepS: uncheckedNumber(draft.stepS),
  delayS: uncheckedNumber(draft.delayS),
  noiseDb: uncheckedNumber(draft.noiseDb),
  implementationLossDb: uncheckedNumber(draft.implementationLossDb),
  rainyPercent: uncheckedNumber(draft.rainyPercent),
});

export function contestRequest(draft: TrialDraft, fromMs: number, agentIds: number[]): ContestRequest {
  return {
    arena: simulatedArena(draft.arena, fromMs) ?? { kind: 'log', key: draft.arena },
    seed: uncheckedNumber(draft.seed),
    loop: loopSettings(draft),
    episodes: uncheckedNumber(draft.episodes),
    agentIds,
  };
}

export function trainingRequest(
  draft: TrialDraft,
  fromMs: number,
  agent: Pick<TrainingRequest, 'name' | 'method'>,
): TrainingRequest {
  return {
    // The training form offers only simulated passes.
    arena: simulatedArena(draft.arena, fromMs) ?? { kind: 'training' },
    seed: uncheckedNumber(draft.seed),
    loop: loopSettings(draft),
    steps: uncheckedNumber(draft.steps),
    ...agent,
  };
}

interface Props {
  readonly draft: TrialDraft;
  readonly isTraining?: boolean;
  readonly refusal: (field: string) => string | undefined;
  readonly onChange: (draft: TrialDraft) => void;
}

export function TrialFields({ draft, isTraining, refusal, onChange }: Props): ReactElement {
  const state = useAppState();
  const records = (useGet(api.logs, {}).data ?? []).filter(({ label }) => /N0|SNR/.test(label));
  const number = (key: Exclude<keyof TrialDraft, 'arena'>, label: string, unit = ''): ReactElement => (
    <QuantityInput
      label={label}
      unit={unit}
      value={draft[key]}
      refusal={refusal(key) ?? refusal(`loop.${key}`)}
      onChange={(value) => onChange({ ...draft, [key]: value })}
    />
  );
  const others: [string, string][] = isTraining
    ? [['training', 'The built-in training sites']]
    : [
        ['held-out', 'Sites and bands that no shipped agent has seen'],
        ...records.map(({ key, noradId, label, isSimulated }): [string, string] => [
          key,
          `Log of ${satelliteName(state, noradId)}, ${label}${isSimulated ? ' (simulated)' : ''}`,
        ]),
      ];
  return (
    <>
      <Choice
        label="Passes"
        isWide
        value={draft.arena}
        options={[['scenario', "This scenario's coming week"], ...others]}
        onChange={(arena) => onChange({ ...draft, arena })}
      />
      {isTraining ? number('steps', 'Steps') : number('episodes', 'Episodes')}
      {number('seed', 'Seed')}
      {number('rainyPercent', 'Rainy episodes', '%')}
      {number('stepS', 'Step', 's')}
      {number('delayS', 'Feedback delay', 's')}
      {number('noiseDb', 'Estimator noise', 'dB')}
      {number('implementationLossDb', 'Extra modem loss', 'dB')}
    </>
  );
}
