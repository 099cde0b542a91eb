import { type ReactElement, useMemo, useState } from 'react';
import type { AvailabilityStudy } from '../../src-main/api/types';
import { bitsText, significant, typesetFixed } from '../../src-main/common/figures';
import { api, useGet } from '../common/api';
import { FlagList } from '../common/budget/worksheet';
import { Chart } from '../common/chart/chart';
import type { Line, PlotSpec } from '../common/chart/plot-options';
import { type Column, DataTable } from '../common/data-table';
import { percentText } from '../common/format';
import { ModcodName } from '../common/modcod';
import { useWindow } from '../common/schedule';
import { Status } from '../common/status';
import { Figure, Panel, Pending, Segmented } from '../common/widgets';
import { useConditions } from './conditions';

const MODCOD_COLUMNS: Column<AvailabilityStudy['modcods'][number]>[] = [
  { title: 'MODCOD', cell: (row) => (row.modcod ? <ModcodName segment={row} /> : 'Fixed waveform') },
  { title: 'Mbit/s', width: '70px', isNumber: true, cell: (row) => significant(row.rateMbps) },
  {
    title: 'Availability',
    width: '90px',
    isNumber: true,
    cell: (row) => percentText(row.availabilityPercent),
  },
  { title: 'Daily volume', width: '96px', isNumber: true, cell: (row) => bitsText(row.dailyBits) },
];

const VOLUME_COLUMNS: Column<AvailabilityStudy['volumes'][number]>[] = [
  { title: 'Planned for', width: '90px', cell: (row) => `${row.availabilityPercent} %` },
  { title: 'With ACM', width: '90px', isNumber: true, cell: (row) => bitsText(row.acmDailyBits) },
  { title: 'Best fixed', width: '90px', isNumber: true, cell: (row) => bitsText(row.fixedDailyBits) },
  { title: 'Fixed MODCOD', cell: (row) => row.fixedModcod ?? 'None closes' },
];

const FIXED_WAVEFORM_COLUMNS = [VOLUME_COLUMNS[0], { ...VOLUME_COLUMNS[1], title: 'Volume' }];

const isFixedWaveform = (study?: AvailabilityStudy): boolean => study?.modcods[0].modcod === null;

/** The axis counts nines: 99 % is at 2 and 99.9 % at 3. */
function volumeSpec(study: AvailabilityStudy): PlotSpec {
  const { volumes } = study;
  const isSmall = volumes[0].acmDailyBits < 1e9;
  const bitsPerUnit = isSmall ? 1e6 : 1e9;
  const planned: Line = {
    label: isFixedWaveform(study) ? 'Volume' : 'ACM',
    values: volumes.map((row) => row.acmDailyBits / bitsPerUnit),
    colour: '--accent',
    style: 'bold',
  };
  const bestFixed: Line = {
    label: 'Best fixed MODCOD',
    values: volumes.map((row) => row.fixedDailyBits / bitsPerUnit),
    colour: '--highlight',
    style: 'dashed',
  };
  return {
    x: volumes.map((row) => -Math.log10(1 - row.availabilityPercent / 100)),
    xAxis: {
      unit: ' %',
      label: 'Availability',
      isWhole: true,
      format: (nines) => String(Number((100 - 100 / 10 ** nines).toFixed(3))),
    },
    unit: isSmall ? 'Mbit a day' : 'Gbit a day',
    includes: 0,
    lines: isFixedWaveform(study) ? [planned] : [planned, bestFixed],
  };
}

function elevationSpec({ elevationPercents }: AvailabilityStudy): PlotSpec {
  const lines = [
    { label: 'Share', values: elevationPercents, colour: '--series-2', style: 'filled', isStepped: true },
  ] as const;
  return {
    x: [...elevationPercents.keys()],
    xAxis: { unit: '°', label: 'Elevation' },
    unit: '% in each degree',
    includes: 0,
    lines,
  };
}

function Results({ study }: { study: AvailabilityStudy }): ReactElement {
  const volume = useMemo(() => volumeSpec(study), [study]);
  const elevation = useMemo(() => elevationSpec(study), [study]);
  return (
    <>
      <dl className="figures padded">
        <Figure
          label="Passes a day"
          title="The satellite passes over the station this often on an average day."
        >
          {typesetFixed(study.passesPerDay, 1)}
        </Figure>
        <Figure
          label="In view a day"
          title="The satellite is above the mask for this long on an average day."
        >
          {typesetFixed(study.contactMinutesPerDay, 1)} min
        </Figure>
        <Figure
          label="Availability in view"
          title="The link is locked and above its lowest threshold for this share of the time in view."
        >
          {percentText(study.availabilityPercent)}
        </Figure>
        <Figure
          label="Outage over the year"
          title="The satellite is in view but the link is unavailable for this share of the whole year."
        >
          {significant(study.outageOfAllTimePercent, 2)} %
        </Figure>
      </dl>
      <Chart title="Daily volume against availability" spec={volume} grow={2} />
      <Chart title="Time in view by elevation" spec={elevation} />
      <footer className="stack">
        <FlagList flags={study.flags} />
        {study.skipped.map(({ noradId, reason }) => (
          <Status key={noradId} level="caution">
            {reason}
          </Status>
        ))}
        <span>
          P.618-14 section 8, with climate from {study.climate}. Available means locked and above the lowest
          threshold. Volumes also keep the link's margin. {study.scope}
        </span>
      </footer>
    </>
  );
}

export function AvailabilityStudyView(): ReactElement {
  const [{ stationId, linkId }] = useConditions();
  const [days, setDays] = useState('30');
  const query = useGet(api.availability, {
    query: { stationId, linkId, fromMs: useWindow().fromMs, hours: 24 * Number(days) },
  });
  const study = query.error ? undefined : query.data;
  return (
    <>
      <Panel
        title="Over an average year"
        tools={
          <Segmented
            label="Orbit followed for"
            value={days}
            options={{ 7: '7 days of orbit', 30: '30 days', 90: '90 days' }}
            onChange={setDays}
          />
        }
      >
        {study ? <Results study={study} /> : <Pending query={query} />}
      </Panel>
      <div className="column">
        <Panel title="Daily volume">
          <DataTable
            label="Daily volume"
            rows={study?.volumes ?? []}
            columns={isFixedWaveform(study) ? FIXED_WAVEFORM_COLUMNS : VOLUME_COLUMNS}
          />
        </Panel>
        <Panel
          title={
            isFixedWaveform(study) ? 'Over the time in view' : 'Each MODCOD alone, over the time in view'
          }
        >
          <DataTable label="Availability by MODCOD" rows={study?.modcods ?? []} columns={MODCOD_COLUMNS} />
        </Panel>
      </div>
    </>
  );
}
