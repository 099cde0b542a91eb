import { atPoint } from '../budget/geometry';
import { linkBudget } from '../budget/link-budget';
import type { LinkSetup } from '../budget/link-setup';
import { activeCalibration, type Calibration } from '../scenario/calibration';
import { CLEAR_SKY } from '../scenario/weather';
import type { Diagnosis } from './diagnose';
import type { Observed } from './observe';
import { uncalibrated } from './predict';

const rounded = (value: number): number => Number(value.toFixed(3));

export function baselineDbHz(setup: LinkSetup): number {
  return rounded(linkBudget({ ...uncalibrated(setup), weather: CLEAR_SKY }, atPoint(30, 1000)).at('cn0DbHz'));
}

/** A power reading includes the receiver's unknown gain, so it gives the curve alone and the bias stays as it was. */
export function calibrationFrom(
  { setup, series }: Observed,
  { fit, isAbsolute }: Diagnosis,
  samples: number,
): Calibration | null {
  if (!fit) return null;
  const { station, link } = setup;
  const active = activeCalibration(station, link);
  const biasDb = isAbsolute ? rounded(fit.offsetDb) : (active?.biasDb ?? 0);
  return {
    version:
      1 +
      Math.max(
        0,
        ...(station.calibrations ?? [])
          .filter(({ noradId }) => noradId === link.noradId)
          .map(({ version }) => version),
      ),
    noradId: link.noradId,
    frequencyGhz: link.frequencyGhz,
    biasDb,
    curve: fit.shape.knotsDeg.map((elevationDeg, i) => [rounded(elevationDeg), rounded(fit.shape.values[i])]),
    receiverGainDb:
      series.quantity === 'power'
        ? rounded(fit.offsetDb + (active?.receiverGainDb ?? 0) - biasDb)
        : undefined,
    baselineDbHz: baselineDbHz(setup),
    samples,
    unseenRmsDb: fit.heldOut ? rounded(fit.heldOut.calibratedDb) : undefined,
  };
}
