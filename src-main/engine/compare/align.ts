import { MS_PER_HOUR, type UtcMs } from '../base/units';
import type { Satellite } from '../orbit/elements';
import { findPasses, type Pass, type Viewpoint } from '../orbit/passes';

/** For each of some ascending times, the index of the pass that holds it, or -1. */
export function passIndices(passes: readonly Pass[], timesMs: Float64Array, shiftMs = 0): Int32Array {
  let index = 0;
  return new Int32Array(timesMs.length).map((_, i) => {
    while (index < passes.length && passes[index].losMs < timesMs[i] + shiftMs) index++;
    return passes[index]?.aosMs <= timesMs[i] + shiftMs ? index : -1;
  });
}

export function passesOver(
  satellite: Satellite,
  viewpoint: Viewpoint,
  timesMs: Float64Array,
  padMs = 1000,
): Pass[] {
  return findPasses([satellite], viewpoint, {
    fromMs: Math.floor(timesMs[0] - padMs),
    toMs: Math.ceil(timesMs[timesMs.length - 1] + padMs),
  }).passes;
}

const ZONE_SHIFTS_H = Array.from({ length: 57 }, (_, i) => (i - 28) / 2).filter((hours) => hours !== 0);

/** The zones' offsets from UTC, in hours, that would put most of these times inside passes. Best first. */
export function fittingZoneOffsets(
  satellite: Satellite,
  viewpoint: Viewpoint,
  timesMs: Float64Array,
): number[] {
  const passes = passesOver(satellite, viewpoint, timesMs, 15 * MS_PER_HOUR);
  const shareAt = (shiftMs: UtcMs): number =>
    passIndices(passes, timesMs, shiftMs).filter((index) => index >= 0).length / timesMs.length;
  const fits = ZONE_SHIFTS_H.map((hours) => ({ hours, share: shareAt(-hours * MS_PER_HOUR) }));
  const best = Math.max(...fits.map(({ share }) => share));
  if (best < 0.4 || best < 2 * shareAt(0)) return [];
  return fits
    .filter(({ share }) => share > 0.97 * best)
    .sort((a, b) => b.share - a.share)
    .map(({ hours }) => hours);
}
