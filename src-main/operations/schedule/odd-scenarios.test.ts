import fc from 'fast-check';
import { expect, it } from 'vitest';
import elements from '../../../resources/sample-elements.json';
import interference from '../../../resources/scenarios/interference.json';
import patterns from '../../../resources/scenarios/patterns.json';
import uplink from '../../../resources/scenarios/uplink.json';
import sample from '../../../resources/scenarios/weilheim-sample.json';
import { passReference } from '../../common/pass-reference';
import { InputError } from '../../engine/base/input-error';
import { groupBySatellite } from '../../engine/orbit/elements';
import { readElements } from '../../formats/elements/read-elements';
import { checkScenario } from '../../formats/scenario-file';
import { computePassView } from '../../queries/schedule/pass-view';
import { planningInputs } from '../../queries/schedule/planning-inputs';
import { computeSchedule } from '../../queries/schedule/schedule-view';
import { hoursFrom, START_MS, textFile } from '../../testing/fixtures';
import { expectFinite, FUZZ_SCALE } from '../../testing/vitest';

const satellites = groupBySatellite(readElements(textFile(JSON.stringify(elements))).sets);
const EXTREMES = [
  0, 1e-6, 0.001, 0.01, 0.5, 1, 5, 30, 50, 60, 89, 90, 100, 150, 180, 350, 1e3, 1e5, -1, -30, -60, -90, -100,
];

/** One number of the scenario at a time is set to an extreme, and the change is kept if the schema takes it. */
function stretched(original, changes) {
  return changes.reduce((scenario, [place, value]) => {
    const numbers = [...JSON.stringify(scenario).matchAll(/(?<=[:,[])-?\d[\d.e-]*(?=[,\]}])/g)];
    const { index, input, 0: old } = numbers[place % numbers.length];
    try {
      return checkScenario(JSON.parse(input.slice(0, index) + value + input.slice(index + old.length)));
    } catch (error) {
      if (error instanceof InputError) return scenario;
      throw error;
    }
  }, checkScenario(original));
}

it(
  'plans any scenario that the schema takes in finite numbers, or says why not',
  async () => {
    let views = 0;
    const changes = fc.array(fc.tuple(fc.noBias(fc.nat()), fc.constantFrom(...EXTREMES)), {
      minLength: 4,
      maxLength: 12,
    });
    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom(interference, patterns, uplink, sample),
        changes,
        async (original, list) => {
          try {
            const inputs = planningInputs('no maps here', stretched(original, list), satellites);
            const schedule = await computeSchedule({ inputs, window: hoursFrom(START_MS + 9e6, 1) });
            expectFinite(schedule);
            for (const pass of schedule.passes.slice(0, 1)) {
              expectFinite(
                computePassView({ inputs, ref: passReference(pass), wantsUplink: Boolean(pass.uplink) }),
              );
              views++;
            }
          } catch (error) {
            if (!(error instanceof InputError)) throw error;
          }
        },
      ),
      { numRuns: 40 * FUZZ_SCALE, endOnFailure: true },
    );
    expect(views).toBeGreaterThan(15);
  },
  60_000 * FUZZ_SCALE,
);
