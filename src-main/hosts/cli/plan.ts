import { bitsText, fixed, RISK_BASIS_TEXTS, silenceText } from '../../common/figures';
import { InputError } from '../../engine/base/input-error';
import { toSecond } from '../../formats/numbers';
import { printable } from '../../formats/text';
import type { OverrideReport } from '../../queries/schedule/contact-report';
import type { SegmentReport } from '../../queries/schedule/reports';
import type { SampleReport } from '../../queries/schedule/sample-table';
import { computeSchedule, type ScheduledPass } from '../../queries/schedule/schedule-view';
import { pinsFrom } from './choices';
import { planningFrom, windowFrom } from './input';
import type { WindowOptions } from './options';
import { type Column, print, progress, table, warn } from './output';
import { warnOfElements } from './passes';

interface PlanOptions extends WindowOptions {
  readonly samples?: boolean;
  readonly stepS: number;
  readonly risk?: boolean;
  readonly pin?: string[];
}

const SEGMENT_COLUMNS: readonly Column<SegmentReport>[] = [
  { title: 'Start', cell: (segment) => toSecond(segment.start), isText: true },
  {
    title: 'Seconds',
    cell: (segment) => fixed((Date.parse(segment.end) - Date.parse(segment.start)) / 1000, 1),
  },
  { title: 'MODCOD', cell: (segment) => segment.modcod ?? silenceText(segment).toLowerCase(), isText: true },
  { title: 'Frame', cell: (segment) => segment.frame ?? '', isText: true },
  { title: 'Mbaud', cell: (segment) => fixed(segment.symbolRateMbaud, 3) },
  { title: 'Mbit/s', cell: (segment) => fixed(segment.rateMbps, 3) },
  { title: 'Least margin, dB', cell: (segment) => fixed(segment.minMarginDb, 2) },
];

const AVAILABILITY_COLUMN: Column<SegmentReport> = {
  title: 'Availability, %',
  cell: (segment) => fixed(segment.holdPercent, 3),
};

const SAMPLE_COLUMNS: readonly Column<SampleReport>[] = [
  { title: 'Time', cell: (sample) => sample.time.replace('.000', ''), isText: true },
  { title: 'Az °', cell: (sample) => fixed(sample.azimuthDeg, 2) },
  { title: 'El °', cell: (sample) => fixed(sample.elevationDeg, 2) },
  { title: 'Range km', cell: (sample) => fixed(sample.rangeKm, 1) },
  { title: 'Doppler Hz', cell: (sample) => fixed(sample.dopplerHz, 0) },
  { title: 'Atmosphere dB', cell: (sample) => fixed(sample.atmosphereDb, 2) },
  { title: 'C/N0 dB-Hz', cell: (sample) => fixed(sample.cn0DbHz, 2) },
  { title: 'Es/N0 dB', cell: (sample) => fixed(sample.esn0Db, 2) },
  { title: 'Margin dB', cell: (sample) => fixed(sample.marginDb, 2) },
  { title: 'MODCOD', cell: (sample) => sample.modcod ?? '-', isText: true },
];

function describeOutcome(pass: ScheduledPass): string {
  const volume = bitsText(pass.volumeBits);
  const peak = `C/N0 ${fixed(pass.peakCn0DbHz, 1)} dB-Hz`;
  if (pass.segments.length === 0) return pass.volumeBits > 0 ? `${volume}, peak ${peak}` : `Peak ${peak}`;
  if (!pass.bestFixed) return volume;
  return `${volume}, ${fixed(pass.acmGain, 2)} times what ${pass.bestFixed.modcod} alone carries`;
}

function describeOverrideState({ text, problem, isApplied, setAt }: OverrideReport): string {
  const label = `Override${setAt ? `, set at ${setAt}` : ''}${isApplied ? '' : ', NOT APPLIED'}`;
  return `${label}: ${text}.${problem ? ` ${problem}` : ''}`;
}

function describe(pass: ScheduledPass): string {
  const span = `${toSecond(pass.aos)} to ${toSecond(pass.los)}, peak ${fixed(pass.maxElevationDeg, 1)}°`;
  return [
    printable(`${pass.name} (${pass.link}) at ${pass.station}: ${span}`),
    `  ${describeOutcome(pass)}. ${pass.scheduled ? `Scheduled, ${pass.state}.` : 'Not scheduled.'}`,
    ...[
      pass.review ? `NEEDS REVIEW. ${pass.review.text}` : pass.reason,
      pass.drift?.text,
      ...pass.overrides.map(describeOverrideState),
    ].flatMap((text) => (text ? `  ${printable(text)}` : [])),
    ...pass.events.map(({ start, end, text }) => `  ${start.slice(11, 19)} to ${end.slice(11, 19)}: ${text}`),
    ...(pass.closedS === undefined ? [] : [`  It keeps its margin for ${fixed(pass.closedS, 0)} s.`]),
    ...(pass.uplink
      ? [
          `  The uplink closes for ${fixed(pass.uplink.closedS, 0)} s${pass.uplink.volumeBits > 0 ? ` and carries ${bitsText(pass.uplink.volumeBits)}` : ''}.`,
        ]
      : []),
    ...(pass.risk
      ? [
          `  ${bitsText(pass.risk.expectedBits)} expected, ${bitsText(pass.risk.sureBits)} on 95 % of such passes, ${RISK_BASIS_TEXTS[pass.risk.basis]}.`,
        ]
      : []),
    ...(pass.segments.length > 0
      ? [table(pass.segments, pass.risk ? [...SEGMENT_COLUMNS, AVAILABILITY_COLUMN] : SEGMENT_COLUMNS, '  ')]
      : []),
    ...(pass.samples ? [table(pass.samples, SAMPLE_COLUMNS, '  ')] : []),
  ].join('\n');
}

export async function plan(scenarioPath: string | undefined, options: PlanOptions): Promise<void> {
  const window = windowFrom(options);
  const inputs = {
    ...(await planningFrom(scenarioPath, options, window)),
    pins: pinsFrom(options.pin),
  };
  const { links } = inputs.scenario;
  if (links.length > 0 && inputs.satellites.length === 0) {
    const numbers = [...new Set(links.map((link) => link.noradId))].slice(0, 10).join(', ');
    throw new InputError(
      `${options.elements?.join(', ') ?? 'The workspace'} has no elements for any link (noradId ${numbers}). Give elements that have them, or correct the numbers.`,
    );
  }
  const sampleStepMs = options.samples ? Math.round(options.stepS * 1000) : undefined;
  const schedule = await computeSchedule(
    { inputs, window, sampleStepMs, withRisk: options.risk },
    progress('Planning'),
  );
  warnOfElements(schedule.passes, schedule.skipped);
  warn(
    schedule.passes.flatMap((pass) =>
      pass.flags.filter(({ isMinor }) => !isMinor).map(({ message }) => `${pass.station}: ${message}`),
    ),
  );
  warn(
    schedule.orphans.map(
      ({ name, station, aos }) =>
        `A decision about ${name} at ${station}, ${toSecond(aos)}, is kept, but that pass no longer happens.`,
    ),
  );
  if (schedule.gapPercent > 0)
    warn([
      `The time limit ended the search. The best schedule is worth at most ${schedule.gapPercent.toPrecision(2)} % more.`,
    ]);
  print(options, schedule, () => {
    const [first] = schedule.passes;
    if (!first) return 'No pass in this window.';
    const sources = new Set(
      schedule.passes.map((pass) => `Climate at ${pass.station} from ${pass.climate}.`),
    );
    const isShared = schedule.passes.every(({ weather }) => weather === first.weather);
    const heading = [...(isShared ? [`Planned for ${first.weather}.`] : []), ...sources].join(' ');
    return [
      heading,
      ...schedule.passes.map(
        (pass) => `${describe(pass)}${isShared ? '' : `\n  Planned for ${pass.weather}.`}`,
      ),
    ].join('\n\n');
  });
}
