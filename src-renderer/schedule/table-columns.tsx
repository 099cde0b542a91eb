import type { ReactElement } from 'react';
import type { Scenario, ScheduledPass } from '../../src-main/api/types';
import { bitsText, typesetFixed } from '../../src-main/common/figures';
import type { Column } from '../common/data-table';
import { eventTags } from '../common/event-list';
import { durationText, percentText, type TimeFormat } from '../common/format';
import { ModcodName, PlanProfile, topSegment } from '../common/modcod';
import { PassStatus, passStatus } from '../common/pass-status';
import { geometryColumns } from './pass-columns';

export interface PassColumn extends Column<ScheduledPass> {
  readonly id: string;
  /** The least width in which nothing is clipped. */
  readonly widthPx: number;
}

/** A row could not be told from the next without these. */
export const FIXED_COLUMN_IDS = ['aos', 'satellite'];

/** The columns that fit a window 1280 pixels wide. */
export function defaultColumnIds({ stations, links }: Scenario): string[] {
  const hasSatelliteWithManyLinks = new Set(links.map(({ noradId }) => noradId)).size < links.length;
  return [
    ...(stations.length > 1 ? ['antenna'] : []),
    hasSatelliteWithManyLinks ? 'link' : 'length',
    'peak',
    'volume',
    'spare-margin',
    'link-down',
    'status',
  ];
}

export interface Availabilities {
  readonly isPending: boolean;
  readonly percentOf: (pass: ScheduledPass) => number | null;
}

function tagsOf(pass: ScheduledPass): string[] {
  const isPart = pass.contactStart !== pass.aos || pass.contactEnd !== pass.los;
  return [...(pass.overrides.length > 0 ? ['edited'] : []), ...eventTags(pass), ...(isPart ? ['part'] : [])];
}

function satelliteCell(pass: ScheduledPass): ReactElement {
  return (
    <span title={`${pass.name}, ${pass.link}`}>
      {pass.name}
      {tagsOf(pass).map((tag) => (
        <span key={tag} className="tag">
          {tag}
        </span>
      ))}
    </span>
  );
}

function topModcodCell(pass: ScheduledPass): ReactElement | string {
  const segment = topSegment(pass);
  if (segment) return <ModcodName segment={segment} />;
  return pass.closedS === undefined && pass.volumeBits === 0 ? 'Budget only' : 'Fixed waveform';
}

/** A fixed waveform has no segments, so its time down is the part of the pass in which it is neither closed nor muted. */
function timeDownS({ segments, linkDownS, closedS, muted = [], aos, los }: ScheduledPass): number | null {
  if (segments.length > 0) return linkDownS;
  if (closedS === undefined) return null;
  const mutedMs = muted.reduce((sum, { start, end }) => sum + Date.parse(end) - Date.parse(start), 0);
  return Math.max(0, (Date.parse(los) - Date.parse(aos) - mutedMs) / 1000 - closedS);
}

const CELL_PADDING_PX = 14;
const STATUS_SHAPE_PX = 15;
const ruler = document.createElement('canvas').getContext('2d');

/** The width of a cell that holds the longest of these texts. */
function widthForPx(texts: readonly string[]): number {
  if (!ruler) return 160;
  ruler.font = '12.5px "Inter Variable", system-ui, sans-serif';
  // The table's digits are all as wide as a zero, and a canvas cannot be told so.
  const widthsPx = [...new Set(texts)].map((text) => ruler.measureText(text.replace(/[\d-]/g, '0')).width);
  return Math.ceil(Math.max(0, ...widthsPx)) + CELL_PADDING_PX;
}

/** Every column that the table offers, in its order. Those with names are as wide as `passes` need. */
export function passColumns(
  passes: readonly ScheduledPass[],
  format: TimeFormat,
  availabilities: Availabilities,
): PassColumn[] {
  const { aos, length, peak, age } = geometryColumns(format);
  const columns: PassColumn[] = [
    { ...aos, id: 'aos', widthPx: Math.max(114, widthForPx([`${aos.title}↑`])) },
    {
      id: 'satellite',
      title: 'Satellite',
      hint: 'The satellite, with a tag if the plan is edited, has an event or covers only a part of the pass.',
      widthPx: widthForPx(['Satellite↑', ...passes.map((pass) => [pass.name, ...tagsOf(pass)].join(' '))]),
      sortBy: (pass) => pass.name,
      cell: satelliteCell,
    },
    {
      id: 'antenna',
      title: 'Antenna',
      hint: 'The antenna that takes the pass or, for a lost pass, the one that would serve it best.',
      widthPx: widthForPx(['Antenna↑', ...passes.map((pass) => pass.station)]),
      sortBy: (pass) => pass.station,
      cell: (pass) => pass.station,
    },
    {
      id: 'link',
      title: 'Link',
      hint: "The satellite's downlink that this row plans.",
      widthPx: widthForPx(['Link↑', ...passes.map((pass) => pass.link)]),
      sortBy: (pass) => pass.link,
      cell: (pass) => pass.link,
    },
    { ...length, id: 'length', widthPx: 68 },
    { ...peak, id: 'peak', widthPx: 52 },
    {
      id: 'top-modcod',
      title: 'Top MODCOD',
      hint: 'The fastest MODCOD of the plan.',
      widthPx: 140,
      sortBy: (pass) => topSegment(pass)?.rateMbps ?? null,
      cell: topModcodCell,
    },
    {
      id: 'plan',
      title: 'Plan',
      hint: 'The planned data rate from the start of the pass to its end.',
      widthPx: 80,
      cell: (pass) => <PlanProfile plan={pass} className="profile-small" />,
    },
    {
      id: 'volume',
      title: 'Volume',
      hint: 'What the plan delivers in the weather that it was made for.',
      widthPx: 74,
      isNumber: true,
      sortBy: (pass) => pass.volumeBits,
      cell: (pass) => (pass.segments.length > 0 || pass.volumeBits > 0 ? bitsText(pass.volumeBits) : '–'),
    },
    {
      id: 'spare-margin',
      title: 'Spare margin',
      hint: "How much deeper a fade the link's most robust signal could take, beyond its required margin, for half of the contact.",
      widthPx: 96,
      isNumber: true,
      sortBy: (pass) => pass.spareMarginDb,
      cell: ({ spareMarginDb }) => (spareMarginDb === null ? '–' : `${typesetFixed(spareMarginDb, 1)} dB`),
    },
    {
      id: 'link-down',
      title: 'Link down',
      hint: 'The time in which no signal keeps the required margin.',
      widthPx: 78,
      isNumber: true,
      sortBy: timeDownS,
      cell: (pass) => {
        const downS = timeDownS(pass);
        return downS === null ? '–' : durationText(1000 * downS);
      },
    },
    {
      id: 'availability',
      title: 'Availability',
      hint: 'The share of the transmitting time that is expected to be above threshold.',
      widthPx: 84,
      isNumber: true,
      sortBy: availabilities.percentOf,
      cell: (pass) => {
        const percent = availabilities.percentOf(pass);
        if (percent !== null) return percentText(percent);
        return availabilities.isPending && pass.scheduled ? '…' : '–';
      },
    },
    { ...age, id: 'elements', widthPx: 80 },
    {
      id: 'status',
      title: 'Status',
      hint: 'Whether the pass is taken, and whether its plan is approved and still serves.',
      widthPx: STATUS_SHAPE_PX + widthForPx(['Scheduled', ...passes.map((pass) => passStatus(pass).word)]),
      sortBy: (pass) => passStatus(pass).word,
      cell: (pass) => <PassStatus pass={pass} />,
    },
  ];
  return columns;
}
