import type { PassView, SegmentReport, TermId } from '../../src-main/api/types';

/** A term at each sample; empty if this budget has no such term. */
export function termSeries(view: PassView, id: TermId): number[] {
  const value = view.terms.find((term) => term.id === id)?.value ?? [];
  return typeof value === 'number' ? view.timesMs.map(() => value) : value;
}

/** The segment in force at each sample. LOS counts with the last. */
export function segmentsAt(
  timesMs: readonly number[],
  segments: readonly SegmentReport[],
): (SegmentReport | undefined)[] {
  const endsMs = segments.map(({ end }) => Date.parse(end));
  let index = 0;
  return timesMs.map((timeMs) => {
    while (index < segments.length - 1 && timeMs >= endsMs[index]) index++;
    return segments[index];
  });
}

export function nearestIndex(values: readonly number[], wanted: number): number {
  return values.reduce(
    (best, value, i) => (Math.abs(value - wanted) < Math.abs(values[best] - wanted) ? i : best),
    0,
  );
}

/** The one cursor of the Pass screen: an index into the view's samples. */
export interface CursorProps {
  readonly view: PassView;
  readonly cursor: number;
  readonly onCursor: (index: number) => void;
}

export const isWithin = (
  spans: readonly { start: string; end: string }[] | undefined,
  timeMs: number,
): boolean =>
  spans?.some(({ start, end }) => Date.parse(start) <= timeMs && timeMs < Date.parse(end)) ?? false;

/** For an approved plan whose margin has fallen: each segment's margin under today's prediction. */
export function marginsNow({
  plan: { review },
  isPreview,
  isUplink,
}: PassView): readonly (number | null)[] | undefined {
  const hasFallen = review?.problems.some((problem) => problem === 'negative-margin' || problem === 'margin');
  return hasFallen && !isPreview && !isUplink ? review?.segmentMarginsNowDb : undefined;
}
