import { memo, type ReactElement, useDeferredValue, useEffect, useState } from 'react';
import type { PassRef, PassView, Pins } from '../../src-main/api/types';
import { api, type PassQuestion, usePost } from '../common/api';
import { PinNotice, type PinProps } from '../common/budget/pins';
import { goTo, selection } from '../common/navigation';
import { useRange, useSchedule, useSelected } from '../common/schedule';
import { useStore } from '../common/store';
import { Empty, Pending, Segmented } from '../common/widgets';
import { BudgetPanel } from './budget-panel';
import { DragLayer } from './drag-layer';
import { OverrideDialog, type PickedInterval } from './override-dialog';
import { PassActions } from './pass-actions';
import { PassCharts } from './pass-charts';
import { PassHeader } from './pass-header';
import { PassSky } from './pass-sky';
import { PlanPanel } from './plan-panel';
import { type CursorProps, nearestIndex } from './series';
import { useUndoKeys } from './undo-keys';
import './pass.css';

const TO_SCHEDULE = (
  <button type="button" onClick={() => goTo('schedule')}>
    Go to the schedule
  </button>
);

interface DetailProps extends PinProps {
  readonly view: PassView;
  readonly canEdit: boolean;
}

const cursorOn = (view: PassView, cursorMs: number, onCursorMs: (timeMs: number) => void): CursorProps => ({
  view,
  cursor: nearestIndex(view.timesMs, cursorMs),
  onCursor: (index) => onCursorMs(view.timesMs[index]),
});

const SidePanels = memo(function SidePanels({
  view,
  canEdit,
  cursorMs,
  onCursorMs,
  onPick,
  ...pinning
}: DetailProps & {
  cursorMs: number;
  onCursorMs: (timeMs: number) => void;
  onPick: (picked: PickedInterval) => void;
}): ReactElement {
  const shared = cursorOn(view, cursorMs, onCursorMs);
  return (
    <>
      <div className="column">
        <PassSky {...shared} />
        <PlanPanel {...shared} canEdit={canEdit} onPick={onPick} />
      </div>
      <BudgetPanel {...shared} {...pinning} />
    </>
  );
});

function PassDetail({ view, ...props }: DetailProps): ReactElement {
  const [cursorMs, setCursorMs] = useState(Date.parse(view.plan.tca));
  const [picked, setPicked] = useState<PickedInterval>();
  useUndoKeys(view, props.canEdit);
  // The charts are painted first, and the tables a frame later.
  const laterView = useDeferredValue(view);
  return (
    <>
      <PassCharts
        {...cursorOn(view, cursorMs, setCursorMs)}
        overlay={props.canEdit && <DragLayer view={view} onPick={setPicked} />}
      />
      <SidePanels
        {...props}
        view={laterView}
        cursorMs={cursorMs}
        onCursorMs={setCursorMs}
        onPick={setPicked}
      />
      {picked && <OverrideDialog view={view} picked={picked} onClose={() => setPicked(undefined)} />}
    </>
  );
}

function OnePass({ passRef }: { passRef: PassRef }): ReactElement {
  const [pins, setPins] = useState<Pins>({});
  /** The revision for which the present prediction was asked for, so that any decision ends the preview. */
  const [previewed, setPreviewed] = useState<string>();
  const { pass } = useSelected();
  const revisionKey = `${pass?.decisionId} ${pass?.revision}`;
  const [direction, setDirection] = useState<'down' | 'up'>('down');
  const wantsUplink = direction === 'up' && pass?.uplink !== undefined;
  const question: PassQuestion = { ref: passRef, pins, wantsPresent: previewed === revisionKey, wantsUplink };
  const query = usePost(api.pass, { json: question }, { keepLast: true });
  const pinning = { pins, onPins: setPins };
  if (query.error || !query.data) {
    return (
      <>
        <PinNotice {...pinning} />
        <Pending query={query}>{TO_SCHEDULE}</Pending>
      </>
    );
  }
  const view = query.data;
  const { stationId, linkId, aos, state } = view.plan;
  const isWhatIf = Object.keys(pins).length > 0;
  // While another pass loads, the previous one is still on screen, so edits are blocked. A refresh of the same pass
  // does not block them.
  const isBusy =
    query.isPlaceholderData &&
    !(stationId === passRef.stationId && linkId === passRef.linkId && Date.parse(aos) === passRef.aosMs);
  return (
    <div className="screen pass" aria-busy={query.isFetching}>
      <PassHeader view={view}>
        <PassActions
          view={view}
          question={question}
          isWhatIf={isWhatIf}
          directions={
            pass?.uplink && (
              <Segmented
                label="Direction"
                value={direction}
                options={{ down: 'Downlink', up: 'Uplink' }}
                onChange={(next) => {
                  setPins({});
                  setDirection(next);
                }}
              />
            )
          }
          isBusy={isBusy}
          onPresent={(wants) => setPreviewed(wants ? revisionKey : undefined)}
        />
      </PassHeader>
      <PassDetail
        key={`${stationId} ${linkId} ${aos}`}
        view={view}
        canEdit={state === 'draft' && !isWhatIf && !isBusy && !view.isUplink}
        {...pinning}
      />
    </div>
  );
}

export function PassScreen(): ReactElement {
  const schedule = useSchedule(useRange());
  const { ref, pass, select } = useSelected();
  const held = useStore(selection);
  // Hold on to the pass on screen: the next contact changes as the clock runs.
  useEffect(() => {
    if (pass && held?.aosMs !== Date.parse(pass.aos)) select(pass);
  }, [pass, held, select]);
  if (ref) return <OnePass passRef={ref} />;
  if (schedule.error || !schedule.data) return <Pending query={schedule}>{TO_SCHEDULE}</Pending>;
  return <Empty>There is no pass in the window. {TO_SCHEDULE}</Empty>;
}
