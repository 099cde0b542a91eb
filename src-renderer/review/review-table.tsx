import type { ReactElement } from 'react';
import type { ReviewRow } from '../../src-main/api/types';
import { bitsText, typesetFixed } from '../../src-main/common/figures';
import { useTimeFormat } from '../common/app-state';
import { reviewStatus } from '../common/pass-status';
import { Status } from '../common/status';

interface Props {
  readonly rows: readonly ReviewRow[];
  /** By the id of the decision. */
  readonly unselected: ReadonlySet<number>;
  readonly onUnselected: (unselected: ReadonlySet<number>) => void;
  readonly onOpen: (row: ReviewRow) => void;
}

function MarginCell({ approvedMinMarginDb, minMarginNowDb }: ReviewRow): ReactElement {
  if (minMarginNowDb === null) return <td className="number">–</td>;
  const text = `${typesetFixed(minMarginNowDb, 1)} dB`;
  return (
    <td className="number">
      {minMarginNowDb < 0 ? <Status level="critical">{text}</Status> : text}
      <small>was {typesetFixed(approvedMinMarginDb, 1)} dB</small>
    </td>
  );
}

export function ReviewTable({ rows, unselected, onUnselected, onOpen }: Props): ReactElement {
  const { short, zone } = useTimeFormat();
  const ids = rows.map(({ decisionId }) => decisionId);
  const toggle = (id: number): void =>
    onUnselected(new Set(ids.filter((other) => unselected.has(other) !== (other === id))));
  return (
    <div className="review-table">
      <table aria-label="To review">
        <thead>
          <tr>
            <th>
              <input
                type="checkbox"
                aria-label="Select all"
                checked={!ids.some((id) => unselected.has(id))}
                onChange={({ target }) => onUnselected(new Set(target.checked ? [] : ids))}
              />
            </th>
            <th>Contact, {zone}</th>
            <th>What changed</th>
            <th>Why</th>
            <th
              className="number"
              title="The least margin of the approved plan, flown at its own times under today's prediction."
            >
              Margin now
            </th>
            <th className="number" title="The bits of the approved plan that would not arrive.">
              Lost
            </th>
            <th className="number" title="What a new plan with the same overrides would carry.">
              New plan
            </th>
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => {
            const { level } = reviewStatus(row);
            return (
              <tr key={row.decisionId}>
                <td>
                  <input
                    type="checkbox"
                    aria-label={`Select ${row.name}, ${short(row.aos)}`}
                    checked={!unselected.has(row.decisionId)}
                    onChange={() => toggle(row.decisionId)}
                  />
                </td>
                <td className="contact">
                  <button type="button" className="link" onClick={() => onOpen(row)}>
                    {row.name}
                  </button>
                  <small>
                    {short(row.aos)}, {row.station}
                  </small>
                </td>
                <td>
                  <Status level={level}>{row.text}</Status>
                  {row.blockedBy && <small>Its new plan cannot be approved. {row.blockedBy}</small>}
                </td>
                <td className="causes">{row.causes.join('; ') || '–'}</td>
                <MarginCell {...row} />
                <td className="number">
                  {row.volumeBits > 0 ? bitsText(row.lostBits) : '–'}
                  {row.volumeBits > 0 && <small>of {bitsText(row.volumeBits)}</small>}
                </td>
                <td className="number">{row.newVolumeBits ? bitsText(row.newVolumeBits) : '–'}</td>
              </tr>
            );
          })}
        </tbody>
      </table>
    </div>
  );
}
