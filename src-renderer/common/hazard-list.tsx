import type { ReactElement } from 'react';
import type { ContactReport } from '../../src-main/api/types';
import { useTimeFormat } from './app-state';
import { useNowMs } from './clock';
import { counted } from './format';
import { summariseHazards } from './hazards';
import { usePasses, useRange } from './schedule';
import { Status } from './status';

const UNFOLDED_WARNINGS = 5;

/** The warnings of an approve dialog. With many passes, each warning names those that it is about. */
export function HazardList({ passes }: { passes: readonly ContactReport[] }): ReactElement {
  const { short } = useTimeFormat();
  const contacts = usePasses(useRange()).filter(({ scheduled }) => scheduled);
  const { warnings, notes } = summariseHazards(passes, contacts, useNowMs(60_000));
  const nameAffected = (affected: readonly ContactReport[]): string => {
    const first = `${affected[0].name} at ${short(affected[0].aos)}`;
    return affected.length === 1 ? first : `${affected.length} contacts, such as ${first}`;
  };
  const lines = warnings.map(({ text, passes: affected }) => (
    <Status key={text} level="caution">
      {text}
      {passes.length > 1 && <span className="muted affected">{nameAffected(affected)}</span>}
    </Status>
  ));
  return (
    <>
      {lines.slice(0, UNFOLDED_WARNINGS)}
      {lines.length > UNFOLDED_WARNINGS && (
        <details>
          <summary>{counted(lines.length - UNFOLDED_WARNINGS, 'more warning')}</summary>
          <div className="stack">{lines.slice(UNFOLDED_WARNINGS)}</div>
        </details>
      )}
      {notes.length > 0 && <p className="muted">{notes.join(' ')}</p>}
    </>
  );
}
