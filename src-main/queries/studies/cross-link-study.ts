import { totalVolumeBits } from '../../engine/acm/plan';
import { InputError } from '../../engine/base/input-error';
import { spansWhere } from '../../engine/base/spans';
import { isoTime, MS_PER_DAY, type TimeSpan, type UtcMs } from '../../engine/base/units';
import type { TermId } from '../../engine/budget/terms';
import { trajectoryAt } from '../../engine/orbit/orbit-sources';
import { OrbitLost, type Trajectory } from '../../engine/orbit/trajectory';
import type { CrossLink } from '../../engine/scenario/studies';
import type { PlanningInputs } from '../../engine/schedule/planning-inputs';
import { asLink, crossLinkWindows, planCrossLink } from '../../engine/studies/cross-link';
import { type SegmentReport, segmentReport } from '../schedule/reports';
import { buildWorksheet, type WorksheetTerm } from '../schedule/worksheet';

export interface CrossLinkWindow {
  readonly start: string;
  readonly end: string;
  readonly minRangeKm: number;
  readonly maxRangeKm: number;
  readonly maxDopplerHz: number;
  readonly closedS: number;
  readonly volumeBits: number;
  readonly segments: readonly SegmentReport[];
}

export interface CrossLinkStudy {
  readonly from: string;
  readonly to: string;
  readonly windows: readonly CrossLinkWindow[];
  /** Of the window that was asked for. */
  readonly detail?: { readonly timesMs: readonly UtcMs[]; readonly terms: readonly WorksheetTerm[] };
}

export interface CrossLinkQuestion {
  readonly index: number;
  readonly window: TimeSpan;
  readonly detailed?: number;
}

const LONGEST_MS = 14 * MS_PER_DAY;
const MOST_POINTS = 1500;

function reportWindow(crossLink: CrossLink, orbits: readonly Trajectory[], span: TimeSpan): CrossLinkWindow {
  const { timesMs, budget, acm } = planCrossLink(crossLink, orbits, span);
  const extreme = (id: TermId, pick: (a: number, b: number) => number): number =>
    budget
      .series(id, timesMs.length)
      .map(Math.abs)
      .reduce((a, b) => pick(a, b));
  const closed = acm
    ? acm.segments.filter(({ mode }) => mode).map(({ startMs, endMs }) => endMs - startMs)
    : spansWhere(timesMs, (cell) => budget.at('marginDb', cell) >= crossLink.marginDb).map(
        ({ fromMs, toMs }) => toMs - fromMs,
      );
  const closedS = closed.reduce((sum, ms) => sum + ms, 0) / 1000;
  return {
    start: isoTime(span.fromMs),
    end: isoTime(span.toMs),
    minRangeKm: extreme('rangeKm', Math.min),
    maxRangeKm: extreme('rangeKm', Math.max),
    maxDopplerHz: extreme('dopplerHz', Math.max),
    closedS,
    volumeBits: Math.round(
      acm ? totalVolumeBits(acm.segments) : closedS * 1e6 * (crossLink.bitRateMbps ?? 0),
    ),
    segments: (acm?.segments ?? []).map((segment) => segmentReport(segment, asLink(crossLink))),
  };
}

function reportDetail(
  crossLink: CrossLink,
  orbits: readonly Trajectory[],
  span: TimeSpan,
): CrossLinkStudy['detail'] {
  const { timesMs, budget } = planCrossLink(crossLink, orbits, span);
  const some = <Item>(items: Iterable<Item>): Item[] =>
    [...items].filter((_, i) => i % Math.ceil(timesMs.length / MOST_POINTS) === 0);
  return {
    timesMs: some(timesMs),
    terms: buildWorksheet(budget).map((term) => ({
      ...term,
      value: typeof term.value === 'number' ? term.value : some(term.value),
    })),
  };
}

export function computeCrossLink({
  inputs,
  index,
  window,
  detailed,
}: CrossLinkQuestion & { inputs: PlanningInputs }): CrossLinkStudy {
  const crossLink = inputs.scenario.crossLinks?.[index];
  if (!crossLink)
    throw new InputError('The scenario has no such cross-link. Add one in Setup, or under "crossLinks".');
  if (window.toMs - window.fromMs > LONGEST_MS)
    throw new InputError('A cross-link is followed for at most 14 days. Take fewer hours.');
  const satellites = [crossLink.fromNoradId, crossLink.toNoradId].map((noradId) => {
    const satellite = inputs.others?.find((other) => other.noradId === noradId);
    if (!satellite)
      throw new InputError(
        `There are no elements for satellite ${noradId}. Import them, or correct its number.`,
      );
    return satellite;
  });
  const orbits = satellites.map((satellite) => trajectoryAt(satellite, (window.fromMs + window.toMs) / 2));
  try {
    const spans = crossLinkWindows(orbits, crossLink.grazingHeightKm, window);
    const asked = spans[detailed ?? -1];
    return {
      from: satellites[0].name,
      to: satellites[1].name,
      windows: spans.map((span) => reportWindow(crossLink, orbits, span)),
      detail: asked && reportDetail(crossLink, orbits, asked),
    };
  } catch (error) {
    throw error instanceof OrbitLost
      ? new InputError(`${error.message} One of the two has decayed, or its elements are too old.`)
      : error;
  }
}
