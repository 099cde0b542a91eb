import { skipToken } from '@tanstack/react-query';
import { type ReactElement, useState } from 'react';
import type { Action, OverrideReport, PassView } from '../../src-main/api/types';
import { typesetFixed } from '../../src-main/common/figures';
import { api, useGet, withId } from '../common/api';
import { useTimeFormat } from '../common/app-state';
import { useDecide } from '../common/decide';
import { counted } from '../common/format';
import { attempt, notify } from '../common/notices';
import { BREACHES } from '../common/pass-status';
import { Status } from '../common/status';
import { Empty, Panel, Segmented } from '../common/widgets';
import type { PickedInterval } from './override-dialog';
import { SegmentTable } from './segment-table';
import { type CursorProps, segmentsAt } from './series';

function OverrideItem({
  override,
  actions,
}: {
  override: OverrideReport;
  actions?: ReactElement;
}): ReactElement {
  const { time } = useTimeFormat();
  const { text, start, end, breach, minMarginDb, problem, reason, isRule, isApplied, setAt } = override;
  return (
    <li>
      <strong>{text}</strong>
      <span className="muted">
        {time(start)} to {time(end)}
        {isRule && '. A standing override of the link; it is kept in Setup'}
        {setAt && `. Set at ${setAt}; it holds on every antenna of this site`}
      </span>
      {breach && (
        <Status
          level={BREACHES[breach].level}
        >{`${BREACHES[breach].word}: ${typesetFixed(minMarginDb, 1)} dB${reason ? '' : '. It needs a reason before approval.'}`}</Status>
      )}
      {problem && <Status level="caution">{isApplied ? problem : `Not applied. ${problem}`}</Status>}
      {reason && <span>Reason: {reason}</span>}
      {actions}
    </li>
  );
}

function OverrideList({ view, canEdit }: { view: PassView; canEdit: boolean }): ReactElement {
  const decide = useDecide(view.plan);
  const { overrides } = view.plan;
  if (overrides.length === 0)
    return (
      <Empty>
        {view.modes.length > 0
          ? 'No override. Drag across the top chart, drag a boundary on its MODCOD strip, or press Enter on a segment.'
          : 'No override. Drag across the top chart to mute a part of the pass.'}
      </Empty>
    );
  const rules = overrides.filter(({ isRule }) => isRule).length;
  const makeRule = async (index: number): Promise<void> => {
    await decide({ type: 'make-rule', index });
    notify({
      level: 'normal',
      title: "It is now a standing override for this link's later passes. Setup lists it under the link.",
    });
  };
  const actions = (index: number): ReactElement => (
    <span className="row">
      <button
        type="button"
        className="link"
        disabled={!canEdit}
        onClick={() => attempt(() => decide({ type: 'remove', index }))}
      >
        Remove
      </button>
      <button type="button" className="link" onClick={() => attempt(() => makeRule(index))}>
        Save as a standing override
      </button>
    </span>
  );
  return (
    <ol className="entries" aria-label="Overrides">
      {[...overrides.entries()].map(([position, override]) => (
        <OverrideItem
          key={position}
          override={override}
          actions={override.isRule ? undefined : actions(position - rules)}
        />
      ))}
    </ol>
  );
}

function History({ decisionId }: { decisionId: number | null }): ReactElement {
  const { full, zone } = useTimeFormat();
  const { data = [] } = useGet(
    api.decisions[':id'].history,
    decisionId === null ? skipToken : withId(decisionId),
  );
  if (data.length === 0) return <Empty>Nothing has been decided about this pass.</Empty>;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls
    <ol className="entries" aria-label="History" tabIndex={0}>
      {[...data.entries()].map(([position, { atMs, who, what, why }]) => (
        <li key={position}>
          <strong>{what}</strong>
          {why && <span>Reason: {why}</span>}
          <span className="muted">{`${who}, ${full(atMs)} ${zone}`}</span>
        </li>
      ))}
    </ol>
  );
}

interface Props extends CursorProps {
  /** False while the plan is frozen, is a what-if, or is being worked out again. */
  readonly canEdit: boolean;
  readonly onPick: (picked: PickedInterval) => void;
}

export function PlanPanel({ canEdit, onPick, ...cursorProps }: Props): ReactElement {
  const { view, cursor } = cursorProps;
  const { segments, overrides, decisionId } = view.plan;
  const [tab, setTab] = useState<'segments' | 'overrides' | 'history'>('segments');
  const decide = useDecide(view.plan);
  const allowed = {
    undo: canEdit && view.canUndo,
    redo: canEdit && view.canRedo,
    revert: canEdit && overrides.some(({ isRule }) => !isRule),
  };
  const run = (type: Action['type'] & keyof typeof allowed): void => attempt(() => decide({ type }));
  const pickSegment = (): void => {
    const [segment] = segmentsAt([view.timesMs[cursor]], segments);
    const { start, end } = segment ?? { start: view.plan.contactStart, end: view.plan.contactEnd };
    if (canEdit) onPick({ fromMs: Date.parse(start), toMs: Date.parse(end) });
  };
  const short = segments.filter(
    ({ modcod, start, end }) => modcod && Date.parse(end) - Date.parse(start) < 1000 * view.minDwellS,
  ).length;
  return (
    <Panel
      title="MODCOD plan"
      className="plan-panel"
      heading={
        <Segmented
          label="Show"
          value={tab}
          options={{ segments: 'Segments', overrides: `Overrides (${overrides.length})`, history: 'History' }}
          onChange={setTab}
        />
      }
      tools={
        <button type="button" disabled={!canEdit} onClick={pickSegment}>
          Override…
        </button>
      }
    >
      {tab === 'segments' && <SegmentTable {...cursorProps} onOpen={pickSegment} />}
      {tab === 'overrides' && <OverrideList view={view} canEdit={canEdit} />}
      {tab === 'history' && <History decisionId={decisionId} />}
      {view.plan.state === 'draft' && (overrides.length > 0 || view.canUndo || view.canRedo) && (
        <footer>
          {(['undo', 'redo', 'revert'] as const).map((type) => (
            <button
              key={type}
              type="button"
              className="link"
              disabled={!allowed[type]}
              onClick={() => run(type)}
            >
              {{ undo: 'Undo', redo: 'Redo', revert: 'Revert' }[type]}
            </button>
          ))}
          {short > 0 && (
            <span className="push">
              <Status level="caution">{`${counted(short, 'segment')} under the ${view.minDwellS} s dwell`}</Status>
            </span>
          )}
        </footer>
      )}
    </Panel>
  );
}
