import { isUnavailable } from '../../clients/hamlib/connection';
import { moveTo, readLimits, readPosition } from '../../clients/hamlib/rotctld';
import { drivenMount, LIMIT_KEYS, type Limits, type Mount } from '../../engine/antenna/mount';
import { offsetDeg, planPath, type RotatorPath, type SkyTrack } from '../../engine/antenna/rotator-path';
import { interpolate } from '../../engine/base/interpolation';
import type { Pointing } from '../../engine/base/pointing';
import type { UtcMs } from '../../engine/base/units';
import type { Station } from '../../engine/scenario/station';
import type { Flight } from '../../queries/tracking/flight';
import { Device } from './device';

export interface RotatorOrders {
  readonly nowMs: UtcMs;
  readonly station: Station;
  /** Set from the time to pre-position until the contact's end. */
  readonly flight?: Flight;
  readonly shouldPark: boolean;
}

export interface RotatorReport {
  readonly position?: Pointing;
  readonly target?: Pointing;
  /** The angle between the antenna and the satellite, during a contact. */
  readonly errorDeg?: number;
  readonly limits?: Limits;
  readonly path?: Pick<RotatorPath, 'style' | 'hasFullTurn'> & { readonly worstErrorDeg: number };
}

/** Each position stands for a second, so aiming half a second ahead keeps the error smallest over that second. */
const LEAD_MS = 500;
/** After a longer break, such as a sleep, the mount may be far from the path, so the path is planned again. */
const BREAK_MS = 5000;

const pointingAt = (sky: SkyTrack, timeMs: UtcMs): Pointing => ({
  azimuthDeg: interpolate(sky.timeMs, sky.azimuthDeg, timeMs),
  elevationDeg: interpolate(sky.timeMs, sky.elevationDeg, timeMs),
});

function remainingTrack({ timeMs, azimuthDeg, elevationDeg }: SkyTrack, nowMs: UtcMs): SkyTrack {
  const from = Math.max(
    0,
    timeMs.findLastIndex((stampMs) => stampMs <= nowMs),
  );
  return {
    timeMs: timeMs.subarray(from),
    azimuthDeg: azimuthDeg.subarray(from),
    elevationDeg: elevationDeg.subarray(from),
  };
}

export class Rotator extends Device<RotatorOrders> {
  latest: RotatorReport = {};
  #reportedLimits?: Limits;
  #plan?: { flight: Flight; mount: string; path: RotatorPath; usedMs: UtcMs };
  #isParked = false;

  /** Stops the rotator, and lets no further move be sent. A failed stop is tried once more, reconnecting if need be. */
  async halt(): Promise<void> {
    this.isEnded = true;
    try {
      await this.connection.order('S').catch(() => this.connection.order('S'));
    } finally {
      await this.end();
    }
  }

  protected async prepare(): Promise<void> {
    this.#reportedLimits = await readLimits(this.connection);
    this.#isParked = false;
  }

  protected async work(orders: () => RotatorOrders): Promise<void> {
    const position = await readPosition(this.connection);
    const { nowMs, station, flight, shouldPark } = orders();
    const mount = drivenMount(station, this.#reportedLimits);
    const path = flight && this.#pathFor(flight, mount, position, nowMs);
    const { parkAzimuthDeg, parkElevationDeg = 0 } = station.rotator ?? {};
    const parking =
      shouldPark && parkAzimuthDeg !== undefined
        ? { azimuthDeg: parkAzimuthDeg, elevationDeg: parkElevationDeg }
        : undefined;
    const target = path ? pointingAt(path, nowMs + LEAD_MS) : parking;
    const sky = flight && nowMs >= flight.fromMs ? remainingTrack(flight, nowMs) : undefined;
    this.latest = {
      position,
      target,
      limits: mount,
      errorDeg:
        sky && offsetDeg(position, { azimuthDeg: sky.azimuthDeg[0], elevationDeg: sky.elevationDeg[0] }),
      path: path && {
        style: path.style,
        hasFullTurn: path.hasFullTurn,
        worstErrorDeg: path.errorDeg.reduce((a, b) => Math.max(a, b)),
      },
    };
    const needsParking = shouldPark && !this.#isParked;
    if (this.isEnded || (!path && !needsParking)) return;
    if (target) {
      await moveTo(this.connection, target, mount);
    } else {
      // The daemon's own park position is unknown, and could lie beyond a typed limit.
      const hasTypedLimits = LIMIT_KEYS.some((key) => station.rotator?.[key] !== undefined);
      if (!hasTypedLimits) await this.#parkAtDaemonPosition();
    }
    this.#isParked = !path;
  }

  /** Many rotators have no park position of their own, which is no fault. */
  async #parkAtDaemonPosition(): Promise<void> {
    await this.connection.order('K').catch((error: unknown) => {
      if (!isUnavailable(error)) throw error;
    });
  }

  #pathFor(flight: Flight, mount: Mount, position: Pointing, nowMs: UtcMs): RotatorPath {
    const held = this.#plan;
    const isCurrent =
      held?.flight === flight &&
      held.mount === JSON.stringify(mount) &&
      Math.abs(nowMs - held.usedMs) < BREAK_MS;
    const path = isCurrent
      ? held.path
      : planPath(remainingTrack(flight, nowMs), mount, {
          ...position,
          leadS: Math.max(0, flight.fromMs - nowMs) / 1000,
        });
    this.#plan = { flight, mount: JSON.stringify(mount), path, usedMs: nowMs };
    return path;
  }
}
