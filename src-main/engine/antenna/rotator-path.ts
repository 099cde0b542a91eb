import type { Pointing } from '../base/pointing';
import { clamp, cosDeg, RAD_PER_DEG, sinDeg } from '../base/units';
import type { Track } from '../orbit/look-angles';
import type { Mount } from './mount';

export type SkyTrack = Pick<Track, 'timeMs' | 'azimuthDeg' | 'elevationDeg'>;

/** A path in the mount's own angles, so an azimuth may pass 360° and an elevation 90°. */
export interface RotatorPath extends SkyTrack {
  /** The angle between the beam and the satellite. */
  readonly errorDeg: Float64Array;
  readonly style: 'plain' | 'flipped' | 'over the top';
  readonly hasFullTurn: boolean;
}

/** Where the mount is, and how long it has to reach the path. */
export interface MountStart extends Pointing {
  readonly leadS: number;
}

/** Beyond this the signal is as good as lost, however far the beam is off. */
const LOST_DEG = 10;
/** Over the top, the azimuth keeps this close to the plane of the pass. */
const PLANE_DEG = 15;

// These costs are far below a second of lost signal, so they only settle ties between paths.
const COST_PER_SLEW_SECOND = 1e-5;
const NOT_PLAIN_COST_S = 0.01;
const WOUND_CABLE_COST_S = 0.005;

/** The same direction as an angle from −180° to 180°. */
const wrapToHalfTurn = (angleDeg: number): number => angleDeg - 360 * Math.round(angleDeg / 360);

export function offsetDeg(a: Pointing, b: Pointing): number {
  const cosine =
    sinDeg(a.elevationDeg) * sinDeg(b.elevationDeg) +
    cosDeg(a.elevationDeg) * cosDeg(b.elevationDeg) * cosDeg(a.azimuthDeg - b.azimuthDeg);
  return cosine > 1 - 1e-14 ? 0 : Math.acos(Math.max(-1, cosine)) / RAD_PER_DEG;
}

function unwrapAzimuths(azimuthsDeg: Float64Array): Float64Array {
  const out = azimuthsDeg.slice();
  for (let i = 1; i < out.length; i++) out[i] = out[i - 1] + wrapToHalfTurn(out[i] - out[i - 1]);
  return out;
}

/**
 * Follows the angles no faster than the rate. Sample `pivot` is fixed at `pivotDeg`, and the rest follow from
 * it both ways in time.
 */
function followAtRate(
  anglesDeg: Float64Array,
  timeMs: Float64Array,
  rateDegPerS: number,
  pivot: number,
  pivotDeg: number,
): Float64Array {
  const out = anglesDeg.slice();
  out[pivot] = pivotDeg;
  for (const direction of [1, -1]) {
    for (let i = pivot + direction; i >= 0 && i < out.length; i += direction) {
      const reachDeg = (rateDegPerS * Math.abs(timeMs[i] - timeMs[i - direction])) / 1000;
      out[i] = clamp(out[i], out[i - direction] - reachDeg, out[i - direction] + reachDeg);
    }
  }
  return out;
}

/**
 * The ways to follow the angles no faster than the rate. The first lags behind them. If it cannot keep up, there is a
 * second, which sets off early so that the swing is centred on its fastest moment. That halves the error.
 */
function pathsWithinRate(anglesDeg: Float64Array, timeMs: Float64Array, rateDegPerS: number): Float64Array[] {
  const late = followAtRate(anglesDeg, timeMs, rateDegPerS, 0, anglesDeg[0]);
  if (late.every((deg, i) => deg === anglesDeg[i])) return [late];
  const stepDeg = (i: number): number => Math.abs(anglesDeg[i] - anglesDeg[i - 1]);
  const pivot = anglesDeg.reduce((fastest, _, i) => (stepDeg(i) > stepDeg(fastest) ? i : fastest), 1);
  return [
    late,
    followAtRate(anglesDeg, timeMs, rateDegPerS, pivot, (anglesDeg[pivot] + anglesDeg[pivot - 1]) / 2),
  ];
}

/**
 * The ways to keep the azimuths between the mount's stops. If adding whole turns makes the path fit, those
 * paths are given. Otherwise each starting turn gives two: one waits at a stop, and the other turns right
 * round when it meets one.
 */
function pathsWithinStops(
  azimuthsDeg: Float64Array,
  { minAzimuthDeg: low, maxAzimuthDeg: high }: Mount,
): { deg: Float64Array; hasFullTurn: boolean }[] {
  const least = azimuthsDeg.reduce((a, b) => Math.min(a, b));
  const most = azimuthsDeg.reduce((a, b) => Math.max(a, b));
  const firstTurn = Math.floor((low - most) / 360);
  const lastTurn = Math.ceil((high - least) / 360);
  const offsets = Array.from({ length: lastTurn - firstTurn + 1 }, (_, i) => 360 * (firstTurn + i));
  const fitting = offsets.filter((offset) => least + offset >= low && most + offset <= high);
  if (fitting.length > 0)
    return fitting.map((offset) => ({ deg: azimuthsDeg.map((deg) => deg + offset), hasFullTurn: false }));
  return offsets.flatMap((start) => {
    let offset = start;
    const turned = azimuthsDeg.map((deg) => {
      if (deg + offset > high && deg + offset - 360 >= low) offset -= 360;
      if (deg + offset < low && deg + offset + 360 <= high) offset += 360;
      return clamp(deg + offset, low, high);
    });
    return [
      { deg: azimuthsDeg.map((deg) => clamp(deg + start, low, high)), hasFullTurn: false },
      { deg: turned, hasFullTurn: turned.some((deg, i) => Math.abs(deg - turned[i - 1]) > 180) },
    ];
  });
}

/**
 * The azimuths of each style that the mount can fly, before its stops and rates apply. All but plain need an
 * elevation past 90°.
 */
function listIdealAzimuths(sky: SkyTrack, mount: Mount): [RotatorPath['style'], Float64Array][] {
  const plain = unwrapAzimuths(sky.azimuthDeg);
  if (mount.maxElevationDeg <= 90) return [['plain', plain]];
  const planeDeg = plain[0] + wrapToHalfTurn(plain[plain.length - 1] + 180 - plain[0]) / 2;
  const overTheTop = plain.map(
    (deg) => planeDeg + clamp(wrapToHalfTurn(2 * (deg - planeDeg)) / 2, -PLANE_DEG, PLANE_DEG),
  );
  return [
    ['plain', plain],
    ['flipped', plain.map((deg) => deg + 180)],
    ['over the top', overTheTop],
    ['over the top', overTheTop.map((deg) => deg + 180)],
  ];
}

/**
 * Completes a path with the elevations that come nearest the satellite from the given azimuths, and the error
 * that is left.
 */
function addElevations(
  sky: SkyTrack,
  mount: Mount,
  azimuthDeg: Float64Array,
): Pick<RotatorPath, keyof SkyTrack | 'errorDeg'> {
  const wanted = sky.elevationDeg.map((deg, i) =>
    clamp(
      Math.atan2(sinDeg(Math.max(0, deg)), cosDeg(deg) * cosDeg(sky.azimuthDeg[i] - azimuthDeg[i])) /
        RAD_PER_DEG,
      mount.minElevationDeg,
      mount.maxElevationDeg,
    ),
  );
  const elevationDeg = pathsWithinRate(wanted, sky.timeMs, mount.elevationDegPerS).at(-1) ?? wanted;
  const errorDeg = elevationDeg.map((deg, i) =>
    offsetDeg(
      { azimuthDeg: azimuthDeg[i], elevationDeg: deg },
      { azimuthDeg: sky.azimuthDeg[i], elevationDeg: sky.elevationDeg[i] },
    ),
  );
  return { timeMs: sky.timeMs, azimuthDeg, elevationDeg, errorDeg };
}

/**
 * The seconds of signal that a path loses by pointing badly or by starting late, plus the small costs that
 * settle ties.
 */
function pathCostS(
  { timeMs, azimuthDeg, elevationDeg, errorDeg, style }: RotatorPath,
  mount: Mount,
  start?: MountStart,
): number {
  const lostS = errorDeg.reduce(
    (sum, deg, i) => sum + (Math.min(1, deg / LOST_DEG) * ((timeMs[i + 1] ?? timeMs[i]) - timeMs[i])) / 1000,
    0,
  );
  const slewS = start
    ? Math.max(
        Math.abs(azimuthDeg[0] - start.azimuthDeg) / mount.azimuthDegPerS,
        Math.abs(elevationDeg[0] - start.elevationDeg) / mount.elevationDegPerS,
      )
    : 0;
  // A start beyond north in either direction winds the cable for nothing.
  const isWound = azimuthDeg.some((deg) => deg < 0 || deg > 360);
  const lateS = Math.max(0, slewS - (start?.leadS ?? 0));
  const styleCostS = style === 'plain' ? 0 : NOT_PLAIN_COST_S;
  const cableCostS = isWound ? WOUND_CABLE_COST_S : 0;
  return lostS + lateS + COST_PER_SLEW_SECOND * slewS + styleCostS + cableCostS;
}

/** The whole path, within the mount's limits and rates, that loses the least of the pass. */
export function planPath(sky: SkyTrack, mount: Mount, start?: MountStart): RotatorPath {
  let best: { path: RotatorPath; cost: number } | undefined;
  for (const [style, idealDeg] of listIdealAzimuths(sky, mount)) {
    for (const { deg, hasFullTurn } of pathsWithinStops(idealDeg, mount)) {
      for (const azimuthDeg of pathsWithinRate(deg, sky.timeMs, mount.azimuthDegPerS)) {
        const path = { ...addElevations(sky, mount, azimuthDeg), style, hasFullTurn };
        const cost = pathCostS(path, mount, start);
        if (!best || cost < best.cost) best = { path, cost };
      }
    }
  }
  if (!best) throw new Error('A mount always has some path.');
  return best.path;
}
