import type { ReactElement } from 'react';
import type { Edit, OrphanReport } from '../../src-main/api/types';
import { api, change } from '../common/api';
import { useAppState, useTimeFormat } from '../common/app-state';
import { attempt } from '../common/notices';
import { Status } from '../common/status';

/** Decisions whose pass has vanished. They stay here until the operator sets them aside. */
export function Orphans({ orphans }: { orphans: readonly OrphanReport[] }): ReactElement | null {
  const scenarioId = useAppState().open.id;
  const { short } = useTimeFormat();
  if (orphans.length === 0) return null;
  const setAside = ({ stationId, linkId, aos, los, decisionId, revision }: OrphanReport): void => {
    const edit: Edit = {
      scenarioId,
      revision,
      action: { type: 'set-aside' },
      ref: { stationId, linkId, decisionId, aosMs: Date.parse(aos), losMs: Date.parse(los) },
    };
    attempt(() => change(api.decisions.$post({ json: edit })));
  };
  return (
    <ul className="entries orphans" aria-label="Decisions without a pass">
      {orphans.map((orphan) => (
        <li key={orphan.decisionId}>
          <span className="row top">
            <Status level="caution">{`${orphan.name} at ${orphan.station}, ${short(orphan.aos)}, no longer happens. Your decisions are kept, and apply again if it returns.`}</Status>
            <button type="button" className="link push" onClick={() => setAside(orphan)}>
              Set aside
            </button>
          </span>
          <span className="muted">
            {[
              { auto: '', pin: 'Pinned', skip: 'Skipped' }[orphan.choice],
              ...orphan.overrides.map(({ text, reason }) => (reason ? `${text} (${reason})` : text)),
            ]
              .filter(Boolean)
              .join('. ')}
          </span>
        </li>
      ))}
    </ul>
  );
}
