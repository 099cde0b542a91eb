import { findRuns, groupBy } from '../base/arrays';
import type { MaskPoint } from '../orbit/horizon-mask';

/** A reading, or a loss of signal, at a place in the sky. */
export interface SkySample {
  readonly azimuthDeg: number;
  readonly elevationDeg: number;
  readonly period: number;
  readonly isDown: boolean;
}

export interface Obstruction {
  /** Clockwise; `toDeg` is past 360 where it spans north. */
  readonly fromDeg: number;
  readonly toDeg: number;
  readonly topDeg: number;
  readonly passes: number;
}

const SECTOR_DEG = 5;
const SECTORS = 360 / SECTOR_DEG;
/** A sample that is down scores 1, and one that is clear takes this off the score. */
const CLEAR_SAMPLE_PENALTY = 1.5;
const LEAST_BLOCKED_SCORE = 4;
const LEAST_BLOCKED_PASSES = 2;

/** The highest elevation in a sector under which the signal is nearly always down, on two passes or more. */
function blockedTop(samples: SkySample[]): { topDeg: number; periods: Set<number> } | undefined {
  samples.sort((a, b) => a.elevationDeg - b.elevationDeg);
  // The score runs upwards from the horizon, and the top of the obstruction is where it peaks.
  let score = 0;
  let bestScore = 0;
  let blockedCount = 0;
  for (const [i, { isDown }] of samples.entries()) {
    score += isDown ? 1 : -CLEAR_SAMPLE_PENALTY;
    if (score > bestScore) {
      bestScore = score;
      blockedCount = i + 1;
    }
  }
  const downSamples = samples.slice(0, blockedCount).filter(({ isDown }) => isDown);
  const periods = new Set(downSamples.map(({ period }) => period));
  if (periods.size < LEAST_BLOCKED_PASSES || bestScore < LEAST_BLOCKED_SCORE) return undefined;
  return { topDeg: samples[blockedCount - 1].elevationDeg, periods };
}

/**
 * Finds the directions in which the signal is down on different passes. Rain comes and goes, so it does not
 * repeat like that.
 */
export function findObstructions(samples: readonly SkySample[]): Obstruction[] {
  const bySector = groupBy(samples, ({ azimuthDeg }) => Math.floor(azimuthDeg / SECTOR_DEG) % SECTORS);
  const tops = Array.from({ length: SECTORS }, (_, sector) => blockedTop(bySector.get(sector) ?? []));
  // Between two blocked sectors, one that no pass crossed that low is taken as blocked too.
  const isUnseen = (sector: number): boolean => {
    const left = tops[(sector + SECTORS - 1) % SECTORS];
    const right = tops[(sector + 1) % SECTORS];
    if (!left || !right) return false;
    const lowerTopDeg = Math.min(left.topDeg, right.topDeg);
    const wasSeenClear = bySector
      .get(sector)
      ?.some(({ isDown, elevationDeg }) => !isDown && elevationDeg < lowerTopDeg);
    return !wasSeenClear;
  };
  const isBlocked = tops.map((top, sector) => top !== undefined || isUnseen(sector));
  // The walk round the horizon starts at a clear sector, so that an obstruction across north stays in one piece.
  const start = Math.max(0, isBlocked.indexOf(false));
  const at = (step: number): number => (start + step) % SECTORS;
  return findRuns(SECTORS, (step) => isBlocked[at(step)])
    .filter(([from]) => isBlocked[at(from)])
    .map(([from, to]) => {
      const found = Array.from({ length: to - from }, (_, i) => tops[at(from + i)]).filter(
        (top) => top !== undefined,
      );
      const fromDeg = at(from) * SECTOR_DEG;
      const topDeg = Math.ceil(Math.max(...found.map((top) => top.topDeg)));
      return {
        fromDeg,
        toDeg: fromDeg + (to - from) * SECTOR_DEG,
        topDeg,
        passes: new Set(found.flatMap(({ periods }) => [...periods])).size,
      };
    });
}

export function isBehind(
  { fromDeg, toDeg, topDeg }: Obstruction,
  azimuthDeg: number,
  elevationDeg: number,
  slackDeg = 0,
): boolean {
  return (
    elevationDeg <= topDeg + slackDeg &&
    (azimuthDeg - fromDeg + slackDeg + 360) % 360 <= toDeg - fromDeg + 2 * slackDeg
  );
}

/** A mask, raised over an obstruction with a wall at each side. `heightAt` is the mask as it stands. */
export function raiseMask(
  mask: readonly MaskPoint[],
  heightAt: (azimuthDeg: number) => number,
  { fromDeg, toDeg, topDeg }: Obstruction,
): MaskPoint[] {
  const isInside = (azimuthDeg: number): boolean => (azimuthDeg - fromDeg + 360) % 360 <= toDeg - fromDeg;
  const raised = ([azimuthDeg, elevationDeg]: MaskPoint): MaskPoint => [
    azimuthDeg,
    isInside(azimuthDeg) ? Math.max(topDeg, elevationDeg) : elevationDeg,
  ];
  const edges = [fromDeg - 0.1, fromDeg, toDeg, toDeg + 0.1].map((deg) =>
    Number(((deg + 360) % 360).toFixed(1)),
  );
  return [...mask, ...edges.map((azimuthDeg): MaskPoint => [azimuthDeg, heightAt(azimuthDeg)])]
    .map(raised)
    .sort((a, b) => a[0] - b[0]);
}
