import { type ReactElement, useEffect, useState } from 'react';
import type { PassView } from '../../src-main/api/types';
import { useApi } from '../common/api';
import { goTo, selection } from '../common/navigation';
import { useSchedule, useSelected } from '../common/schedule';
import { Empty, Panel, Pending } from '../common/widgets';
import { BudgetPanel } from './budget-panel';
import { PassCharts } from './pass-charts';
import { PassHeader } from './pass-header';
import { PassSky } from './pass-sky';
import { SegmentTable } from './segment-table';
import { nearestIndex } from './series';
import './pass.css';

function PassDetail({ view }: { view: PassView }): ReactElement {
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
        <Panel title="MODCOD plan" className="plan-panel">
          <SegmentTable {...shared} />
        </Panel>
      </div>
      <BudgetPanel {...shared} />
    </>
  );
}

export function PassScreen(): ReactElement {
  const schedule = useSchedule();
  const { ref, pass, select } = useSelected();
  const query = useApi<PassView>('pass', { ...ref }, { enabled: !!ref, keepLast: true });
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
  if (query.error || !query.data) return <Pending query={query}>{toSchedule}</Pending>;
  const view = query.data;
  return (
    <div className="screen pass">
      <PassHeader view={view} />
      <PassDetail key={`${view.plan.stationId} ${view.plan.linkId} ${view.plan.aos}`} view={view} />
    </div>
  );
}
