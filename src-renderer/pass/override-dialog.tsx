import { type ReactElement, useState } from 'react';
import type { Override, PassView } from '../../src-main/api/types';
import { rateText, typesetFixed } from '../../src-main/common/figures';
import { ApiError } from '../common/api';
import { useTimeFormat } from '../common/app-state';
import { useDecide } from '../common/decide';
import { FormModal } from '../common/form/form-modal';
import { Choice, type NumberEntry, QuantityInput, TextInput, uncheckedNumber } from '../common/form/inputs';
import { symbolRateText } from '../common/format';
import { modcodText } from '../common/modcod';
import { marginLevel, Status } from '../common/status';
import { forcedMode, isLong, modeIndex, movedBoundary, overrideInterval, timeNear } from './override-edits';
import { segmentsAt } from './series';

/** What the operator picked on the chart or in the table. */
export interface PickedInterval {
  readonly fromMs: number;
  readonly toMs: number;
}

const KINDS = {
  force: 'Force a MODCOD',
  boundary: "Move this segment's start",
  cap: 'Cap the MODCOD',
  margin: 'Add margin',
  mute: 'Mute',
  whole: 'Fly the whole pass on one MODCOD',
  release: 'Use the computed plan',
};
type Kind = keyof typeof KINDS;

const KINDS_WITHOUT_MODCODS: readonly Kind[] = ['mute', 'margin', 'release'];

function leastMarginDb(
  { timesMs, terms, modes, levelsByRate }: PassView,
  index: number,
  fromMs: number,
  toMs: number,
): number {
  const atItsRate = levelsByRate?.find(
    ({ symbolRateMbaud }) => symbolRateMbaud === modes[index].symbolRateMbaud,
  );
  const cn0 =
    atItsRate?.levelDbHz ?? terms.findLast(({ id }) => id === 'cn0DbHz' || id === 'cni0DbHz')?.value ?? 0;
  const levels = timesMs
    .slice(0, -1)
    .flatMap((timeMs, i) =>
      timeMs >= fromMs && timeMs < toMs ? (typeof cn0 === 'number' ? cn0 : cn0[i]) : [],
    );
  return Math.min(...levels) - modes[index].neededCn0DbHz;
}

export function OverrideDialog({
  view,
  picked,
  onClose,
}: {
  view: PassView;
  picked: PickedInterval;
  onClose: () => void;
}): ReactElement {
  const format = useTimeFormat();
  const decide = useDecide(view.plan);
  const { plan, modes } = view;
  const segmentIndex = plan.segments.findIndex(({ start }) => Date.parse(start) === picked.fromMs);
  const [kind, setKind] = useState<Kind>(modes.length > 0 ? 'force' : 'mute');
  const shown = isLong(plan) ? format.short : format.time;
  const [texts, setTexts] = useState({ from: shown(picked.fromMs), to: shown(picked.toMs) });
  const [mode, setMode] = useState(
    Math.max(0, modeIndex(view, segmentsAt([picked.fromMs], plan.segments)[0] ?? modes[0])),
  );
  const [marginDb, setMarginDb] = useState<NumberEntry>(1);
  const [reason, setReason] = useState('');
  const aosMs = Date.parse(plan.aos);
  const losMs = Date.parse(plan.los);
  const fromMs = kind === 'whole' ? aosMs : timeNear(texts.from, picked.fromMs, format, [aosMs, losMs]);
  const readEndMs = (): number | undefined => {
    if (kind === 'whole') return losMs;
    if (texts.to === shown(picked.toMs)) return picked.toMs;
    // An edited end is the first time after the start at which the clock shows what was typed.
    const startMs = fromMs ?? aosMs;
    return timeNear(texts.to, startMs, format, [startMs + 1, losMs]);
  };
  const toMs = readEndMs();

  const override = (): Override => {
    const refuse = (field: string, message: string): ApiError =>
      new ApiError(message, 400, [{ field: `action.override.${field}`, message }]);
    if (fromMs === undefined || (toMs === undefined && kind !== 'boundary'))
      throw refuse(fromMs === undefined ? 'fromS' : 'toS', 'Enter a time such as 07:12:30.');
    if (kind === 'boundary' && fromMs === picked.fromMs)
      throw refuse('fromS', 'Enter the new time for the boundary.');
    if (kind === 'boundary') return movedBoundary(view, segmentIndex, fromMs);
    const interval = overrideInterval(view, fromMs, toMs ?? fromMs);
    if (kind === 'force' || kind === 'whole')
      return { kind: 'force', ...interval, ...forcedMode(view, mode) };
    return {
      kind,
      ...interval,
      modcod: kind === 'cap' ? modes[mode].key : undefined,
      marginDb: kind === 'margin' ? uncheckedNumber(marginDb) : undefined,
    };
  };
  const choose = (next: Kind): void => {
    setKind(next);
    if (next === 'whole' && plan.bestFixed) setMode(Math.max(0, modeIndex(view, plan.bestFixed)));
  };
  const isOffered = (offered: Kind): boolean =>
    modes.length === 0 ? KINDS_WITHOUT_MODCODS.includes(offered) : offered !== 'boundary' || segmentIndex > 0;
  const isForced = kind === 'force' || kind === 'whole';
  const hasManyRates = new Set(modes.map(({ key }) => key)).size < modes.length;
  const leftDb =
    isForced && fromMs !== undefined && toMs !== undefined
      ? leastMarginDb(view, mode, fromMs, toMs)
      : Number.POSITIVE_INFINITY;
  const level = marginLevel(leftDb, view.requiredMarginDb);
  const timeField = (end: 'from' | 'to', label: string, refusal?: string): ReactElement => (
    <TextInput
      label={`${label}, ${format.zone}`}
      value={texts[end]}
      refusal={refusal}
      onChange={(text) => setTexts({ ...texts, [end]: text })}
    />
  );
  return (
    <FormModal
      title="Override the plan"
      submitLabel="Apply"
      onClose={onClose}
      onSubmit={() =>
        decide({ type: 'add', override: { ...override(), reason: reason.trim() || undefined } })
      }
    >
      {(refusal) => (
        <div className="fields">
          <Choice
            label="Action"
            isWide
            value={kind}
            options={(Object.entries(KINDS) as [Kind, string][]).filter(([key]) => isOffered(key))}
            onChange={choose}
          />
          {kind !== 'whole' &&
            timeField('from', kind === 'boundary' ? 'New start' : 'From', refusal('action.override.fromS'))}
          {kind !== 'whole' && kind !== 'boundary' && timeField('to', 'To', refusal('action.override.toS'))}
          {(isForced || kind === 'cap') && (
            <Choice
              label="MODCOD"
              isWide
              value={String(mode)}
              options={modes.map(
                (offered, i) =>
                  [
                    String(i),
                    `${modcodText(offered)}${hasManyRates ? ` at ${symbolRateText(offered.symbolRateMbaud ?? 0)}` : ''}, ${rateText(offered.rateMbps)}`,
                  ] as const,
              )}
              onChange={(index) => setMode(Number(index))}
            />
          )}
          {kind === 'margin' && (
            <QuantityInput
              label="Margin to add"
              unit="dB"
              value={marginDb}
              refusal={refusal('action.override.marginDb')}
              onChange={setMarginDb}
            />
          )}
          {Number.isFinite(leftDb) && (
            <p className="full" role="status">
              <Status level={level}>
                Least margin {typesetFixed(leftDb, 1)} dB.
                {level !== 'normal' &&
                  ` That is below ${level === 'critical' ? 'the threshold, where data are lost' : `the required ${view.requiredMarginDb} dB`}: it needs a reason before approval.`}
              </Status>
            </p>
          )}
          <TextInput
            label="Reason"
            isWide
            placeholder="For the history"
            value={reason}
            refusal={refusal('action.override.reason')}
            onChange={setReason}
          />
        </div>
      )}
    </FormModal>
  );
}
