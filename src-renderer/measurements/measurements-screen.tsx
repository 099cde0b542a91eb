import { type ReactElement, useState } from 'react';
import type { Comparison, LogRecord, RecordQuestion } from '../../src-main/api/types';
import { typesetFixed } from '../../src-main/common/figures';
import { api, type JsonBody, useGet, usePost } from '../common/api';
import { satelliteName, useAppState } from '../common/app-state';
import type { Range } from '../common/chart/pan-zoom';
import { signed } from '../common/format';
import { queueLog, waitingLogs } from '../common/imports';
import { Status } from '../common/status';
import { useKeptState, useStore } from '../common/store';
import { Empty, Figure, FileButton, Panel, Pending, Segmented } from '../common/widgets';
import { CalibrationPanel } from './calibration-panel';
import { FileList } from './file-list';
import { FindingList } from './finding-list';
import { ImportDialog } from './import-dialog';
import { LongTerm } from './long-term';
import { PeriodTable, paddedRange } from './period-table';
import { ResidualPanel } from './residual-panel';
import { TracePanel } from './trace-panel';
import './measurements.css';

const IMPORT = <FileButton label="Import logs…" takesMany onFile={queueLog} />;
const TABS = { findings: 'Findings', calibration: 'Calibration', trend: 'Trend', files: 'Files' };
const PERIODS = [
  ['0', 'All dates'],
  ['1', 'Last day logged'],
  ['7', 'Last 7 days logged'],
  ['30', 'Last 30 days logged'],
];
const ELEVATIONS = ['', '0', '5', '10', '20', '30'];

function Figures({ comparison }: { comparison: Comparison }): ReactElement {
  const { samples, bias, std, rms, correlation, errorUnit } = comparison;
  return (
    <dl className="figures push">
      <Figure label="Readings" title="This many readings are compared with the prediction.">
        {samples.toLocaleString('en')}
      </Figure>
      <Figure label="Bias" title="This is the mean of the measured value less the predicted one.">
        {signed(bias, 2)} {errorUnit}
      </Figure>
      <Figure label="Std. dev." title="This is the standard deviation of the errors about their mean.">
        {typesetFixed(std, 2)} {errorUnit}
      </Figure>
      <Figure label="RMS error" title="This is the root mean square of the errors, which includes the bias.">
        {typesetFixed(rms, 2)} {errorUnit}
      </Figure>
      <Figure
        label="Correlation"
        title="This is 1 when the readings rise and fall exactly as predicted, and 0 when the two are unrelated."
      >
        {typesetFixed(correlation, 3)}
      </Figure>
    </dl>
  );
}

function Plots({ comparison, question }: { comparison: Comparison; question: RecordQuestion }): ReactElement {
  const { passes } = comparison;
  const limits: Range = [paddedRange(passes[0])[0], paddedRange(passes[passes.length - 1])[1]];
  const [range, setRange] = useState(
    paddedRange(passes.slice(-5).reduce((a, b) => (b.samples > a.samples ? b : a))),
  );
  return (
    <div className="plots">
      <TracePanel
        comparison={comparison}
        question={question}
        viewport={{ range, limits, onRange: setRange }}
      />
      <PeriodTable comparison={comparison} range={range} onRange={setRange} />
      <ResidualPanel comparison={comparison} />
    </div>
  );
}

function RecordView({
  records,
  record,
  onRecord,
}: {
  records: readonly LogRecord[];
  record: LogRecord;
  onRecord: (key: string) => void;
}): ReactElement {
  const state = useAppState();
  const [days, setDays] = useState('0');
  const [elevation, setElevation] = useState('');
  const [tab, setTab] = useKeptState<keyof typeof TABS>('measurements tab', 'findings');
  const question: JsonBody<typeof api.comparison.$post> = {
    key: record.key,
    minElevationDeg: elevation ? Number(elevation) : undefined,
    sinceMs: days === '0' ? undefined : record.toMs - Number(days) * 86_400_000,
  };
  const query = usePost(api.comparison, { json: question });
  const comparison = query.error ? undefined : query.data;
  const recordTitle = ({ noradId, stationId, label, isSimulated }: LogRecord): string =>
    `${satelliteName(state, noradId)} at ${state.open.scenario.stations.find(({ id }) => id === stationId)?.name ?? 'a removed station'}, ${label}${isSimulated ? ' (simulated)' : ''}`;
  const shared = comparison && { comparison, record, isBusy: query.isFetching };
  return (
    <div className="screen measurements" aria-busy={query.isFetching}>
      <section className="panel record-bar" aria-label="Record">
        {IMPORT}
        <select aria-label="Record" value={record.key} onChange={({ target }) => onRecord(target.value)}>
          {records.map((offered) => (
            <option key={offered.key} value={offered.key}>
              {recordTitle(offered)}
            </option>
          ))}
        </select>
        <select aria-label="Dates" value={days} onChange={({ target }) => setDays(target.value)}>
          {PERIODS.map(([value, text]) => (
            <option key={value} value={value}>
              {text}
            </option>
          ))}
        </select>
        <select
          aria-label="Least elevation"
          value={elevation}
          onChange={({ target }) => setElevation(target.value)}
        >
          {ELEVATIONS.map((value) => (
            <option key={value} value={value}>
              {value ? `Above ${value}°` : "Station's horizon"}
            </option>
          ))}
        </select>
        {record.isSimulated && <Status level="caution">Simulated</Status>}
        {comparison && <Figures comparison={comparison} />}
      </section>
      {comparison ? (
        <Plots key={`${days} ${comparison.passes.length}`} comparison={comparison} question={question} />
      ) : (
        <div className="panel">
          <Pending query={query} />
        </div>
      )}
      <Panel
        title={TABS[tab]}
        heading={<Segmented label="Detail" value={tab} options={TABS} onChange={setTab} />}
      >
        {tab === 'files' && <FileList record={record} />}
        {shared && tab === 'findings' && (
          <FindingList {...shared} onCalibrate={() => setTab('calibration')} />
        )}
        {shared && tab === 'calibration' && <CalibrationPanel {...shared} />}
        {shared && tab === 'trend' && <LongTerm comparison={shared.comparison} />}
      </Panel>
    </div>
  );
}

export function MeasurementsScreen(): ReactElement {
  const query = useGet(api.logs, {});
  const [key, setKey] = useKeptState('measurements record', '');
  const [waiting] = useStore(waitingLogs);
  const records = query.data ?? [];
  const record = records.find((candidate) => candidate.key === key) ?? records.at(-1);
  return (
    <>
      {!query.data ? (
        <Pending query={query} />
      ) : record ? (
        <RecordView key={record.key} records={records} record={record} onRecord={setKey} />
      ) : (
        <Empty>
          <p>Drop a receiver's logs here to see how its passes compared with the prediction.</p>
          <p>
            CSV, TSV, .xlsx, JSON Lines or CCSDS TDM, with a signal-to-noise ratio, a power, an attenuation or
            a Doppler shift.
          </p>
          {IMPORT}
        </Empty>
      )}
      {waiting && (
        <ImportDialog
          key={`${waiting.name} ${waiting.size} ${waiting.lastModified}`}
          file={waiting}
          onImported={setKey}
        />
      )}
    </>
  );
}
