import { version } from '../../package.json';
import type { TermId } from '../engine/budget/terms';
import { htmlDocument, printedFacts, printedTable } from '../formats/html-document';
import { bitsText, fixed, termText, toSecond } from '../formats/numbers';
import { type Markup, printedChart } from '../formats/svg-chart';
import type { PassView } from './pass-view';
import type { WorksheetTerm } from './worksheet';

const valueAt = ({ value }: WorksheetTerm, sample: number): number =>
  typeof value === 'number' ? value : value[sample];

function seriesOf({ terms, timesMs }: PassView, id: TermId): number[] {
  const term = terms.find((candidate) => candidate.id === id);
  return term ? timesMs.map((_, sample) => valueAt(term, sample)) : [];
}

function summary({ plan, terms, requiredMarginDb }: PassView): Markup {
  const pinned = terms.filter(({ isPinned }) => isPinned).map(({ name }) => name);
  const fact = (label: string, text: string | false | null | undefined): [string, string][] =>
    text ? [[label, text]] : [];
  return printedFacts([
    ['Satellite', `${plan.name}, number ${plan.noradId}; ${plan.link}`],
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
      'Volume',
      plan.bestFixed &&
        `${bitsText(plan.volumeBits)}; ${plan.bestFixed.modcod} alone would carry ${bitsText(plan.bestFixed.volumeBits)}`,
    ),
    ...fact(
      'Over the year',
      plan.risk &&
        `${bitsText(plan.risk.expectedBits)} expected; ${bitsText(plan.risk.sureBits)} on 95 % of such passes`,
    ),
    ...fact('Pinned', pinned.length > 0 && `${pinned.join(', ')}: this is a what-if, not the prediction`),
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
        { label: 'Planned', values: seriesOf(view, levelId), colour: '#0b5fb0' },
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
      losses.map(([id, label, colour, dashes]) => ({ label, colour, dashes, values: seriesOf(view, id) })),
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
      cell: (term) => `${term.symbol}${term.inputs.length > 0 ? ' =' : ':'} ${term.formula}`,
    },
    ...instants.map(([title, sample]) => ({
      title,
      isNumber: true,
      cell: (term: WorksheetTerm) => termText(term.unit, valueAt(term, sample)),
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
        cell: ({ modcod, frame }) =>
          modcod ? `${modcod}${frame === 'normal' ? '' : ` ${frame}`}` : 'Link down',
      },
      { title: 'PLS', isNumber: true, cell: ({ plsCode }) => fixed(plsCode, 0) },
      {
        title: 'Mbaud',
        isNumber: true,
        cell: ({ symbolRateMbaud }) => (symbolRateMbaud ? termText('', symbolRateMbaud) : '-'),
      },
      { title: 'Mbit/s', isNumber: true, cell: ({ rateMbps }) => termText('', rateMbps) },
      { title: 'Least margin, dB', isNumber: true, cell: ({ minMarginDb }) => fixed(minMarginDb, 2) },
      { title: 'Holds, %', isNumber: true, cell: ({ holdPercent }) => fixed(holdPercent, 3) },
    ]),
  ];
}

const FOOTER = `Skymargin ${version}. Times are UTC and elevations geometric. While the link is down, the modem's terms are those of its lowest MODCOD.`;

export function linkReport(view: PassView): string {
  const title = `Link report: ${view.plan.name} at ${view.plan.station}`;
  return htmlDocument(title, [summary(view), ...charts(view), budgetTable(view), ...planTable(view)], FOOTER);
}
