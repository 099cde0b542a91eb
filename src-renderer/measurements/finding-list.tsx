import type { ReactElement } from 'react';
import type { Comparison } from '../../src-main/api/types';
import { bitsText, typesetFixed } from '../../src-main/common/figures';
import { durationText } from '../common/format';
import { Status } from '../common/status';
import { Figure } from '../common/widgets';
import { type RecordProps, useApplyCorrection } from './corrections';

const LEFT_OUT: Record<keyof Comparison['leftOut'], string> = {
  noLock: 'with no lock',
  noReading: "at the receiver's floor or zero",
  blank: 'blank',
  belowHorizon: 'below the horizon',
  unreadable: 'unreadable',
  repeated: 'repeated in another file',
};

export function FindingList({
  comparison,
  record,
  isBusy,
  onCalibrate,
}: RecordProps & { onCalibrate: () => void }): ReactElement {
  const { findings, replay, notes, leftOut, proposal, timeOffsetS } = comparison;
  const learn = useApplyCorrection(record);
  const counts = Object.entries(LEFT_OUT).flatMap(([key, text]) => {
    const count = leftOut[key as keyof typeof LEFT_OUT];
    return count > 0 ? `${count.toLocaleString('en')} ${text}` : [];
  });
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls
    <ul className="entries" aria-label="Findings" tabIndex={0}>
      {findings.length === 0 && (
        <li>
          <Status level="normal">No finding: the readings show no fault beyond their own scatter.</Status>
        </li>
      )}
      {findings.map(({ kind, text, evidence, doubt, obstruction }) => (
        <li key={text}>
          <strong>
            <Status level="caution">{text}</Status>
          </strong>
          <span>{evidence}</span>
          {doubt && <span className="muted">{doubt}</span>}
          {obstruction && (
            <button
              type="button"
              disabled={isBusy}
              onClick={() =>
                learn(
                  { type: 'mask', obstruction },
                  "It is in the station's horizon mask, which Setup can edit.",
                )
              }
            >
              Add it to the mask
            </button>
          )}
          {proposal && (kind === 'shape' || (kind === 'offset' && proposal.isAbsolute)) && (
            <button type="button" onClick={onCalibrate}>
              See the calibration
            </button>
          )}
        </li>
      ))}
      {replay && (
        <li>
          <strong>The plan, replayed at the measured level</strong>
          <dl className="figures wrap">
            <Figure
              label="Below threshold"
              title="The measured level was below what the planned MODCOD needs for this long."
              note={`of ${durationText(1000 * replay.transmitS)}`}
            >
              {durationText(1000 * replay.belowThresholdS)}
            </Figure>
            <Figure label="Delivered" title="The plan would have delivered this much at the measured level.">
              {bitsText(replay.deliveredBits)}
            </Figure>
            <Figure
              label="Lost"
              title="This much of the planned volume would have been lost at the measured level."
            >
              {bitsText(replay.lostBits)}
            </Figure>
            <Figure
              label="Unused margin"
              title="On average, the measured margin was this far above the required margin."
            >
              {typesetFixed(replay.unusedMarginDb, 1)} dB
            </Figure>
          </dl>
        </li>
      )}
      <li className="muted">
        <span>Left out: {counts.join(', ') || 'nothing'}.</span>
        {timeOffsetS !== null && (
          <span>The best-fitting clock offset is {typesetFixed(timeOffsetS, 1)} s. It is not applied.</span>
        )}
      </li>
      {notes.map((note) => (
        <li key={note}>
          <Status level="standby">{note}</Status>
        </li>
      ))}
    </ul>
  );
}
