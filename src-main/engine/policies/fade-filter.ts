import { sinDeg } from '../base/units';
import type { Observation } from './environment';
import type { Briefing } from './episode';

/** The correlation of scintillation from one second to the next, for a spectrum with its corner at 0.1 Hz. */
const MEMORY = 0.75;
/** P.1853's rain moves by about this share of itself in a second. */
const RAIN_DRIFT = 0.03;
const LEAST_DRIFT_DB = 0.012;
const LEAST_NOISE_DB = 0.05;
/** The variance of scintillation at the zenith that is assumed until some has been seen, in dB². */
const PRIOR_VARIANCE_DB2 = 0.003;
/** The weight of that assumption against the weights of the reports. */
const PRIOR_WEIGHT = 2;
/** At each report, the earlier evidence of the scintillation's strength keeps this share of its weight. */
const FORGETTING = 0.99;

/** The variance of scintillation at an elevation divided by that at the zenith, after ITU-R P.618. */
const slantFactor = (elevationDeg: number): number => sinDeg(Math.max(3, elevationDeg)) ** -2.4;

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
  /** The covariance matrix of the errors in `slowDb` and `fastDb`, in dB². */
  #slowVariance = 400;
  #covariance = 0;
  #fastVariance = 0.1;
  /** The weighted sum of the estimates of the scintillation's variance at the zenith, and the sum of their weights. */
  #strengthSum = 0;
  #strengthWeight = 0;
  #lastTwoFadesDb = [0, 0];
  #reportsSeen = 0;

  constructor(private readonly briefing: Briefing) {}

  update({ second, reports, elevationDeg, fadeDb }: Observation): void {
    const { loop, clearCn0DbHz } = this.briefing;
    if (reports > this.#reportsSeen)
      this.#absorb(fadeDb[fadeDb.length - 1], elevationDeg[elevationDeg.length - 1]);
    this.#reportsSeen = reports;
    const aheadS = loop.delayS + (loop.stepS - 1);
    const kept = MEMORY ** aheadS;
    const variance = this.#scintillationVarianceAt(this.briefing.elevationDeg[second]);
    const last = Math.min(second + loop.stepS, clearCn0DbHz.length) - 1;
    this.scintillationDb = Math.sqrt(variance);
    this.levelDbHz = Math.min(clearCn0DbHz[second], clearCn0DbHz[last]) - this.slowDb - kept * this.fastDb;
    this.sigmaDb = Math.sqrt(
      this.#slowVariance +
        2 * kept * this.#covariance +
        kept ** 2 * this.#fastVariance +
        (1 - kept ** 2) * variance +
        aheadS * this.#driftVariancePerS() +
        1e-4,
    );
  }

  #driftVariancePerS(): number {
    return LEAST_DRIFT_DB ** 2 + (RAIN_DRIFT * Math.max(0, this.slowDb)) ** 2;
  }

  #scintillationVarianceAt(elevationDeg: number): number {
    const strength =
      (this.#strengthSum + PRIOR_WEIGHT * PRIOR_VARIANCE_DB2) / (this.#strengthWeight + PRIOR_WEIGHT);
    return slantFactor(elevationDeg) * Math.max(2e-5, strength);
  }

  #absorb(fadeDb: number, elevationDeg: number): void {
    const { stepS, noiseDb } = this.briefing.loop;
    const noise = Math.max(LEAST_NOISE_DB, noiseDb) ** 2;
    const kept = MEMORY ** stepS;
    if (this.#reportsSeen >= 2) {
      // The change over two steps shows noise and scintillation, but hardly any rain, so it measures the
      // scintillation's strength. A report is given more weight when less of that change is noise.
      const expected = this.#scintillationVarianceAt(elevationDeg) * (1 - kept ** 2);
      const weight = (expected / (expected + noise)) ** 2;
      const observed =
        (fadeDb - this.#lastTwoFadesDb[0]) ** 2 / 2 - noise - stepS * this.#driftVariancePerS();
      this.#strengthSum =
        FORGETTING * this.#strengthSum +
        (20 * weight * observed) / (1 - kept ** 2) / slantFactor(elevationDeg);
      this.#strengthWeight = FORGETTING * this.#strengthWeight + 20 * weight;
    }
    this.#lastTwoFadesDb = [this.#lastTwoFadesDb[1], fadeDb];

    // Predict the state one step on.
    this.fastDb *= kept;
    this.#slowVariance += stepS * this.#driftVariancePerS();
    this.#covariance *= kept;
    this.#fastVariance =
      kept ** 2 * this.#fastVariance + (1 - kept ** 2) * this.#scintillationVarianceAt(elevationDeg);

    // Correct it with the report, which measures the sum of the slow and fast fades.
    const toSlow = this.#slowVariance + this.#covariance;
    const toFast = this.#covariance + this.#fastVariance;
    const total = toSlow + toFast + noise;
    const errorDb = fadeDb - this.slowDb - this.fastDb;
    this.slowDb += (toSlow / total) * errorDb;
    this.fastDb += (toFast / total) * errorDb;
    this.#slowVariance -= toSlow ** 2 / total;
    this.#covariance -= (toSlow * toFast) / total;
    this.#fastVariance -= toFast ** 2 / total;
    this.surprise = errorDb / Math.sqrt(total);
    this.meanSurprise += 0.12 * (this.surprise - this.meanSurprise);
    this.meanSquareSurprise += 0.08 * (this.surprise ** 2 - this.meanSquareSurprise);
  }
}
