import { checkForDecay, json2satrec, type SatRec, sgp4 } from 'satellite.js';
import { bisect } from '../base/roots';
import { isoTime, MS_PER_HOUR, RAD_PER_DEG, type TimeSpan, type UtcMs } from '../base/units';
import { EARTH_RADIUS_KM, EARTH_RATE_RAD_PER_S, type EarthFixedState, siderealAngleRad } from './earth';
import type { ElementSet } from './elements';
import { periodMs } from './elements';
import type { Trajectory } from './trajectory';
import { OrbitLost } from './trajectory';

/** No orbit survives a revolution with its perigee this low. */
const REENTRY_RADII = 1 + 80 / EARTH_RADIUS_KM;
/** Run backwards, or with negative drag, SGP4 inflates an orbit without limit and reports no error. */
const MAX_GROWTH = 1.03;

/** The trajectory of one element set, by satellite.js. */
export class Sgp4Trajectory implements Trajectory {
  readonly source = 'sgp4';
  readonly epochMs: UtcMs;
  readonly periodMs: number;
  readonly perigeeTurnMs: number;
  readonly #record: SatRec;
  readonly #epochAxisRadii: number;

  constructor(set: ElementSet) {
    this.epochMs = set.epochMs;
    this.periodMs = periodMs(set);
    this.perigeeTurnMs = this.periodMs * (1 - set.eccentricity) ** 1.5;
    this.#record = json2satrec({
      OBJECT_NAME: set.name,
      OBJECT_ID: set.objectId,
      NORAD_CAT_ID: set.noradId,
      ELEMENT_SET_NO: 999,
      EPOCH: isoTime(Math.floor(set.epochMs)),
      MEAN_MOTION: set.meanMotionRevPerDay,
      ECCENTRICITY: set.eccentricity,
      INCLINATION: set.inclinationDeg,
      RA_OF_ASC_NODE: set.ascendingNodeDeg,
      ARG_OF_PERICENTER: set.argumentOfPerigeeDeg,
      MEAN_ANOMALY: set.meanAnomalyDeg,
      BSTAR: set.bstarPerEarthRadius,
      MEAN_MOTION_DOT: set.meanMotionDotRevPerDay2,
      MEAN_MOTION_DDOT: set.meanMotionDdotRevPerDay3,
    });
    this.#epochAxisRadii = this.#record.a;
  }

  nodeDriftDegPerDay(): number {
    return (this.#record.nodedot * 1440) / RAD_PER_DEG;
  }

  stateAt(timeMs: UtcMs): EarthFixedState {
    const teme = this.#propagate(timeMs);
    if (!teme) throw new OrbitLost(timeMs);
    const { position, velocity } = teme;
    const angleRad = siderealAngleRad(timeMs);
    const cosine = Math.cos(angleRad);
    const sine = Math.sin(angleRad);
    const x = cosine * position.x + sine * position.y;
    const y = cosine * position.y - sine * position.x;
    return {
      positionKm: { x, y, z: position.z },
      velocityKmPerS: {
        x: cosine * velocity.x + sine * velocity.y + EARTH_RATE_RAD_PER_S * y,
        y: cosine * velocity.y - sine * velocity.x - EARTH_RATE_RAD_PER_S * x,
        z: velocity.z,
      },
    };
  }

  /**
   * The span about the epoch in which these elements describe an orbit, followed far enough to cover `span`.
   * Long after a decay SGP4 returns positions again, so times between the epoch and `span` are checked too.
   */
  validSpan(span: TimeSpan): TimeSpan {
    if (!this.#isSound(this.epochMs)) return { fromMs: this.epochMs, toMs: this.epochMs };
    return { fromMs: this.#lastSoundMs(-1, span.fromMs), toMs: this.#lastSoundMs(1, span.toMs) };
  }

  #lastSoundMs(direction: 1 | -1, targetMs: UtcMs): UtcMs {
    const { epochMs } = this;
    let soundMs = epochMs;
    for (let reachMs = 6 * MS_PER_HOUR; (targetMs - soundMs) * direction > 0; reachMs *= 2) {
      const timeMs = epochMs + direction * reachMs;
      if (!this.#isSound(timeMs)) return Math.round(bisect((t) => this.#isSound(t), soundMs, timeMs, 24));
      soundMs = timeMs;
    }
    return direction * Number.POSITIVE_INFINITY;
  }

  #isSound(timeMs: UtcMs): boolean {
    const mean = this.#propagate(timeMs)?.meanElements;
    if (!mean || mean.am > MAX_GROWTH * this.#epochAxisRadii) return false;
    // In deep space the Sun and Moon move the true perigee far from the mean one, so SGP4's own verdict stands.
    const isDeepSpace = this.#record.method === 'd';
    const perigeeRadii = mean.am * (1 - mean.em);
    return isDeepSpace || perigeeRadii > REENTRY_RADII;
  }

  #propagate(timeMs: UtcMs): ReturnType<typeof sgp4> {
    const teme = sgp4(this.#record, (timeMs - this.epochMs) / 60_000);
    if (!teme || checkForDecay(this.#record) || !Number.isFinite(teme.position.x)) return null;
    return teme;
  }
}
