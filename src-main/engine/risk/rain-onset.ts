import { RAIN_MAX_PERCENT } from '../atmosphere/p618-rain';
import { RAIN_STEP_VARIANCE } from '../atmosphere/p1853-synthesis';
import { inverseNormalTail, normalTail } from '../base/normal';

/** φ(g) / Q(g) for each share that has been asked about. There are only a few dozen, and the inverse is slow. */
const steepnessByShare = new Map<number, number>();

function tailSteepness(share: number): number {
  let steepness = steepnessByShare.get(share);
  if (steepness === undefined) {
    const level = inverseNormalTail(share);
    steepness = Math.exp((-level * level) / 2) / Math.sqrt(2 * Math.PI) / share;
    steepnessByShare.set(share, steepness);
  }
  return steepness;
}

/**
 * The chance that rain which is exceeded for `share` of the year is met at some time within a duration.
 * Over minutes P.1853's rain process is a random walk, and Pickands' constant for a finite time gives its peak.
 */
export function rainReachedChance(share: number, durationS: number): number {
  // In better weather the loss is mostly gas and cloud, which hold for the whole pass.
  if (durationS === 0 || share > RAIN_MAX_PERCENT / 100 + 1e-9) return share;
  const time = (RAIN_STEP_VARIANCE / 2) * durationS * tailSteepness(share) ** 2;
  const pickands =
    (2 + time) * normalTail(-Math.sqrt(time / 2)) + Math.sqrt(time / Math.PI) * Math.exp(-time / 4);
  return 1 - (1 - share) * Math.exp((-share * (pickands - 1)) / (1 - share));
}
