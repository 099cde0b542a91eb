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

/** The highest elevation in a sector under which the signal is nearly always down, on two passes or more. */
function blockedTop(glimpses: SkySample[]): { topDeg: number; periods: Set<number> } | undefined {
  let [score, bestScore, count] = [0, 0, 0];
  for (const [i, { isDown }] of glimpses.sort((a, b) => a.elevationDeg - b.elevationDeg).entries()) {
    score += isDown ? 1 : -1.5;
    if (score > bestScore) [bestScore, count] = [score, i + 1];
  }
  const periods = new Set(glimpses.slice(0, count).flatMap(({ isDown, period }) => (isDown ? period : [])));
  return periods.size >= 2 && bestScore >= 4
    ? { topDeg: glimpses[count - 1].elevationDeg, periods }
    : undefined;
}

/** Rain comes and goes; what is down in the same direction on different passes is in the way. */
export function findObstructions(glimpses: readonly SkySample[]): Obstruction[] {
  const bySector = groupBy(glimpses, ({ azimuthDeg }) => Math.floor(azimuthDeg / SECTOR_DEG) % SECTORS);
  const tops = Array.from({ length: SECTORS }, (_, sector) => blockedTop(bySector.get(sector) ?? []));
  // Between two blocked sectors, one that no pass crossed that low is taken as blocked too.
  const isUnseen = (sector: number): boolean => {
    const [left, right] = [tops[(sector + SECTORS - 1) % SECTORS], tops[(sector + 1) % SECTORS]];
    return (
      !!left &&
      !!right &&
      !bySector
        .get(sector)
        ?.some(({ isDown, elevationDeg }) => !isDown && elevationDeg < Math.min(left.topDeg, right.topDeg))
    );
  };
  const isBlocked = tops.map((top, sector) => !!top || isUnseen(sector));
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
export function maskWith(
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
