import { type Random, seededRandom } from '../base/random';
import { SPEED_OF_LIGHT_M_PER_S } from '../base/units';
import { actionHolds, type Briefing, type Episode, SILENT } from './episode';
import { OUTAGE_PENALTY, SWITCH_PENALTY } from './settings';

/** The receiver's reports, oldest first and one for each step. Until there are enough, clear sky stands in. */
export interface Observation {
  /** Into the pass, and so into the briefing. */
  readonly second: number;
  /** How many reports have arrived. */
  readonly reports: number;
  readonly elevationDeg: Float64Array;
  readonly measuredCn0DbHz: Float64Array;
  /** Clear sky less the measurement, at the time that was measured. */
  readonly fadeDb: Float64Array;
  /** The one in force. */
  readonly action: number;
}

export interface Step {
  readonly observation: Observation;
  readonly reward: number;
  readonly isOver: boolean;
  readonly deliveredBits: number;
  /** Spent transmitting below threshold. */
  readonly outageS: number;
  readonly hasSwitched: boolean;
}

function atSecond(values: Float64Array, second: number): number {
  const whole = Math.floor(second);
  return second === whole
    ? values[whole]
    : values[whole] + (second - whole) * (values[whole + 1] - values[whole]);
}

export const topRateMbps = ({ modes, rungs }: Briefing): number => modes[rungs[rungs.length - 1]].rateMbps;

/** One pass as a closed loop. Reports keep coming while the link is silent or below threshold, as from a beacon. */
export class Environment {
  readonly #episode: Episode;
  readonly #random: Random;
  /** Elevations, measurements and fades. They are written as time passes, so nothing in them is yet to come. */
  readonly #logs: readonly Float64Array[];
  #second = 0;
  #reports = 0;
  #action = SILENT;
  #lockedS = 0;
  observation: Observation;

  constructor(episode: Episode, ...noiseKeys: readonly (number | string)[]) {
    const { loop, elevationDeg, clearCn0DbHz } = episode.briefing;
    this.#episode = episode;
    this.#random = seededRandom('estimator', ...noiseKeys);
    this.#logs = [elevationDeg[0], clearCn0DbHz[0], 0].map((value) =>
      new Float64Array(loop.history + elevationDeg.length + 1).fill(value, 0, loop.history),
    );
    this.observation = this.#observe();
  }

  step(action: number): Step {
    const { briefing, cn0DbHz } = this.#episode;
    const mode = briefing.modes[action];
    const end = Math.min(cn0DbHz.length, this.#second + briefing.loop.stepS);
    let deliveringS = 0;
    let outageS = 0;
    for (; this.#second < end; this.#second++) {
      const holds = actionHolds(this.#episode, action, this.#second);
      this.#lockedS = holds ? this.#lockedS + 1 : 0;
      if (this.#lockedS > briefing.acquisitionS) deliveringS++;
      if (mode && !holds) outageS++;
    }
    const hasSwitched = action !== this.#action;
    const megabits = deliveringS * (mode?.rateMbps ?? 0);
    const isOver = end === cn0DbHz.length;
    this.#action = action;
    this.observation = this.#observe();
    return {
      observation: this.observation,
      reward:
        megabits / topRateMbps(briefing) - OUTAGE_PENALTY * outageS - (hasSwitched ? SWITCH_PENALTY : 0),
      isOver,
      deliveredBits: 1e6 * megabits,
      outageS,
      hasSwitched,
    };
  }

  #observe(): Observation {
    const { briefing, cn0DbHz } = this.#episode;
    const { loop, rangeKm, elevationDeg, clearCn0DbHz } = briefing;
    const [elevations, levels, fades] = this.#logs;
    const now = Math.min(this.#second, cn0DbHz.length - 1);
    const then = now - loop.delayS - (1000 * rangeKm[now]) / SPEED_OF_LIGHT_M_PER_S;
    if (then >= 0) {
      const slot = loop.history + this.#reports++;
      elevations[slot] = atSecond(elevationDeg, then);
      levels[slot] = atSecond(cn0DbHz, then) + loop.noiseDb * this.#random.normal();
      fades[slot] = atSecond(clearCn0DbHz, then) - levels[slot];
    }
    const from = this.#reports;
    const to = from + loop.history;
    return {
      second: now,
      reports: this.#reports,
      elevationDeg: elevations.subarray(from, to),
      measuredCn0DbHz: levels.subarray(from, to),
      fadeDb: fades.subarray(from, to),
      action: this.#action,
    };
  }
}
