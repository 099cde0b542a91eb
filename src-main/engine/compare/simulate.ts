import { seededRandom } from '../base/random';
import type { LinkSetup } from '../budget/link-setup';
import { usableDbHz } from '../budget/usable-level';
import type { Track } from '../orbit/look-angles';
import type { Pass } from '../orbit/passes';
import { GeometryBuilder } from '../pass/pass-geometry';
import { passBudget } from '../pass/pass-setup';
import { sampleTimesMs } from '../pass/sample-times';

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
  const track = new GeometryBuilder(setup, pass).at(sampleTimesMs(pass, stepMs));
  const random = seededRandom('estimator', pass.noradId, pass.aosMs);
  const budget = passBudget(setup, pass, track);
  return {
    track,
    cn0DbHz: usableDbHz(budget, track.timeMs.length).map((level) => level + noiseDb * random.normal()),
  };
}
