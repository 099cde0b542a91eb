import { type ReactElement, useEffect, useState } from 'react';
import type { PassView, Pins } from '../../src-main/api/types';
import { saveAs, send, useApi } from '../common/api';
import { PinNotice, type PinProps } from '../common/budget/pins';
import { goTo, selection } from '../common/navigation';
import { attempt } from '../common/notices';
import { useSchedule, useSelected } from '../common/schedule';
import { Empty, Panel, Pending } from '../common/widgets';
import { BudgetPanel } from './budget-panel';
import { PassCharts } from './pass-charts';
import { PassHeader } from './pass-header';
import { PassSky } from './pass-sky';
import { SegmentTable } from './segment-table';
import { nearestIndex } from './series';
import './pass.css';

function PassDetail({
  view,
  onReport,
  ...pinning
}: { view: PassView; onReport: () => void } & PinProps): ReactElement {
  const [cursorMs, setCursorMs] = useState(Date.parse(view.plan.tca));
  const shared = {
    view,
    cursor: nearestIndex(view.timesMs, cursorMs),
    onCursor: (index: number) => setCursorMs(view.timesMs[index]),
  };
  return (
    <>
      <PassCharts {...shared} />
      <div className="column">
        <PassSky {...shared} />
        <Panel
          title="MODCOD plan"
          className="plan-panel"
          tools={
            <button type="button" onClick={onReport}>
              Link report…
            </button>
          }
        >
          <SegmentTable {...shared} />
        </Panel>
      </div>
      <BudgetPanel {...shared} {...pinning} />
    </>
  );
}

export function PassScreen(): ReactElement {
  const schedule = useSchedule();
  const { ref, pass, select } = useSelected();
  const [pins, setPins] = useState<Pins>({});
  const pinning = { pins, onPins: setPins };
  const query = useApi<PassView>('pass', {}, { body: { ref, pins }, enabled: !!ref, keepLast: true });
  // Hold on to the pass on screen: the next contact changes as the clock runs.
  useEffect(() => {
    if (pass && selection.get()?.aosMs !== Date.parse(pass.aos)) select(pass);
  }, [pass, select]);
  const toSchedule = (
    <button type="button" onClick={() => goTo('schedule')}>
      Go to the schedule
    </button>
  );
  if (!ref && (schedule.error || !schedule.data)) return <Pending query={schedule}>{toSchedule}</Pending>;
  if (!ref) return <Empty>There is no pass in the window. {toSchedule}</Empty>;
  if (query.error || !query.data)
    return (
      <>
        <PinNotice {...pinning} />
        <Pending query={query}>{toSchedule}</Pending>
      </>
    );
  const view = query.data;
  const report = (): void =>
    attempt(async () =>
      saveAs(
        `${view.plan.name} ${view.plan.aos.slice(0, 16)}.html`,
        await send('pass/report', { ref, pins }),
      ),
    );
  return (
    <div className="screen pass">
      <PassHeader view={view} />
      <PassDetail
        key={`${view.plan.stationId} ${view.plan.linkId} ${view.plan.aos}`}
        view={view}
        onReport={report}
        {...pinning}
      />
    </div>
  );
}
