import { version } from '../../../package.json';
import { bitsText, fixed } from '../../common/figures';
import { groupBy } from '../../engine/base/arrays';
import { isoTime, type UtcMs } from '../../engine/base/units';
import { htmlDocument, type PrintedColumn, printedPage, printedTable } from '../../formats/html-document';
import { contactNotes, type ExportRow } from './export-row';

/** What an operator should know before the contact, in one cell. */
const describeContact = (row: ExportRow): string => [row.pass.state, ...contactNotes(row)].join('. ');

function describePlan({ pass }: ExportRow): string {
  const sent = pass.segments.filter(({ modcod }) => modcod !== null).sort((a, b) => a.rateMbps - b.rateMbps);
  const range = [...new Set([sent.at(0)?.modcod, sent.at(-1)?.modcod])].join(' to ');
  return [pass.volumeBits > 0 && bitsText(pass.volumeBits), range].filter(Boolean).join(', ');
}

/** A page for each antenna and each day of the time zone. Directions are from the newest orbit. */
export function daySheet(name: string, rows: readonly ExportRow[], timeZone: string, nowMs: UtcMs): string {
  // Swedish writes dates and times as ISO 8601 does.
  const format = new Intl.DateTimeFormat('sv-SE', { timeZone, dateStyle: 'short', timeStyle: 'medium' });
  const local = (iso: string): string => format.format(new Date(iso));
  const clock = (iso: string): string => local(iso).slice(11);
  const columns: PrintedColumn<ExportRow>[] = [
    { title: 'Start', isNumber: true, cell: ({ pass }) => clock(pass.contactStart) },
    { title: 'End', isNumber: true, cell: ({ pass }) => clock(pass.contactEnd) },
    { title: 'Satellite', cell: ({ pass }) => `${pass.name}, ${pass.link}` },
    { title: 'MHz', isNumber: true, cell: ({ pass }) => fixed(1000 * pass.frequencyGhz, 3) },
    {
      title: 'Azimuth',
      isNumber: true,
      cell: ({ azimuthsDeg }) => azimuthsDeg.map((deg) => `${fixed(deg, 0)}°`).join(' to '),
    },
    { title: 'Peak', isNumber: true, cell: ({ pass }) => `${fixed(pass.maxElevationDeg, 0)}°` },
    { title: 'Plan', cell: describePlan },
    { title: 'State and notes', cell: describeContact },
  ];
  const pages = [...groupBy(rows, ({ pass }) => pass.stationId).values()].flatMap((own) =>
    [...groupBy(own, ({ pass }) => local(pass.contactStart).slice(0, 10))].map(([day, contacts]) =>
      printedPage(printedTable(`${contacts[0].pass.station}, ${day} (${timeZone})`, contacts, columns)),
    ),
  );
  return htmlDocument(
    `Day sheets: ${name}`,
    pages,
    `Skymargin ${version}, ${local(isoTime(nowMs))} ${timeZone}.`,
  );
}
