import { bodyAzimuthsDeg } from '../antenna/body-azimuth';
import { type Mount, plannedMount } from '../antenna/mount';
import { planPath, type SkyTrack } from '../antenna/rotator-path';
import { picked } from '../base/arrays';
import { cellsHolding } from '../base/spans';
import type { UtcMs } from '../base/units';
import type { PassGeometry } from '../budget/geometry';
import type { LinkSetup } from '../budget/link-setup';
import { stationBeam } from '../budget/station-beam';
import { interferersDuring, powerFromSatellites, sunOffsetsDeg } from '../interference/sky';
import { computeTrack, observerAt, type Track } from '../orbit/look-angles';
import { loadTrajectory } from '../orbit/orbit-sources';
import type { Pass } from '../orbit/passes';
import type { Trajectory } from '../orbit/trajectory';
import { type Interference, interferenceEntries } from '../scenario/interference';
import { boundariesAroundMs, boundaryTimesMs, isLongPass } from './sample-times';

/** A long pass is first looked at this often, to see whether its rotator can fall behind at all. */
const GLANCE_STEP_MS = 120_000;
/** A larger turn between two glances may hide a fast swing near the zenith. */
const GENTLE_TURN_DEG = 5;

function keepsUpEasily(sky: SkyTrack, mount: Mount): boolean {
  const halfSpeed = {
    ...mount,
    azimuthDegPerS: Math.min(mount.azimuthDegPerS / 2, (1000 * GENTLE_TURN_DEG) / GLANCE_STEP_MS),
    elevationDegPerS: mount.elevationDegPerS / 2,
  };
  return planPath(sky, halfSpeed).errorDeg.every((errorDeg) => errorDeg === 0);
}

/** The Sun and other satellites, in the cells that begin at `timeMs`. */
type Surroundings = Pick<PassGeometry, 'timeMs' | 'sunOffsetDeg' | 'otherSatellites'>;

/**
 * The one builder of geometry. Every view of a pass takes its geometry from here.
 *
 * The rotator's lag, the Sun and other satellites depend on what happens between samples. They are worked out on the
 * planner's cells, and each time takes the value of its cell. So they are the same whichever times are asked for.
 */
export class GeometryBuilder {
  readonly #orbit: Trajectory;
  #cells?: Track;
  #lagDeg?: Float64Array | 'none';
  #surroundings?: Surroundings;

  constructor(
    private readonly setup: LinkSetup,
    private readonly pass: Pass,
  ) {
    this.#orbit = loadTrajectory(pass);
  }

  /** At the boundaries of the planning cells. */
  atCells(): PassGeometry {
    return this.#withEffects(this.#cellTrack());
  }

  /** At any ascending times. One outside the pass has the effects of its nearer end, and is never below the horizon. */
  at(timesMs: ArrayLike<UtcMs>): PassGeometry {
    const track = this.#trackAt(timesMs);
    const { elevationDeg } = track;
    for (let i = 0; i < elevationDeg.length; i++) elevationDeg[i] = Math.max(0, elevationDeg[i]);
    return this.#withEffects(track);
  }

  #trackAt(timesMs: ArrayLike<UtcMs>): Track {
    return computeTrack(this.#orbit, observerAt(this.setup.station), timesMs);
  }

  #cellTrack(): Track {
    this.#cells ??= this.#trackAt(boundaryTimesMs(this.pass));
    return this.#cells;
  }

  #withEffects(track: Track): PassGeometry {
    const { station, link } = this.setup;
    const { timeMs } = track;
    return {
      kind: 'pass',
      orbitSource: this.#orbit.source,
      ...track,
      bodyAzimuthDeg: link.pattern?.kind === 'grid' ? bodyAzimuthsDeg(this.#orbit, station, timeMs) : null,
      lagDeg: this.#lagAt(timeMs),
      ...this.#surroundingsAt(timeMs),
    };
  }

  #lagAt(timesMs: Float64Array): Float64Array | null {
    const mount = plannedMount(this.setup.station);
    if (!mount) return null;
    this.#lagDeg ??=
      isLongPass(this.pass) && keepsUpEasily(this.#trackAt(boundaryTimesMs(this.pass, GLANCE_STEP_MS)), mount)
        ? 'none'
        : planPath(this.#cellTrack(), mount).errorDeg;
    if (this.#lagDeg === 'none') return new Float64Array(timesMs.length);
    return picked(this.#lagDeg, cellsHolding(this.#cellTrack().timeMs, timesMs));
  }

  #surroundingsAt(timesMs: Float64Array): Omit<Surroundings, 'timeMs'> {
    if (!this.#has('sun') && !this.#has('satellites')) return { sunOffsetDeg: null, otherSatellites: null };
    const needsEveryCell = !isLongPass(this.pass) || timesMs === this.#cells?.timeMs;
    if (needsEveryCell) this.#surroundings ??= this.#surroundingsAlong(this.#cellTrack());
    const { timeMs, sunOffsetDeg, otherSatellites } =
      this.#surroundings ?? this.#surroundingsAlong(this.#trackAt(boundariesAroundMs(this.pass, timesMs)));
    if (timeMs === timesMs) return { sunOffsetDeg, otherSatellites };
    const cells = cellsHolding(timeMs, timesMs);
    return {
      sunOffsetDeg: sunOffsetDeg && picked(sunOffsetDeg, cells),
      otherSatellites: otherSatellites && {
        nearestDeg: picked(otherSatellites.nearestDeg, cells),
        byWidth: otherSatellites.byWidth.map(({ widthMhz, inLineW, offAxisW }) => ({
          widthMhz,
          inLineW: picked(inLineW, cells),
          offAxisW: picked(offAxisW, cells),
        })),
      },
    };
  }

  #surroundingsAlong(track: Track): Surroundings {
    const { station, link, interferers = [] } = this.setup;
    const satellitesUp = interferersDuring(interferers, station, this.pass);
    return {
      timeMs: track.timeMs,
      sunOffsetDeg: this.#has('sun') ? sunOffsetsDeg(station, track) : null,
      otherSatellites: this.#has('satellites')
        ? powerFromSatellites(station, link, satellitesUp, track, stationBeam(this.setup))
        : null,
    };
  }

  #has(kind: Interference['kind']): boolean {
    return interferenceEntries(this.setup.link, kind).length > 0;
  }
}
