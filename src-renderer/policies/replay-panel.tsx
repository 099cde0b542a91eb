import { type ReactElement, useMemo, useState } from 'react';
import type { Contest, EpisodeReplay } from '../../src-main/api/types';
import { bitsText } from '../../src-main/common/figures';
import { api, usePost } from '../common/api';
import { useTimeFormat } from '../common/app-state';
import { Chart } from '../common/chart/chart';
import type { Range } from '../common/chart/pan-zoom';
import type { PlotSpec } from '../common/chart/plot-options';
import { Panel, Pending } from '../common/widgets';
import type { ContestRequest } from './trial-fields';

const BASELINE = 'reactive-tuned';
const MAX_EPISODES_LISTED = 500;

function Charts({ replay, name }: { replay: EpisodeReplay; name: string }): ReactElement {
  const { zone } = useTimeFormat();
  const { timesMs: x, label, level, clearSkyLevel } = replay;
  const limits: Range = [x[0], x[x.length - 1]];
  const [range, setRange] = useState(limits);
  const shown = useMemo(
    () =>
      [...new Set([BASELINE, name])].flatMap(
        (wanted) => replay.policies.find((policy) => policy.name === wanted) ?? [],
      ),
    [replay, name],
  );
  const spec = useMemo(
    (): PlotSpec => ({
      x,
      unit: label === 'C/N0' ? 'dB-Hz' : 'dB',
      xAxis: { zone },
      lines: [
        { label: 'Clear sky', values: clearSkyLevel, colour: '--series-2', style: 'dashed' },
        { label: 'Channel', values: level, colour: '--accent' },
        ...shown.map((policy) => ({
          label: policy.name,
          values: policy.threshold,
          colour: policy.name === name ? '--highlight' : '--series-3',
          isStepped: true,
        })),
      ],
    }),
    [x, label, level, clearSkyLevel, shown, name, zone],
  );
  return (
    <>
      <Chart
        title={`${label}, and what each choice needed`}
        spec={spec}
        viewport={{ range, limits, onRange: setRange }}
      />
      <footer>
        {shown
          .map(
            (policy) => `${policy.name}: ${bitsText(policy.deliveredBits)}, ${policy.outageS} s of outage.`,
          )
          .join(' ')}{' '}
        Pick a policy in the table; drag and scroll to look closer.
      </footer>
    </>
  );
}

export function ReplayPanel({
  contest,
  trial,
  name,
}: {
  contest: Contest;
  trial: ContestRequest;
  name: string;
}): ReactElement {
  const { short } = useTimeFormat();
  const [number, setNumber] = useState(0);
  const query = usePost(api.policies.replay, { json: { ...trial, number } });
  return (
    <Panel
      title="Replay"
      className="replay"
      tools={
        <select
          aria-label="Episode"
          value={number}
          onChange={({ target }) => setNumber(Number(target.value))}
        >
          {[...contest.episodes.slice(0, MAX_EPISODES_LISTED).entries()].map(([index, episode]) => (
            <option key={index} value={index}>
              {index + 1}. {episode.name}, {short(episode.start).slice(0, 11)}
              {episode.isRainy ? ', rainy' : ''}
            </option>
          ))}
        </select>
      }
    >
      {query.data ? <Charts key={number} replay={query.data} name={name} /> : <Pending query={query} />}
    </Panel>
  );
}
