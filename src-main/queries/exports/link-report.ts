import { version } from '../../../package.json';
import { bitsText, fixed, formulaText, RISK_BASIS_TEXTS, silenceText, termText } from '../../common/figures';
import { pointingToUse } from '../../common/pass-pointing';
import { isoTime } from '../../engine/base/units';
import type { TermId } from '../../engine/budget/terms';
import { htmlDocument, printedFacts, printedTable } from '../../formats/html-document';
import { toSecond } from '../../formats/numbers';
import { type Markup, printedChart } from '../../formats/svg-chart';
import { type ContactReport, type OverrideReport, overrideLine } from '../schedule/contact-report';
import type { PassView } from '../schedule/pass-view';
import type { WorksheetTerm } from '../schedule/worksheet';

const termValue = ({ value }: WorksheetTerm, sample: number): number =>
  typeof value === 'number' ? value : value[sample];

function termSeries({ terms, timesMs }: PassView, id: TermId): number[] {
  const term = terms.find((candidate) => candidate.id === id);
  return term ? timesMs.map((_, sample) => termValue(term, sample)) : [];
}

function standing({ plan: { approval, state }, isPreview }: PassView): string {
  if (!approval || isPreview) return 'Draft: not approved';
  return `${state === 'flown' ? 'Flown; approved' : 'Approved'} by ${approval.by} at ${toSecond(approval.at)}, with Skymargin ${approval.version}`;
}

function describeWithMargin(override: OverrideReport): string {
  const { breach, minMarginDb } = override;
  return `${breach ? `MARGIN ONLY ${fixed(minMarginDb, 1)} dB. ` : ''}${overrideLine(override)}`;
}

function describeVolume({ volumeBits, bestFixed }: ContactReport): string | null {
  if (!bestFixed) return volumeBits > 0 ? bitsText(volumeBits) : null;
  return `${bitsText(volumeBits)}; ${bestFixed.modcod} alone would carry ${bitsText(bestFixed.volumeBits)}`;
}

function summary(view: PassView): Markup {
  const { plan, terms, requiredMarginDb } = view;
  const held = terms.filter(({ isPinned }) => isPinned).map(({ name }) => name);
  const fact = (label: string, text: string | false | null | undefined): [string, string][] =>
    text ? [[label, text]] : [];
  return printedFacts([
    ['Satellite', `${plan.name}, number ${plan.noradId}; ${plan.link}, ${plan.frequencyGhz} GHz`],
    [
      'Pass',
      `${toSecond(plan.aos)} to ${toSecond(plan.los)}; peak ${fixed(plan.maxElevationDeg, 1)}° at ${toSecond(plan.tca).slice(11)}`,
    ],
    [
      'Elements',
      `${toSecond(plan.elementsEpoch)}, ${fixed(Math.abs(plan.elementsAgeDays), 1)} days from the pass (${plan.elementsStatus})`,
    ],
    ['Planned for', `${plan.weather}, with ${requiredMarginDb} dB of margin`],
    ['Climate', plan.climate],
    ...fact(
      'Contact',
      (plan.contactStart !== plan.aos || plan.contactEnd !== plan.los) &&
        `Only ${toSecond(plan.contactStart)} to ${toSecond(plan.contactEnd)}`,
    ),
    ['Status', standing(view)],
    ...fact('NEEDS REVIEW', !view.isPreview && plan.review?.text),
    ...fact('Since then', plan.drift?.text),
    ...plan.overrides.flatMap((override) => fact('Override', describeWithMargin(override))),
    ...fact('Volume', describeVolume(plan)),
    ...fact('Link up', plan.closedS !== undefined && `It keeps its margin for ${fixed(plan.closedS, 0)} s`),
    ...fact(
      'Muted',
      plan.muted?.map(({ start, end }) => `${start.slice(11, 19)} to ${end.slice(11, 19)}`).join(', '),
    ),
    ...fact(
      'Risk',
      plan.risk &&
        `${bitsText(plan.risk.expectedBits)} expected, ${bitsText(plan.risk.sureBits)} on 95 % of such passes, ${RISK_BASIS_TEXTS[plan.risk.basis]}`,
    ),
    ...fact('Held terms', held.length > 0 && `${held.join(', ')}: this is a what-if, not the prediction`),
    ...plan.flags.flatMap(({ message }) => fact('Note', message)),
  ]);
}

function charts(view: PassView): Markup[] {
  const { timesMs, levelId, thresholdLevel } = view;
  const level = view.terms.find(({ id }) => id === levelId);
  const needed = thresholdLevel.filter((value) => value !== null);
  const losses = [
    ['atmosphereDb', 'Total', '#111', undefined],
    ['rainDb', 'Rain', '#0b5fb0', '8 3'],
    ['gasDb', 'Gas', '#00846f', '2 2'],
    ['cloudDb', 'Cloud', '#7052d6', '8 2 2 2'],
    ['scintillationDb', 'Scintillation', '#c2306f', '4 4'],
  ] as const;
  return [
    printedChart(
      `${level?.name}, ${level?.unit}`,
      timesMs,
      [
        { label: 'Planned', values: termSeries(view, levelId), colour: '#0b5fb0' },
        { label: 'Clear sky', values: view.clearSkyLevel, colour: '#555', dashes: '6 4' },
        ...(needed.length > 0
          ? [{ label: 'Threshold', values: thresholdLevel, colour: '#b85400', dashes: '2 1' }]
          : []),
      ],
      needed.length > 0 ? Math.min(...needed) - 10 : undefined,
    ),
    printedChart(
      'Atmospheric loss, dB',
      timesMs,
      losses.map(([id, label, colour, dashes]) => ({ label, colour, dashes, values: termSeries(view, id) })),
    ),
  ];
}

function budgetTable({ terms, timesMs, plan }: PassView): Markup {
  const peak = Math.max(
    0,
    timesMs.findLastIndex((timeMs) => timeMs <= Date.parse(plan.tca)),
  );
  const instants = [
    ['AOS', 0],
    ['Peak', peak],
    ['LOS', timesMs.length - 1],
  ] as const;
  return printedTable('Budget', terms, [
    { title: 'Term', cell: (term) => term.name },
    {
      title: 'Formula or source',
      cell: (term) => `${term.symbol}${term.inputs.length > 0 ? ' =' : ':'} ${formulaText(term)}`,
    },
    ...instants.map(([title, sample]) => ({
      title,
      isNumber: true,
      cell: (term: WorksheetTerm) => termText(term.unit, termValue(term, sample)),
    })),
    { title: 'Unit', cell: (term) => term.unit },
  ]);
}

function planTable({ plan }: PassView): Markup[] {
  if (plan.segments.length === 0) return [];
  return [
    printedTable('MODCOD plan', plan.segments, [
      { title: 'Start, UTC', cell: ({ start }) => start.slice(11, 19) },
      { title: 'End', cell: ({ end }) => end.slice(11, 19) },
      {
        title: 'MODCOD',
        cell: ({ modcod, frame, idle }) =>
          modcod ? `${modcod}${frame === 'normal' ? '' : ` ${frame}`}` : silenceText({ idle }),
      },
      { title: 'PLS code', isNumber: true, cell: ({ plsCode }) => fixed(plsCode, 0) },
      {
        title: 'Mbaud',
        isNumber: true,
        cell: ({ symbolRateMbaud }) => (symbolRateMbaud ? termText('', symbolRateMbaud) : '-'),
      },
      { title: 'Mbit/s', isNumber: true, cell: ({ rateMbps }) => termText('', rateMbps) },
      { title: 'Least margin, dB', isNumber: true, cell: ({ minMarginDb }) => fixed(minMarginDb, 2) },
      { title: 'Availability, %', isNumber: true, cell: ({ holdPercent }) => fixed(holdPercent, 3) },
    ]),
  ];
}

const FOOTER = `Skymargin ${version}. Times are UTC and elevations geometric. While the link is down, the modem's terms are those of its lowest MODCOD.`;

export function linkReport(view: PassView): string {
  const title = `Link report: ${view.plan.name} at ${view.plan.station}`;
  return htmlDocument(title, [summary(view), ...charts(view), budgetTable(view), ...planTable(view)], FOOTER);
}

/** Says which orbit the pointing table follows, since for an approved plan it is not the one in the summary. */
function describePointing(view: PassView): string {
  const { elementsEpoch, aos, los } = pointingToUse(view);
  const source = `of ${toSecond(elementsEpoch)}: AOS ${aos.slice(11, 19)}, LOS ${los.slice(11, 19)}`;
  if (view.newestPointing) return `From the newest elements, ${source}. The MODCOD times are as approved.`;
  if (!view.plan.approval || view.isPreview) return `From the newest elements, ${source}.`;
  const why =
    view.plan.state === 'flown'
      ? 'The pass has been flown.'
      : 'DO NOT POINT BY IT: this pass no longer happens.';
  return `From the approved elements, ${source}. ${why}`;
}

function pointingTable(view: PassView): Markup {
  const { timesMs, azimuthDeg, elevationDeg, rangeKm, dopplerHz } = pointingToUse(view);
  const stepMs = 30_000 * Math.ceil((timesMs[timesMs.length - 1] - timesMs[0]) / 30_000 / 40);
  const isShown = (i: number): boolean =>
    i === 0 ||
    i === timesMs.length - 1 ||
    Math.floor(timesMs[i] / stepMs) > Math.floor(timesMs[i - 1] / stepMs);
  return printedTable('Pointing and Doppler', [...timesMs.keys()].filter(isShown), [
    { title: 'Time, UTC', cell: (i) => isoTime(timesMs[i]).slice(11, 19) },
    { title: 'Azimuth, °', isNumber: true, cell: (i) => fixed(azimuthDeg[i], 1) },
    { title: 'Elevation, °', isNumber: true, cell: (i) => fixed(elevationDeg[i], 1) },
    { title: 'Range, km', isNumber: true, cell: (i) => fixed(rangeKm[i], 0) },
    { title: 'Doppler, kHz', isNumber: true, cell: (i) => fixed(dopplerHz[i] / 1000, 2) },
    {
      title: 'Receive, MHz',
      isNumber: true,
      cell: (i) => fixed(view.plan.frequencyGhz * 1000 + dopplerHz[i] / 1e6, 4),
    },
  ]);
}

/** What an operator keeps at the console during the pass. */
export function passSheet(view: PassView): string {
  const title = `Pass sheet: ${view.plan.name} at ${view.plan.station}`;
  return htmlDocument(
    title,
    [
      summary(view),
      charts(view)[0],
      printedFacts([['Pointing', describePointing(view)]]),
      pointingTable(view),
      ...planTable(view),
    ],
    FOOTER,
  );
}
