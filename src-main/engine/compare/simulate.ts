import { seededRandom } from '../base/random';
import { linkBudget, usableDbHz } from '../budget/link-budget';
import type { LinkSetup } from '../budget/link-setup';
import type { Track } from '../orbit/look-angles';
import type { Pass } from '../orbit/passes';
import { passTrack, sampleTimesMs } from '../pass/pass-geometry';
import { passDraws } from '../pass/pass-plan';

export interface SimulatedPass {
  readonly track: Track;
  readonly cn0DbHz: Float64Array;
}

/** What a receiver with a noisy estimator would read over a pass, in the setup's weather. */
export function simulateReadings(
  setup: LinkSetup,
  pass: Pass,
  stepMs: number,
  noiseDb: number,
): SimulatedPass {
  const track = passTrack(setup, pass, sampleTimesMs(pass, stepMs));
  const random = seededRandom('estimator', pass.noradId, pass.aosMs);
  const budget = linkBudget(setup, track, passDraws(setup, pass, track.timeMs));
  return {
    track,
    cn0DbHz: usableDbHz(budget, track.timeMs.length).map((level) => level + noiseDb * random.normal()),
  };
}
