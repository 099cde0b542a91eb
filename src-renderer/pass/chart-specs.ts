import type { PassView, PlanReport, TermId } from '../../src-main/api/types';
import type { Line, PlotSpec, Region } from '../common/chart/plot-options';
import { displayUnit, inUnit } from '../common/format';
import { modcodColour, modcodText } from '../common/modcod';
import { marginLevel } from '../common/status';
import { isWithin, marginsNow, segmentsAt, termSeries } from './series';

/** A fade this far below the lowest threshold tells the operator nothing more, and would flatten the rest. */
const DEPTH_SHOWN_DB = 6;

/** Blank where the link is down or muted. */
function whileUp(view: PassView, id: TermId): (number | null)[] {
  const segments = segmentsAt(view.timesMs, view.plan.segments);
  return termSeries(view, id).map((value, i) =>
    segments[i]?.modcod === null || isWithin(view.plan.muted, view.timesMs[i]) ? null : value,
  );
}

/** Blank below the transmit mask, and outside the contact. */
function whileTransmitting(view: PassView, id: TermId): (number | null)[] {
  const { uplink, contactStart, contactEnd } = view.plan;
  const mayTransmit = (timeMs: number): boolean =>
    timeMs >= Date.parse(contactStart) &&
    timeMs <= Date.parse(contactEnd) &&
    !isWithin(uplink?.masked, timeMs);
  return termSeries(view, id).map((value, i) => (mayTransmit(view.timesMs[i]) ? value : null));
}

const asComputed = (values: Line['values'] | undefined): Line[] =>
  values?.length ? [{ label: 'Computed', values, colour: '--text', style: 'thin', isStepped: true }] : [];

function shadedRegions(view: PassView): Region[] {
  const { plan, terms, timesMs, requiredMarginDb, isUplink } = view;
  const down = [...plan.segments.filter(({ modcod }) => modcod === null), ...(plan.muted ?? [])];
  const regions = down.map(({ start, end }) => ({
    from: Date.parse(start),
    to: Date.parse(end),
    colour: '--down',
    isTinted: true,
  }));
  for (const [i, { start, end, minMarginDb }] of plan.segments.entries()) {
    const failsNow = (marginsNow(view)?.[i] ?? 0) < 0;
    const planned =
      minMarginDb !== null && plan.breach ? marginLevel(minMarginDb, requiredMarginDb) : 'normal';
    const colour = failsNow ? 'critical' : planned;
    if (colour !== 'normal')
      regions.push({ from: Date.parse(start), to: Date.parse(end), colour: `--${colour}`, isTinted: true });
  }
  for (const { start, end } of isUplink ? (plan.uplink?.masked ?? []) : [])
    regions.push({ from: Date.parse(start), to: Date.parse(end), colour: '--down', isTinted: true });
  for (const { start, end } of plan.events)
    regions.push({ from: Date.parse(start), to: Date.parse(end), colour: '--series-4', isTinted: true });
  const belowDeg = Math.max(0, ...plan.flags.map((flag) => (flag.isMinor ? 0 : (flag.belowDeg ?? 0))));
  const elevationsDeg = [terms.find(({ id }) => id === 'elevationDeg')?.value ?? []].flat();
  const isFlagged = (i: number): boolean => elevationsDeg[i] < belowDeg;
  // Shade each run of samples that lie below a model's lowest valid elevation.
  for (let from = 0, to = 0; from < timesMs.length; from = to + 1) {
    to = from;
    while (isFlagged(to)) to++;
    if (to > from)
      regions.push({
        from: timesMs[from],
        to: timesMs[Math.min(to, timesMs.length - 1)],
        colour: '--caution',
        isTinted: true,
      });
  }
  return regions;
}

function overTime(view: PassView, zone: string, unit: string, lines: Line[]): PlotSpec {
  return { x: view.timesMs, xAxis: { zone, isHidden: true }, unit, lines, regions: shadedRegions(view) };
}

const BAND_COLOURS = ['--series-2', '--series-3', '--series-4'];

export function levelSpec(view: PassView, zone: string, showsBands: boolean): PlotSpec {
  const { segments } = view.plan;
  const planned = termSeries(view, view.levelId);
  const marginsDb = termSeries(view, 'marginDb');
  const thresholdsDb = marginsDb.map((marginDb, i) => planned[i] - marginDb);
  const bands = showsBands && !view.showerRange ? view.bands : [];
  const showers = (view.showerRange ?? []).map(
    (values, i): Line => ({
      label: ["Hour's mean", 'Heavy shower'][i],
      values,
      colour: '--series-3',
      style: 'thin',
      shadesToNext: i === 0,
    }),
  );
  const staircase: Line = {
    label: 'Threshold',
    values: view.thresholdLevel,
    colour: '--highlight',
    isStepped: true,
  };
  const spec = overTime(view, zone, view.terms.find(({ id }) => id === view.levelId)?.unit ?? 'dB', [
    {
      label: 'Clear sky',
      values: view.clearSkyLevel,
      colour: '--muted',
      style: 'dashed',
      shadesToNext: bands.length > 0,
    },
    ...bands.map(
      ({ percent, level }, i): Line => ({
        label: `${percent} %`,
        values: level,
        colour: BAND_COLOURS[i],
        style: 'thin',
        shadesToNext: i < bands.length - 1,
      }),
    ),
    ...showers,
    ...asComputed(view.computed?.thresholdLevel).map((line) => ({ ...line, label: '' })),
    ...(view.levelId === 'cToNPlusIDb'
      ? [{ label: 'Es/N0', values: termSeries(view, 'esn0Db'), colour: '--text', style: 'thin' } as const]
      : []),
    { label: 'Planned', values: planned, colour: '--accent', style: 'bold' },
    ...(segments.length > 0 ? [staircase] : []),
  ]);
  const strip = segments.map((segment) => ({
    from: Date.parse(segment.start),
    to: Date.parse(segment.end),
    colour: modcodColour(segment.modcod),
    label: modcodText(segment),
  }));
  const floor =
    segments.length > 0
      ? Math.min(...thresholdsDb, Math.max(...planned)) - DEPTH_SHOWN_DB
      : Math.min(...planned) - DEPTH_SHOWN_DB;
  return { ...spec, xAxis: { zone }, regions: [...(spec.regions ?? []), ...strip], floor };
}

export function marginSpec(view: PassView, zone: string): PlotSpec {
  const levels = termSeries(view, view.levelId);
  const lines: Line[] = [
    ...asComputed(
      view.computed?.thresholdLevel.map((needed, i) => (needed === null ? null : levels[i] - needed)),
    ).map((line) => ({ ...line, isStepped: false })),
    { label: 'Planned', values: whileUp(view, 'marginDb'), colour: '--accent' },
    {
      label: 'Required',
      values: view.timesMs.map(() => view.requiredMarginDb),
      colour: '--highlight',
      style: 'dashed',
    },
  ];
  return { ...overTime(view, zone, 'dB', lines), includes: 0 };
}

export function rateSpec(view: PassView, zone: string): PlotSpec {
  const rateUnit = displayUnit(
    'Mbit/s',
    view.plan.segments.map(({ rateMbps }) => rateMbps),
  );
  const sampleRates = ({ segments }: PlanReport): number[] =>
    segmentsAt(view.timesMs, segments).map((segment) => inUnit(segment?.rateMbps ?? 0, rateUnit));
  const inForce: Line = {
    label: 'Planned',
    values: sampleRates(view.plan),
    colour: '--series-2',
    style: 'filled',
    isStepped: true,
  };
  return {
    ...overTime(view, zone, rateUnit.unit, [
      ...asComputed(view.computed && sampleRates(view.computed.plan)),
      inForce,
    ]),
    includes: 0,
  };
}

/** Charts of interference, flux density and transmit power, for a link that has those terms. */
export function extraSpec(view: PassView, zone: string): { title: string; spec: PlotSpec }[] {
  const has = (id: TermId): boolean => view.terms.some((term) => term.id === id);
  const line = (id: TermId, values: Line['values'] = termSeries(view, id)): Line => ({
    label: view.terms.find((term) => term.id === id)?.name ?? '',
    values,
    colour: '--series-4',
  });
  const charts: { title: string; spec: PlotSpec }[] = [];
  if (has('cToIDb'))
    charts.push({ title: 'Interference', spec: overTime(view, zone, 'dB', [line('cToIDb')]) });
  if (has('worstFluxMarginDb')) {
    const lines: Line[] = [
      { ...line('fluxMarginDb', whileUp(view, 'fluxMarginDb')), colour: '--muted', style: 'thin' },
      line('worstFluxMarginDb', whileUp(view, 'worstFluxMarginDb')),
    ];
    charts.push({ title: 'Flux density', spec: { ...overTime(view, zone, 'dB', lines), includes: 0 } });
  }
  if (view.isUplink) {
    const limit: Line[] = has('maxPowerDbw')
      ? [{ ...line('maxPowerDbw'), colour: '--highlight', style: 'dashed' }]
      : [];
    const lines = [line('powerDbw', whileTransmitting(view, 'powerDbw')), ...limit];
    charts.push({ title: 'Transmit power', spec: overTime(view, zone, 'dBW', lines) });
  }
  return charts;
}

export type LossKind = 'atmosphere' | 'freeSpace';

const LOSSES: Record<LossKind, [id: TermId, label: string, colour: string][]> = {
  atmosphere: [
    ['gasDb', 'Gas', '--series-2'],
    ['cloudDb', 'Cloud', '--series-3'],
    ['rainDb', 'Rain', '--accent'],
    ['scintillationDb', 'Scintillation', '--series-4'],
    ['atmosphereDb', 'Total', '--text'],
    ['otherLossDb', 'Antennas and other', '--highlight'],
  ],
  freeSpace: [['fsplDb', 'Free space', '--text']],
};

/** Against time, or with `order` (sample indices by ascending elevation) against elevation. */
export function lossSpec(view: PassView, zone: string, kind: LossKind, order?: readonly number[]): PlotSpec {
  const pick = (id: TermId): number[] => {
    const values = termSeries(view, id);
    return order?.map((index) => values[index]) ?? values;
  };
  const lines = LOSSES[kind]
    .filter(([id]) => termSeries(view, id).length > 0)
    .map(([id, label, colour]) => ({ label, colour, values: pick(id) }));
  const includes = kind === 'atmosphere' ? 0 : undefined;
  if (order) return { x: pick('elevationDeg'), xAxis: { unit: '°' }, unit: 'dB', lines, includes };
  return { ...overTime(view, zone, 'dB', lines), xAxis: { zone }, includes };
}
