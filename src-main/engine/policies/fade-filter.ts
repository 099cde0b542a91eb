import { sinDeg } from '../base/units';
import type { Observation } from './environment';
import type { Briefing } from './episode';

/** Of scintillation from one second to the next: what a spectrum with its corner at 0.1 Hz gives. */
const MEMORY = 0.75;
/** P.1853's rain moves by about this share of itself in a second. */
const RAIN_DRIFT = 0.03;
const LEAST_DRIFT_DB = 0.012;
const LEAST_NOISE_DB = 0.05;
/** The scintillation's strength at the zenith until some is seen, and how many reports that guess is worth. */
const [FIRST_VARIANCE, FIRST_WEIGHT] = [0.003, 2];
const FORGETTING = 0.99;

/** P.618: the variance of scintillation grows as this. */
const slantOf = (elevationDeg: number): number => sinDeg(Math.max(3, elevationDeg)) ** -2.4;

/** A Kalman filter that splits the fade into slow rain and fast scintillation, whose strength it learns as it goes. */
export class FadeFilter {
  slowDb = 0;
  fastDb = 0;
  /** The C/N0 to expect now, and its standard error. */
  levelDbHz = 0;
  sigmaDb = 1;
  scintillationDb = 0;
  /** The last surprise in standard deviations, and running means of it and of its square. */
  surprise = 0;
  meanSurprise = 0;
  meanSquareSurprise = 1;
  /** The covariance of slow and fast. */
  #ss = 400;
  #sf = 0;
  #ff = 0.1;
  #sum = 0;
  #weight = 0;
  #before = [0, 0];
  #seen = 0;

  constructor(private readonly briefing: Briefing) {}

  update({ second, reports, elevationDeg, fadeDb }: Observation): void {
    const { loop, clearCn0DbHz } = this.briefing;
    if (reports > this.#seen) this.#absorb(fadeDb[fadeDb.length - 1], elevationDeg[elevationDeg.length - 1]);
    this.#seen = reports;
    const aheadS = loop.delayS + (loop.stepS - 1);
    const kept = MEMORY ** aheadS;
    const variance = this.#varianceAt(this.briefing.elevationDeg[second]);
    const last = Math.min(second + loop.stepS, clearCn0DbHz.length) - 1;
    this.scintillationDb = Math.sqrt(variance);
    this.levelDbHz = Math.min(clearCn0DbHz[second], clearCn0DbHz[last]) - this.slowDb - kept * this.fastDb;
    this.sigmaDb = Math.sqrt(
      this.#ss +
        2 * kept * this.#sf +
        kept ** 2 * this.#ff +
        (1 - kept ** 2) * variance +
        aheadS * this.#drift() +
        1e-4,
    );
  }

  #drift(): number {
    return LEAST_DRIFT_DB ** 2 + (RAIN_DRIFT * Math.max(0, this.slowDb)) ** 2;
  }

  #varianceAt(elevationDeg: number): number {
    const strength = (this.#sum + FIRST_WEIGHT * FIRST_VARIANCE) / (this.#weight + FIRST_WEIGHT);
    return slantOf(elevationDeg) * Math.max(2e-5, strength);
  }

  #absorb(fadeDb: number, elevationDeg: number): void {
    const { stepS, noiseDb } = this.briefing.loop;
    const noise = Math.max(LEAST_NOISE_DB, noiseDb) ** 2;
    const kept = MEMORY ** stepS;
    if (this.#seen >= 2) {
      // Over two steps noise and scintillation both show, and rain hardly does. A report counts for more the less of it is noise.
      const expected = this.#varianceAt(elevationDeg) * (1 - kept ** 2);
      const weight = (expected / (expected + noise)) ** 2;
      const seen = (fadeDb - this.#before[0]) ** 2 / 2 - noise - stepS * this.#drift();
      this.#sum = FORGETTING * this.#sum + (20 * weight * seen) / (1 - kept ** 2) / slantOf(elevationDeg);
      this.#weight = FORGETTING * this.#weight + 20 * weight;
    }
    this.#before = [this.#before[1], fadeDb];

    this.fastDb *= kept;
    this.#ss += stepS * this.#drift();
    this.#sf *= kept;
    this.#ff = kept ** 2 * this.#ff + (1 - kept ** 2) * this.#varianceAt(elevationDeg);
    const [toSlow, toFast] = [this.#ss + this.#sf, this.#sf + this.#ff];
    const total = toSlow + toFast + noise;
    const errorDb = fadeDb - this.slowDb - this.fastDb;
    this.slowDb += (toSlow / total) * errorDb;
    this.fastDb += (toFast / total) * errorDb;
    this.#ss -= toSlow ** 2 / total;
    this.#sf -= (toSlow * toFast) / total;
    this.#ff -= toFast ** 2 / total;
    this.surprise = errorDb / Math.sqrt(total);
    this.meanSurprise += 0.12 * (this.surprise - this.meanSurprise);
    this.meanSquareSurprise += 0.08 * (this.surprise ** 2 - this.meanSquareSurprise);
  }
}
