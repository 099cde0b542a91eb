import { type ReactElement, useMemo, useState } from 'react';
import type { CrossLinkStudy, CrossLinkWindow, TermId } from '../../src-main/api/types';
import { bitsText, typesetFixed } from '../../src-main/common/figures';
import { api, useGet } from '../common/api';
import { useAppState, useTimeFormat } from '../common/app-state';
import { Worksheet } from '../common/budget/worksheet';
import { Chart } from '../common/chart/chart';
import type { PlotSpec } from '../common/chart/plot-options';
import { type Column, DataTable } from '../common/data-table';
import { durationText } from '../common/format';
import { modcodColour, modcodText } from '../common/modcod';
import { useWindow } from '../common/schedule';
import { Empty, Panel, Pending } from '../common/widgets';
import { NotSetUp } from './not-set-up';

type Detail = NonNullable<CrossLinkStudy['detail']>;

function windowCharts(
  { timesMs: x, terms }: Detail,
  { segments }: CrossLinkWindow,
  zone: string,
): [string, PlotSpec][] {
  const series = (id: TermId, scale = 1): number[] => {
    const value = terms.find((term) => term.id === id)?.value ?? 0;
    return x.map((_, i) => scale * (typeof value === 'number' ? value : value[i]));
  };
  const regions = segments.map((segment) => ({
    from: Date.parse(segment.start),
    to: Date.parse(segment.end),
    colour: modcodColour(segment.modcod),
    label: modcodText(segment),
  }));
  const ratioTitle = segments.length > 0 ? 'Es/N0' : 'Eb/N0';
  const ratioId = segments.length > 0 ? 'esn0Db' : 'ebn0Db';
  return [
    [
      ratioTitle,
      {
        x,
        xAxis: { zone },
        unit: 'dB',
        regions,
        lines: [
          { label: 'Level', values: series(ratioId), colour: '--accent', style: 'bold' },
          { label: 'Threshold', values: series('thresholdDb'), colour: '--highlight', isStepped: true },
        ],
      },
    ],
    [
      'Range',
      {
        x,
        xAxis: { zone, isHidden: true },
        unit: 'km',
        lines: [{ label: 'Range', values: series('rangeKm'), colour: '--series-2' }],
      },
    ],
    [
      'Doppler',
      {
        x,
        xAxis: { zone },
        unit: 'kHz',
        lines: [{ label: 'Shift', values: series('dopplerHz', 1e-3), colour: '--series-3' }],
      },
    ],
  ];
}

function WindowDetail({ detail, window }: { detail: Detail; window: CrossLinkWindow }): ReactElement {
  const { zone } = useTimeFormat();
  const [cursor, setCursor] = useState(Math.floor(detail.timesMs.length / 2));
  const charts = useMemo(() => windowCharts(detail, window, zone), [detail, window, zone]);
  return (
    <>
      <Panel title="The window">
        {charts.map(([title, spec], i) => (
          <Chart
            key={title}
            title={title}
            spec={spec}
            grow={i === 0 ? 2 : 1}
            cursor={cursor}
            onCursor={setCursor}
          />
        ))}
      </Panel>
      <Panel title="Budget">
        <Worksheet terms={detail.terms} flags={[]} index={cursor} extent="all" />
      </Panel>
    </>
  );
}

export function CrossLinkView(): ReactElement {
  const { crossLinks = [] } = useAppState().open.scenario;
  const { short } = useTimeFormat();
  const [{ index, detailed }, setPicked] = useState({ index: 0, detailed: 0 });
  const query = useGet(
    api['cross-link'],
    { query: { ...useWindow(), index, detailed } },
    { enabled: crossLinks.length > 0, keepLast: true },
  );
  if (crossLinks.length === 0) return <NotSetUp text="This scenario has no cross-link." />;
  const study = query.error ? undefined : query.data;
  const windows = study?.windows ?? [];
  const columns: Column<CrossLinkWindow>[] = [
    { title: 'Start', cell: ({ start }) => short(start) },
    { title: 'Link up', width: '72px', isNumber: true, cell: ({ closedS }) => durationText(1000 * closedS) },
    {
      title: 'Nearest',
      width: '76px',
      isNumber: true,
      cell: ({ minRangeKm }) => `${typesetFixed(minRangeKm, 0)} km`,
    },
    { title: 'Volume', width: '76px', isNumber: true, cell: ({ volumeBits }) => bitsText(volumeBits) },
  ];
  const choice = crossLinks.length > 1 && (
    <select
      aria-label="Cross-link"
      value={index}
      onChange={({ target }) => setPicked({ index: Number(target.value), detailed: 0 })}
    >
      {[...crossLinks.entries()].map(([i, link]) => (
        <option key={i} value={i}>
          {link.name ?? `${link.fromNoradId} to ${link.toNoradId}`}
        </option>
      ))}
    </select>
  );
  return (
    <>
      <Panel title={study ? `${study.from} to ${study.to}` : 'Windows'} tools={choice}>
        <DataTable
          label="Windows"
          rows={windows}
          columns={columns}
          selected={windows[detailed]}
          onSelect={(row) => setPicked({ index, detailed: windows.indexOf(row) })}
        />
        <footer>
          {bitsText(windows.reduce((sum, { volumeBits }) => sum + volumeBits, 0))} in the schedule's window.
        </footer>
      </Panel>
      {study?.detail && windows[detailed] && !query.isPlaceholderData ? (
        <WindowDetail key={windows[detailed].start} detail={study.detail} window={windows[detailed]} />
      ) : (
        <div className="panel rest-of-row">
          {study && !query.isFetching ? (
            <Empty>The two do not see each other in the schedule's window.</Empty>
          ) : (
            <Pending query={query} />
          )}
        </div>
      )}
    </>
  );
}
