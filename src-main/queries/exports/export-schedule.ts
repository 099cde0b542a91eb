import { version } from '../../../package.json';
import { bitsText } from '../../common/figures';
import { InputError } from '../../engine/base/input-error';
import { cellsHolding, overlaps, passSpan } from '../../engine/base/spans';
import { isoTime, MS_PER_HOUR, type TimeSpan, type UtcMs } from '../../engine/base/units';
import type { PlanningInputs } from '../../engine/schedule/planning-inputs';
import type { Booking } from '../../engine/schedule/scheduler';
import type { BookedContact, WithdrawnContact } from '../../formats/exports/booked-contact';
import { writeCalendar } from '../../formats/exports/icalendar';
import { writeSimpleSchedule } from '../../formats/exports/simple-schedule';
import { blankDecision } from '../schedule/blank-decision';
import { locatePass, type PassRef } from '../schedule/locate-pass';
import { type SampleReport, sampleTable } from '../schedule/sample-table';
import { bookingReport, planWindow, refuseTooManySamples } from '../schedule/schedule-view';
import { daySheet } from './day-sheet';
import {
  approvalWarning,
  contactNotes,
  contactWarning,
  type ExportRow,
  overrideProblems,
} from './export-row';
import { modcodCsv, modcodJson, pointingCsv, scheduleCsv } from './export-tables';

export const EXPORT_KINDS = [
  'modcods-csv',
  'modcods-json',
  'schedule-csv',
  'schedule-ics',
  'schedule-xml',
  'pointing-csv',
  'day-sheet-html',
] as const;
export type ExportKind = (typeof EXPORT_KINDS)[number];

export interface ExportQuestion {
  readonly kind: ExportKind;
  readonly window: TimeSpan;
  /** This pass alone, scheduled or not. Without it, every scheduled contact of the window. */
  readonly ref?: PassRef;
  readonly approvedOnly?: boolean;
  /** Only these of the window's contacts, as when the table is filtered. */
  readonly only?: readonly Pick<PassRef, 'stationId' | 'linkId' | 'aosMs'>[];
  /** Of the day sheet. Every other kind is in UTC. */
  readonly timeZone?: string;
  /** Of the pointing table. */
  readonly stepMs?: number;
}

export interface ExportContent {
  readonly rows: readonly ExportRow[];
  readonly withdrawn: readonly WithdrawnContact[];
}

function bookingAlone(inputs: PlanningInputs, ref: PassRef): Booking {
  const { contact, check } = locatePass(inputs, ref);
  return {
    contact,
    check,
    review: check?.review,
    isScheduled: true,
    reason: null,
    usefulBits: contact.inForce.volumeBits,
  };
}

/** New elements may move a pass this far between the operator's filter and the export. */
const SAME_PASS_MS = 5 * 60_000;

function isAmong({ contact: { inForce } }: Booking, only: ExportQuestion['only']): boolean {
  const { setup, pass } = inForce;
  return (
    !only ||
    only.some(
      ({ stationId, linkId, aosMs }) =>
        stationId === setup.station.id &&
        linkId === setup.link.id &&
        Math.abs(aosMs - pass.aosMs) < SAME_PASS_MS,
    )
  );
}

function exportRow(booking: Booking, { kind, stepMs = 1000 }: ExportQuestion): ExportRow {
  const { inForce, decision = blankDecision(inForce) } = booking.contact;
  // An approved plan keeps its times, but the antenna must point where the newest orbit puts the satellite.
  const { inForce: pointed, span } = booking.check?.present ?? booking.contact;
  const isInContact = ({ time }: SampleReport): boolean =>
    Date.parse(time) >= span.fromMs && Date.parse(time) <= span.toMs;
  return {
    pass: {
      ...bookingReport(booking),
      samples: kind === 'pointing-csv' ? sampleTable(pointed, stepMs).filter(isInContact) : undefined,
    },
    azimuthsDeg: Array.from(
      cellsHolding(pointed.track.timeMs, [span.fromMs, span.toMs]),
      (cell) => pointed.track.azimuthDeg[cell],
    ),
    setupS: inForce.setup.station.setupS,
    decision,
  };
}

export async function computeExport(
  { inputs, question }: { inputs: PlanningInputs; question: ExportQuestion },
  onProgress?: (share: number) => void,
): Promise<ExportContent> {
  const { kind, window, ref, approvedOnly, only, stepMs = 1000 } = question;
  const bookings = ref
    ? [bookingAlone(inputs, ref)]
    : (await planWindow(inputs, window, onProgress)).bookings;
  const standing = bookings.filter(
    ({ isScheduled, contact }) => isScheduled && (!approvedOnly || contact.decision?.approval),
  );
  const wanted = standing.filter((booking) => isAmong(booking, only));
  if (kind === 'pointing-csv')
    refuseTooManySamples(
      wanted.map(({ contact }) => contact.span),
      stepMs,
    );
  // A contact that the filter leaves out is still on, and must not be cancelled.
  const stillOn = new Set(standing.map(({ contact }) => contact.decision));
  const withdrawn = ref
    ? []
    : (inputs.decisions ?? []).filter(
        (decision) =>
          decision.wasExported && !stillOn.has(decision) && overlaps(passSpan(decision.seen), window),
      );
  return {
    rows: wanted.map((booking) => exportRow(booking, question)),
    withdrawn: withdrawn.map(({ uid, seen }) => ({
      uid,
      satellite: seen.name,
      station: seen.station,
      startMs: seen.aosMs,
      endMs: seen.losMs,
    })),
  };
}

function bookedContact(row: ExportRow): BookedContact {
  const { pass, setupS, decision } = row;
  const volume = pass.segments.length > 0 || pass.volumeBits > 0 ? `, ${bitsText(pass.volumeBits)}` : '';
  return {
    uid: decision.uid,
    satellite: pass.name,
    noradId: pass.noradId,
    station: pass.station,
    link: pass.link,
    frequencyGhz: pass.frequencyGhz,
    startMs: Date.parse(pass.contactStart),
    endMs: Date.parse(pass.contactEnd),
    setupS,
    isFirm: pass.state !== 'draft' && !approvalWarning(row),
    warning: contactWarning(row),
    summary: [
      `${pass.link}, peak ${pass.maxElevationDeg.toFixed(1)}°${volume}, ${pass.state}`,
      ...contactNotes(row),
    ].join('\n'),
  };
}

export function exportText(
  { kind, window, timeZone = 'UTC' }: ExportQuestion,
  { rows, withdrawn }: ExportContent,
  name: string,
  nowMs: UtcMs,
): string {
  switch (kind) {
    case 'modcods-csv':
      return modcodCsv(rows);
    case 'modcods-json':
      return modcodJson(rows, { generator: `Skymargin ${version}`, generated: isoTime(nowMs) });
    case 'schedule-csv':
      return scheduleCsv(rows);
    case 'pointing-csv':
      return pointingCsv(rows);
    case 'day-sheet-html':
      return daySheet(name, rows, timeZone, nowMs);
    case 'schedule-ics':
      return writeCalendar(name, rows.map(bookedContact), withdrawn, nowMs);
    case 'schedule-xml':
      return writeSimpleSchedule(name, rows.map(bookedContact), window, nowMs);
  }
}

export const exportWarnings = ({ rows }: ExportContent): string[] =>
  rows.flatMap((row) => {
    const contact = `${row.pass.name} at ${row.pass.station}, ${row.pass.contactStart}`;
    const doubt = approvalWarning(row);
    return [
      ...(doubt ? [`${contact}, is written as approved. ${doubt}`] : []),
      ...overrideProblems(row).map((problem) => `${contact}: ${problem}`),
    ];
  });

export function refuseEmpty(
  { approvedOnly, only, kind }: ExportQuestion,
  { rows, withdrawn }: ExportContent,
): void {
  if (rows.length > 0 || (kind === 'schedule-ics' && withdrawn.length > 0)) return;
  throw new InputError(
    `There is no ${approvedOnly ? 'approved' : 'scheduled'} contact ${only ? 'among those shown' : 'in this window'}, so there is nothing to export.`,
  );
}

/** With no workspace to remember it in, an id comes from the pass: the same unless its peak crosses a half hour. */
export function withDerivedIds({ rows, withdrawn }: ExportContent): ExportContent {
  const seen = new Map<string, number>();
  const named = rows.map((row) => {
    const { stationId, linkId, noradId, tca } = row.pass;
    const stem = `${stationId}-${linkId}-${noradId}-${Math.floor(Date.parse(tca) / (MS_PER_HOUR / 2))}`;
    seen.set(stem, (seen.get(stem) ?? 0) + 1);
    return { ...row, decision: { ...row.decision, uid: `${stem}-${seen.get(stem)}` } };
  });
  return { rows: named, withdrawn };
}
