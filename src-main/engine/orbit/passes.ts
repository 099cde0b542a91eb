import { isoTime, MS_PER_DAY, type TimeSpan, type UtcMs } from '../base/units';
import type { Place } from './earth';
import { type ElementSet, periodMs, type Satellite } from './elements';
import { HorizonMask, type MaskPoint, maskDetector } from './horizon-mask';
import { intervalsInView, type ViewInterval } from './intervals';
import { type Observer, observerAt } from './look-angles';
import { loadTrajectory, type OrbitRecord, orbitsDuring } from './orbit-sources';
import { highestPoint, type Peak } from './peak';
import { OrbitLost, type Trajectory } from './trajectory';
import { elevationDetector, type VisibilityDetector } from './visibility';

export interface Viewpoint extends Place {
  readonly minElevationDeg: number;
  readonly mask?: readonly MaskPoint[] | undefined;
}

/** One orbit serves the whole pass. */
export interface Pass extends Peak, OrbitRecord {
  readonly noradId: number;
  readonly name: string;
  readonly aosMs: UtcMs;
  readonly losMs: UtcMs;
  /** No rise, or no set, was found near the window, so this end is the window's. */
  readonly aosClipped: boolean;
  readonly losClipped: boolean;
}

export interface Skipped {
  readonly noradId: number;
  readonly name: string;
  readonly reason: string;
}

export interface PassSearch {
  readonly passes: Pass[];
  /** Satellites whose elements fail for all or part of the window. */
  readonly skipped: Skipped[];
}

/** How far beyond the window a pass under way is followed. */
const FOLLOW_MS = 2 * MS_PER_DAY;

type OrbitInterval = ViewInterval & OrbitRecord & { readonly orbit: Trajectory };

export const byRise = (a: Pass, b: Pass): number => a.aosMs - b.aosMs || a.noradId - b.noradId;

/** Every pass that overlaps the window, by AOS. The window's ends are whole milliseconds. */
export function findPasses(
  satellites: readonly Satellite[],
  viewpoint: Viewpoint,
  window: TimeSpan,
  onProgress?: (share: number) => void,
): PassSearch {
  const observer = observerAt(viewpoint);
  const watch = lookoutFor(viewpoint, observer);
  const passes: Pass[] = [];
  const skipped: Skipped[] = [];
  for (const [index, satellite] of satellites.entries()) {
    const { noradId, name } = satellite;
    const { found, reason } = searchSatellite(satellite, watch, window);
    if (reason) skipped.push({ noradId, name, reason });
    for (const { orbit, set, aosOpen, losOpen, ...ends } of found) {
      const aosMs = aosOpen ? Math.max(ends.aosMs, window.fromMs) : ends.aosMs;
      const losMs = losOpen ? Math.min(ends.losMs, window.toMs) : ends.losMs;
      if (losMs <= Math.max(aosMs, window.fromMs) || aosMs >= window.toMs) continue;
      const peak = highestPoint(orbit, observer, { fromMs: aosMs, toMs: losMs });
      passes.push({
        noradId,
        name,
        set,
        aosMs,
        losMs,
        aosClipped: aosOpen,
        losClipped: losOpen,
        ...peak,
      });
    }
    onProgress?.((index + 1) / satellites.length);
  }
  return { passes: passes.sort(byRise), skipped };
}

function lookoutFor(
  { minElevationDeg, mask }: Viewpoint,
  observer: Observer,
): (orbit: Trajectory) => VisibilityDetector {
  const skyline = mask?.length ? new HorizonMask(mask) : undefined;
  return (orbit) => {
    const aboveMinimum = elevationDetector(orbit, observer, minElevationDeg);
    if (!skyline) return aboveMinimum;
    const aboveMask = maskDetector(orbit, observer, skyline);
    return (timeMs, direction) => {
      const minimum = aboveMinimum(timeMs, direction);
      // A step past the minimum elevation could jump a gap in the mask.
      if (minimum.clearance < 0) return { ...minimum, newtonS: 0 };
      const masked = aboveMask(timeMs, direction);
      if (masked.clearance < 0) return masked;
      return {
        clearance: Math.min(minimum.clearance, masked.clearance),
        safeS: Math.min(minimum.safeS, masked.safeS),
        newtonS: 0,
      };
    };
  };
}

function searchSatellite(
  satellite: Satellite,
  watch: (orbit: Trajectory) => VisibilityDetector,
  window: TimeSpan,
): { found: OrbitInterval[]; reason?: string } {
  // A pass at the window's edge may belong to a set whose turn begins outside the window.
  const padMs = satellite.sets.length > 1 ? Math.round(Math.min(periodMs(satellite.sets[0]), MS_PER_DAY)) : 0;
  const found: OrbitInterval[] = [];
  let reason: string | undefined;
  for (const span of orbitsDuring(satellite, { fromMs: window.fromMs - padMs, toMs: window.toMs + padMs })) {
    const orbit = loadTrajectory(span);
    const { life, intervals } = searchWithinLife(orbit, watch(orbit), span);
    const startsTooLate = life.fromMs > Math.max(span.fromMs, window.fromMs);
    const endsTooSoon = life.toMs < Math.min(span.toMs, window.toMs);
    const isInWindow = span.toMs > window.fromMs && span.fromMs < window.toMs;
    if (isInWindow && (startsTooLate || endsTooSoon)) reason = describeLoss(span.set, life, span);
    for (const interval of intervals) addInterval(found, { ...interval, orbit, set: span.set });
  }
  return { found, reason };
}

/**
 * Searches the part of `span` in which the orbit is valid. `life` is the valid span, shortened wherever
 * propagation fails.
 */
function searchWithinLife(
  orbit: Trajectory,
  lookout: VisibilityDetector,
  span: TimeSpan,
): { life: TimeSpan; intervals: ViewInterval[] } {
  const reach = { fromMs: span.fromMs - FOLLOW_MS, toMs: span.toMs + FOLLOW_MS };
  const search = { lookout, leastStepMs: Math.min(2000, Math.ceil(orbit.periodMs / 50_000)) };
  let life = orbit.validSpan(reach);
  for (;;) {
    const alive = overlap(span, life);
    if (alive.fromMs >= alive.toMs) return { life, intervals: [] };
    try {
      return { life, intervals: intervalsInView(search, alive, overlap(reach, life)) };
    } catch (error) {
      if (!(error instanceof OrbitLost)) throw error;
      // Close to decay, SGP4 fails on only part of each revolution, so the whole of that revolution is given up.
      const turnMs = Math.ceil(orbit.periodMs);
      if (error.timeMs > orbit.epochMs) life = { ...life, toMs: error.timeMs - turnMs };
      else life = { ...life, fromMs: error.timeMs + turnMs };
    }
  }
}

function overlap(a: TimeSpan, b: TimeSpan): TimeSpan {
  return { fromMs: Math.max(a.fromMs, b.fromMs), toMs: Math.min(a.toMs, b.toMs) };
}

/** Where two sets see the same pass, the one whose epoch is nearer its middle keeps it. */
function addInterval(found: OrbitInterval[], next: OrbitInterval): void {
  const last = found.at(-1);
  if (!last || last.orbit === next.orbit || next.aosMs > last.losMs) {
    found.push(next);
    return;
  }
  if (next.losMs < last.aosMs) return;
  const middleMs = (last.aosMs + next.losMs) / 2;
  const distanceMs = ({ orbit }: OrbitInterval): number => Math.abs(orbit.epochMs - middleMs);
  const kept = distanceMs(next) < distanceMs(last) ? next : last;
  // If the kept interval has an open end, the earlier interval gives the rise and the later one gives the set.
  const { aosMs, aosOpen } = kept.aosOpen ? last : kept;
  const { losMs, losOpen } = kept.losOpen ? next : kept;
  found[found.length - 1] = { ...kept, aosMs, aosOpen, losMs, losOpen };
}

function describeLoss(set: ElementSet, life: TimeSpan, span: TimeSpan): string {
  const minute = (timeMs: UtcMs): string => `${isoTime(timeMs).slice(0, 16)}Z`;
  const elements = `its elements of ${minute(set.epochMs)}`;
  if (life.toMs <= life.fromMs)
    return `Decayed or unusable: ${elements} describe no orbit above the atmosphere.`;
  if (life.toMs < span.toMs) {
    return `Decayed, or its elements are too old: ${elements} give no orbit after ${minute(life.toMs)}.`;
  }
  return `Too early for ${elements}, which give no orbit before ${minute(life.fromMs)}.`;
}
