import { bodyAzimuthsDeg } from '../antenna/body-azimuth';
import { findRuns } from '../base/arrays';
import { passSpan } from '../base/spans';
import { MS_PER_HOUR, type UtcMs } from '../base/units';
import type { Geometry } from '../budget/geometry';
import type { LinkSetup } from '../budget/link-setup';
import type { Satellite } from '../orbit/elements';
import { computeTrack, observerAt, type Track } from '../orbit/look-angles';
import type { OrbitRecord } from '../orbit/orbit-sources';
import { loadTrajectory, orbitsDuring } from '../orbit/orbit-sources';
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

/** A pass has one set. An endless one can last months, so there each time takes its own nearest. */
export function setsAt(
  satellite: Satellite,
  passes: readonly Pass[],
  indices: Int32Array,
  timesMs: Float64Array,
): OrbitRecord[] {
  const turns = passes.map((pass) =>
    pass.aosClipped || pass.losClipped
      ? orbitsDuring(satellite, passSpan(pass))
      : [{ ...pass, ...passSpan(pass) }],
  );
  let turn = 0;
  const sets = new Array<OrbitRecord>(indices.length);
  for (let i = 0; i < sets.length; i++) {
    const own = turns[indices[i]];
    if (i > 0 && indices[i] !== indices[i - 1]) turn = 0;
    while (turn < own.length - 1 && own[turn].toMs <= timesMs[i]) turn++;
    sets[i] = own[turn];
  }
  return sets;
}

/** Look angles at times that each have their own element set. `earlierMs` looks that much before each. */
export function trackAt(
  { station, link }: Pick<LinkSetup, 'station' | 'link'>,
  sets: readonly OrbitRecord[],
  timesMs: Float64Array,
  earlierMs = 0,
  onProgress?: (share: number) => void,
): Track & Geometry {
  const observer = observerAt(station);
  const parts = findRuns(sets.length, (i) => sets[i]).map(([from, to]) => {
    const own = timesMs.subarray(from, to);
    onProgress?.(from / sets.length);
    return {
      from,
      track: computeTrack(
        loadTrajectory(sets[from]),
        observer,
        earlierMs === 0 ? own : own.map((timeMs) => timeMs - earlierMs),
      ),
    };
  });
  const joined = (key: keyof Track): Float64Array => {
    if (parts.length === 1) return parts[0].track[key];
    const whole = new Float64Array(sets.length);
    for (const { from, track } of parts) whole.set(track[key], from);
    return whole;
  };
  // The atmosphere has no meaning below the horizon, which a shifted time can reach.
  const elevationDeg = joined('elevationDeg');
  for (let i = 0; i < elevationDeg.length; i++) if (elevationDeg[i] < 0) elevationDeg[i] = 0;
  const bodyAzimuthDeg = link.pattern?.kind === 'grid' ? new Float64Array(sets.length) : undefined;
  for (const { from, track } of bodyAzimuthDeg ? parts : [])
    bodyAzimuthDeg?.set(bodyAzimuthsDeg(loadTrajectory(sets[from]), station, track.timeMs), from);
  return {
    bodyAzimuthDeg,
    timeMs: timesMs,
    azimuthDeg: joined('azimuthDeg'),
    elevationDeg,
    rangeKm: joined('rangeKm'),
    rangeRateKmPerS: joined('rangeRateKmPerS'),
  };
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
