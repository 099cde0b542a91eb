import { type FormEvent, type ReactElement, type ReactNode, useMemo, useState } from 'react';
import type { AgentSummary, TrainingProgress } from '../../src-main/api/types';
import { typesetFixed } from '../../src-main/common/figures';
import { api, cancelJob, change, fieldRefusal, saveAs, upload, useGet, withId } from '../common/api';
import { Chart } from '../common/chart/chart';
import type { PlotSpec } from '../common/chart/plot-options';
import { type Column, DataTable } from '../common/data-table';
import { FormModal } from '../common/form/form-modal';
import { Choice, TextInput } from '../common/form/inputs';
import { useJobs } from '../common/jobs';
import { attempt, notify } from '../common/notices';
import { useWindow } from '../common/schedule';
import { useKeptState } from '../common/store';
import { Empty, FileButton, Panel, Problem } from '../common/widgets';
import { FIRST_DRAFT, TrialFields, trainingRequest } from './trial-fields';

const COLUMNS: Column<AgentSummary>[] = [
  { title: 'Agent', width: '200px', cell: ({ id, name }) => (id === null ? `${name} (shipped)` : name) },
  { title: 'Method', width: '64px', cell: ({ method }) => method.toUpperCase() },
  { title: 'Trained on', cell: ({ trainedOn }) => trainedOn },
  { title: 'Steps', width: '90px', isNumber: true, cell: ({ steps }) => steps.toLocaleString('en') },
  { title: 'Seed', width: '60px', isNumber: true, cell: ({ seed }) => seed },
];

/** Each kind of job reports progress in its own form, so the route cannot give it a type. */
const isTrainingNews = (news: unknown): news is TrainingProgress =>
  typeof news === 'object' && news !== null && 'curve' in news && 'references' in news;

function curveSpec({ curve, references }: TrainingProgress): PlotSpec {
  const share = (reward: number): number => (100 * reward) / (references.oracle || 1);
  return {
    x: curve.map(({ steps }) => steps / 1000),
    xAxis: { unit: 'k', label: 'Steps' },
    unit: "% of the oracle's",
    includes: 100,
    floor: share(references.reactiveTuned) - 40,
    lines: [
      { label: 'Agent', values: curve.map(({ reward }) => share(reward)), colour: '--accent', style: 'bold' },
      {
        label: 'reactive-tuned',
        values: curve.map(() => share(references.reactiveTuned)),
        colour: '--highlight',
        style: 'dashed',
      },
    ],
  };
}

function TrainingForm({
  isBusy,
  onTrained,
}: {
  isBusy: boolean;
  onTrained: (id: number) => void;
}): ReactElement {
  const { fromMs } = useWindow();
  const [draft, setDraft] = useKeptState('training draft', FIRST_DRAFT);
  const [name, setName] = useKeptState('training name', 'My agent');
  const [method, setMethod] = useKeptState<AgentSummary['method']>('training method', 'dqn');
  const [error, setError] = useState<Error>();
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    setError(undefined);
    change(api.agents.$post({ json: trainingRequest(draft, fromMs, { name, method }) })).then(({ id }) => {
      onTrained(id);
      notify({ level: 'normal', title: `${name} is trained and saved. It is entered under Compare.` });
    }, setError);
  };
  return (
    <form className="fields" onSubmit={submit}>
      <TextInput label="Name" value={name} refusal={fieldRefusal(error, 'name')} onChange={setName} />
      <Choice label="Method" value={method} options={{ dqn: 'DQN', ppo: 'PPO' }} onChange={setMethod} />
      <TrialFields
        draft={draft}
        isTraining
        onChange={setDraft}
        refusal={(field) => fieldRefusal(error, field)}
      />
      <button type="submit" className="primary full" disabled={isBusy}>
        Train an agent
      </button>
      {error && (
        <div className="full">
          <Problem message={error.message} />
        </div>
      )}
    </form>
  );
}

export function AgentsView({ switcher }: { switcher: ReactNode }): ReactElement {
  const agents = useGet(api.agents, {}).data ?? [];
  const [picked, setPicked] = useState<number | string>('dqn');
  const [isRemoving, setRemoving] = useState(false);
  const agent = agents.find(({ id, name }) => (id ?? name) === picked) ?? agents[0];
  // A shipped agent has no id, and cannot be exported or removed.
  const savedId = agent?.id;
  const job = useJobs().find(({ label }) => label === 'Training');
  const progress: unknown = job ? job.news : agent;
  const news = isTrainingNews(progress) ? progress : undefined;
  const spec = useMemo(() => news && news.curve.length > 1 && curveSpec(news), [news]);
  return (
    <>
      <Panel title="Training" heading={switcher}>
        <TrainingForm isBusy={job !== undefined} onTrained={setPicked} />
      </Panel>
      <div className="column">
        <Panel
          title="Learning curve"
          className="replay"
          tools={
            job && (
              <>
                <progress aria-label="Training" value={job.share} /> {typesetFixed(100 * job.share, 0)} %
                <button type="button" onClick={() => attempt(() => cancelJob(job.id))}>
                  Cancel training
                </button>
              </>
            )
          }
        >
          {spec ? (
            <Chart title="Reward on simulated episodes that it did not learn from" spec={spec} />
          ) : (
            <Empty>{job ? 'Making episodes and tuning the classical policies…' : 'Pick an agent.'}</Empty>
          )}
        </Panel>
        <Panel
          title="Agents"
          className="agents"
          tools={
            <>
              <FileButton
                label="Import…"
                onFile={async (file) => setPicked((await upload(api.agents.import, file)).id)}
              />
              <button
                type="button"
                disabled={!savedId}
                onClick={() =>
                  savedId &&
                  attempt(async () =>
                    saveAs(`${agent.name}.json`, await api.agents[':id'].file.$get(withId(savedId))),
                  )
                }
              >
                Export
              </button>
              <button type="button" disabled={!savedId} onClick={() => setRemoving(true)}>
                Remove…
              </button>
            </>
          }
        >
          <DataTable
            label="Agents"
            rows={agents}
            columns={COLUMNS}
            selected={agent}
            onSelect={({ id, name }) => setPicked(id ?? name)}
          />
        </Panel>
      </div>
      {isRemoving && savedId && (
        <FormModal
          title="Remove this agent"
          submitLabel="Remove"
          onSubmit={() => change(api.agents[':id'].$delete(withId(savedId)))}
          onClose={() => setRemoving(false)}
        >
          {() => <p>{agent.name} will be gone, unless you have exported it.</p>}
        </FormModal>
      )}
    </>
  );
}
