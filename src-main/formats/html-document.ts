// The `html` tag escapes every value put into it, so a user's text stays text.

import { html, raw } from 'hono/html';
import type { Markup } from './svg-chart';

const STYLE = `
body { max-width: 190mm; margin: 12mm auto; color: #111; background: #fff; font: 10pt/1.35 system-ui, sans-serif; font-variant-numeric: tabular-nums; }
h1 { margin: 0 0 2mm; font-size: 16pt; } h2 { margin: 6mm 0 2mm; font-size: 11.5pt; break-after: avoid; }
table { width: 100%; border-collapse: collapse; font-size: 9pt; } tr, figure { break-inside: avoid; }
th, td { padding: 1px 8px 1px 0; border-bottom: 1px solid #ddd; text-align: left; vertical-align: top; }
.number { text-align: right; white-space: nowrap; } figure { margin: 4mm 0 0; } figcaption, footer { font-size: 9pt; } figcaption svg { margin-left: 8px; }
dl { display: grid; grid-template-columns: max-content 1fr; gap: 1px 6mm; margin: 0; } dt, footer { color: #555; } dd { margin: 0; } footer { margin-top: 6mm; }
.page + .page { break-before: page; }
@page { margin: 14mm; } @media print { body { margin: 0; } }`;

export interface PrintedColumn<Row> {
  readonly title: string;
  readonly cell: (row: Row) => string;
  readonly isNumber?: boolean;
}

export function printedTable<Row>(
  title: string,
  rows: readonly Row[],
  columns: readonly PrintedColumn<Row>[],
): Markup {
  const cssClass = ({ isNumber }: PrintedColumn<Row>): string => (isNumber ? 'number' : '');
  return html`<h2>${title}</h2><table><thead><tr>${columns.map((column) => html`<th class="${cssClass(column)}">${column.title}</th>`)}</tr></thead>
<tbody>${rows.map((row) => html`<tr>${columns.map((column) => html`<td class="${cssClass(column)}">${column.cell(row)}</td>`)}</tr>\n`)}</tbody></table>`;
}

/** Begins a new sheet of paper, unless it is the first. */
export const printedPage = (content: Markup): Markup => html`<section class="page">${content}</section>`;

export const printedFacts = (facts: readonly (readonly [label: string, text: string])[]): Markup =>
  html`<dl>${facts.map(([label, text]) => html`<dt>${label}</dt><dd>${text}</dd>`)}</dl>`;

/** One file that needs no network and runs no script. */
export function htmlDocument(title: string, parts: readonly Markup[], footer: string): string {
  return html`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title><style>${raw(STYLE)}</style></head>
<body><h1>${title}</h1>${parts}<footer>${footer}</footer></body></html>
`.toString();
}
