import { type ReactElement, useState } from 'react';
import type { ContactReport, ExportKind, ScheduledPass } from '../../src-main/api/types';
import { passReference } from '../../src-main/common/pass-reference';
import { api, type PassQuestion, saveAs } from './api';
import { useAppState } from './app-state';
import { FormModal } from './form/form-modal';
import { Choice, type NumberEntry, QuantityInput, uncheckedNumber } from './form/inputs';
import { counted } from './format';
import { usePasses, useRange } from './schedule';
import { Status } from './status';
import { Tick } from './widgets';

const KINDS: Record<ExportKind, string> = {
  'modcods-csv': 'MODCOD table (CSV)',
  'modcods-json': 'MODCOD table (JSON)',
  'pointing-csv': 'Pointing and Doppler (CSV)',
  'schedule-csv': 'Schedule (CSV)',
  'schedule-ics': 'Schedule (iCalendar)',
  'schedule-xml': 'Schedule (XML)',
  'day-sheet-html': 'Day sheets (HTML, for printing)',
};
const PAGES = {
  'sheet-html': 'Pass sheet (HTML, for printing)',
  'report-html': 'Link report (HTML, for printing)',
};

type Kind = ExportKind | keyof typeof PAGES;

interface Props {
  /** The one pass to export, and the request for its view. If left out, the range's scheduled contacts are exported. */
  readonly single?: { readonly pass: ContactReport; readonly question: PassQuestion };
  /** The contacts that the Schedule's filter leaves, and that filter in words. Only these are exported. */
  readonly filtered?: { readonly contacts: readonly ScheduledPass[]; readonly description: string };
  readonly onClose: () => void;
}

export function ExportDialog({ single, filtered, onClose }: Props): ReactElement {
  const [kind, setKind] = useState<Kind>(single ? 'modcods-csv' : 'schedule-ics');
  const [approvedOnly, setApprovedOnly] = useState(false);
  const [stepS, setStepS] = useState<NumberEntry>(1);
  const window = useRange();
  const { timeZone } = useAppState().preferences;
  const { name = 'Skymargin' } = useAppState().open.scenario;
  const passes = usePasses(window);
  const allContacts = passes.filter(({ scheduled }) => scheduled);
  const contacts = (filtered?.contacts ?? allContacts).filter(
    ({ state }) => !approvedOnly || state !== 'draft',
  );
  const doubtful = (filtered?.contacts ?? passes).filter(
    ({ state, needsReview, reason, decisionId }) =>
      state === 'approved' && (needsReview || reason) && (!single || decisionId === single.pass.decisionId),
  );
  const requestFile = () => {
    if (kind !== 'sheet-html' && kind !== 'report-html') {
      const ref = single && passReference(single.pass);
      const only = filtered?.contacts.map(({ stationId, linkId, aos }) => ({
        stationId,
        linkId,
        aosMs: Date.parse(aos),
      }));
      return api.export.$post({
        json: { kind, ...window, stepS: uncheckedNumber(stepS), approvedOnly, ref, only, timeZone },
      });
    }
    if (!single) throw new Error('Open a pass to export this page.');
    const route = kind === 'sheet-html' ? api.pass.sheet : api.pass.report;
    return route.$post({ json: single.question });
  };
  const save = async (): Promise<void> => {
    const fileEnding = kind.replace(/-(\w+)$/, '.$1');
    const stem = single
      ? `${single.pass.name} ${single.pass.aos.slice(0, 16)}`
      : `${name} ${new Date(window.fromMs).toISOString().slice(0, 10)}`;
    await saveAs(`${stem} ${fileEnding}`, await requestFile());
  };
  return (
    <FormModal
      title={single ? 'Export this pass' : 'Export the schedule'}
      submitLabel="Export"
      isDisabled={filtered && contacts.length === 0}
      onSubmit={save}
      onClose={onClose}
    >
      {(refusal) => (
        <>
          {!single && (
            <p>
              {filtered
                ? `The export follows the filter (${filtered.description}): ${contacts.length} of ${counted(allContacts.length, 'contact')}.`
                : `No filter is set. The export has ${counted(contacts.length, 'contact')}.`}
            </p>
          )}
          <Choice<Kind>
            label="What"
            value={kind}
            options={Object.entries(single ? { ...KINDS, ...PAGES } : KINDS) as [Kind, string][]}
            onChange={setKind}
          />
          {kind === 'pointing-csv' && (
            <QuantityInput
              label="Step"
              unit="s"
              value={stepS}
              refusal={refusal('stepS')}
              onChange={setStepS}
            />
          )}
          {!single && (
            <Tick isOn={approvedOnly} onChange={setApprovedOnly}>
              Approved contacts only
            </Tick>
          )}
          {doubtful.length > 0 && (
            <Status level="caution">
              The prediction has changed, or there is a conflict, for{' '}
              {counted(doubtful.length, 'approved contact')}. The file says so.
            </Status>
          )}
          <p className="muted">
            Times are {kind === 'day-sheet-html' ? timeZone : 'UTC'}.{' '}
            {kind in PAGES
              ? 'The page shows the plan as it is on screen.'
              : 'An approved plan is written as it was approved, and a draft is marked as one. Held terms are left out.'}
          </p>
        </>
      )}
    </FormModal>
  );
}
