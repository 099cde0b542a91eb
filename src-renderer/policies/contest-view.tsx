import { skipToken } from '@tanstack/react-query';
import { type FormEvent, type ReactElement, type ReactNode, useState } from 'react';
import type { Contest, Interval, Standing } from '../../src-main/api/types';
import { significant, typesetFixed } from '../../src-main/common/figures';
import { api, fieldRefusal, useGet, usePost } from '../common/api';
import { type Column, DataTable } from '../common/data-table';
import { signed } from '../common/format';
import { useWindow } from '../common/schedule';
import { Status } from '../common/status';
import { useKeptState } from '../common/store';
import { Empty, Panel, Pending, Segmented, Tick } from '../common/widgets';
import { ReplayPanel } from './replay-panel';
import { type ContestRequest, contestRequest, FIRST_DRAFT, TrialFields } from './trial-fields';

/** Bold if the confidence interval excludes zero, which makes the difference significant. */
function IntervalCell({
  interval: { value, low, high },
  decimals,
}: {
  interval: Interval;
  decimals: number;
}): ReactNode {
  if (low === 0 && high === 0) return '–';
  return (
    <span className={low !== null && high !== null && low * high > 0 ? 'strong' : 'muted'}>
      {signed(value, decimals)}
      {high !== null && ` ± ${typesetFixed(high - value, decimals)}`}
    </span>
  );
}

const column = (title: string, width: number, cell: (row: Standing) => ReactNode): Column<Standing> => ({
  title,
  width: `${width}px`,
  isNumber: true,
  cell,
});

const COLUMNS: Column<Standing>[] = [
  { title: 'Policy', cell: ({ name }) => name },
  column('Delivered', 104, (row) => `${significant(row.deliveredMbps, 4)} Mbit/s`),
  column('Outage', 74, (row) => `${typesetFixed(row.outagePercent, 2)} %`),
  column('Switches', 84, (row) => `${typesetFixed(row.switchesPerMinute, 1)} /min`),
  column('Share of ideal', 96, (row) => `${typesetFixed(row.oraclePercent, 1)} %`),
  column('Of possible gain', 108, (row) =>
    (row.gapClosedPercent ?? 0) > 0 ? `${typesetFixed(row.gapClosedPercent, 0)} %` : '–',
  ),
  column('Gain, Mbit/s', 130, (row) => (
    <IntervalCell interval={row.gainMbps} decimals={row.deliveredMbps < 1 ? 4 : 2} />
  )),
  column('Extra outage, %', 120, (row) => <IntervalCell interval={row.extraOutagePercent} decimals={2} />),
];

function Results({ contest, trial }: { contest: Contest; trial: ContestRequest }): ReactElement {
  const [weather, setWeather] = useState<'policies' | 'dry' | 'rainy'>('policies');
  const [name, setName] = useState('dqn');
  const rainy = contest.episodes.filter(({ isRainy }) => isRainy).length;
  const rows = contest[weather];
  return (
    <div className="column">
      <Panel
        title="On the same episodes"
        className="standings"
        tools={
          <>
            <Status level={contest.isSimulated ? 'caution' : 'normal'}>
              {contest.isSimulated ? 'Simulated' : 'Measured'} channel, {contest.description}
            </Status>
            <Segmented
              label="Weather"
              value={weather}
              onChange={setWeather}
              options={{
                policies: `All ${contest.episodes.length}`,
                dry: `Dry ${contest.episodes.length - rainy}`,
                rainy: `Rainy ${rainy}`,
              }}
            />
          </>
        }
      >
        <DataTable
          label="Policies"
          rows={rows}
          columns={COLUMNS}
          selected={rows.find((row) => row.name === name)}
          onSelect={(row) => setName(row.name)}
        />
        <footer>
          Gain and extra outage are over reactive-tuned, with paired 95 % intervals. The ideal is the oracle,
          which sees the true channel, and its gain is the greatest possible. {contest.notes.join(' ')}
        </footer>
      </Panel>
      <ReplayPanel contest={contest} trial={trial} name={name} />
    </div>
  );
}

export function ContestView({ switcher }: { switcher: ReactNode }): ReactElement {
  const { fromMs } = useWindow();
  const [draft, setDraft] = useKeptState('contest draft', FIRST_DRAFT);
  const [leftOut, setLeftOut] = useKeptState<readonly number[]>('contest agents', []);
  const [trial, setTrial] = useKeptState<ContestRequest | undefined>('contest trial', undefined);
  const own = (useGet(api.agents, {}).data ?? []).flatMap(({ id, name }) =>
    id === null ? [] : { id, name },
  );
  const query = usePost(api.policies.contest, trial ? { json: trial } : skipToken);
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    const agentIds = own.map(({ id }) => id).filter((id) => !leftOut.includes(id));
    setTrial(contestRequest(draft, fromMs, agentIds));
  };
  return (
    <>
      <Panel title="Contest" heading={switcher}>
        <form className="fields" onSubmit={submit}>
          <TrialFields
            draft={draft}
            onChange={setDraft}
            refusal={(field) => fieldRefusal(query.error, field)}
          />
          {own.map(({ id, name }) => (
            <Tick
              key={id}
              className="full"
              isOn={!leftOut.includes(id)}
              onChange={(isOn) =>
                setLeftOut(isOn ? leftOut.filter((other) => other !== id) : [...leftOut, id])
              }
            >
              Enter {name}
            </Tick>
          ))}
          <button type="submit" className="primary full" disabled={query.isFetching}>
            Compare the policies
          </button>
        </form>
      </Panel>
      {trial && query.data && !query.error ? (
        <Results key={JSON.stringify(trial)} contest={query.data} trial={trial} />
      ) : (
        <div className="panel">
          {trial ? (
            <Pending query={query} />
          ) : (
            <Empty>
              <p>A closed ACM loop acts on a report that is late and noisy.</p>
              <p>
                Fly the classical policies and the trained agents through the same passes, and see what each
                delivers.
              </p>
            </Empty>
          )}
        </div>
      )}
    </>
  );
}
