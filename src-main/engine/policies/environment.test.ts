import { expect, it } from 'vitest';
import dqn from '../../../resources/agents/dqn.json';
import ppo from '../../../resources/agents/ppo.json';
import { PASS } from '../../testing/budgets';
import { linkSetup } from '../../testing/fixtures';
import { expectWithin } from '../../testing/vitest';
import { agentPolicy, agentSchema } from './agent';
import { CLASSICAL_RULE, fixed, oracle, planned, predictive, reactive } from './classical';
import { ratioInterval } from './contest';
import { Environment } from './environment';
import { actionHolds, SILENT } from './episode';
import { simulatedEpisodes } from './episode-source';
import { fly } from './policy';
import { DEFAULT_LOOP } from './settings';
import { BANDS_GHZ, sitesInHalf, worldPass } from './world';

const POLICIES = [
  fixed,
  planned,
  reactive(CLASSICAL_RULE),
  predictive(dqn.predictive),
  ...[dqn, ppo].map((file) => agentPolicy(agentSchema.parse(file))),
];
const episodeOf = (number, loop = {}) =>
  simulatedEpisodes((seed, n) => worldPass('training', seed, n), { ...DEFAULT_LOOP, ...loop })(5, number);

/** Two MODCODs, needing 10 and 20 dB-Hz, at a range of one light-second. */
function byHand(levels, loop = {}, acquisitionS = 0) {
  const constant = (value) => new Float64Array(levels.length).fill(value);
  const modes = [
    { neededCn0DbHz: 10, rateMbps: 1 },
    { neededCn0DbHz: 20, rateMbps: 4 },
  ];
  return {
    cn0DbHz: Float64Array.from(levels),
    briefing: {
      loop: { ...DEFAULT_LOOP, noiseDb: 0, ...loop },
      modes,
      rungs: [0, 1],
      acquisitionS,
      elevationDeg: constant(30),
      rangeKm: constant(299_792.458),
      clearCn0DbHz: constant(25),
    },
  };
}

it('pays for bits, charges for outage and switches, and reports two seconds late', () => {
  const environment = new Environment(byHand([21, 19, 15, 9, 30]));
  const steps = [1, 1, 0, SILENT, SILENT].map((action) => environment.step(action));
  expect(steps.map(({ reward }) => reward)).toEqual([1 - 0.005, -2, 0.25 - 0.005, -0.005, 0]);
  expect(steps.map(({ deliveredBits, outageS }) => [deliveredBits, outageS])).toEqual([
    [4e6, 0],
    [0, 1],
    [1e6, 0],
    [0, 0],
    [0, 0],
  ]);
  expect(
    steps.slice(0, 4).map(({ observation }) => observation.reports && observation.measuredCn0DbHz.at(-1)),
  ).toEqual([0, 21, 19, 15]);
  expect([steps[2].observation.fadeDb.at(-1), steps.map(({ isOver }) => isOver).indexOf(true)]).toEqual([
    6, 4,
  ]);
});

it('holds an action over a longer step, and pays the acquisition time after a loss', () => {
  expect(
    fly(() => ({ choose: () => 0 }), byHand([15, 15, 15, 5, 15, 15, 15], { stepS: 3 }, 2), []),
  ).toMatchObject({ deliveredBits: 2e6, outageS: 1, switches: 1 });
});

it('leaks nothing of the present or the future to any policy', () => {
  const episode = episodeOf(0);
  const from = 60;
  const changed = {
    ...episode,
    cn0DbHz: episode.cn0DbHz.map((level, second) => (second >= from ? level - 7 : level)),
  };
  for (const policy of POLICIES) {
    const [a, b] = [episode, changed].map((flown) => {
      const seen = [];
      const spy = (briefing) => {
        const pilot = policy(briefing);
        return {
          choose: (observation) => {
            const action = pilot.choose(observation);
            // The whole buffer behind a view, since a policy could reach it.
            if (observation.second <= from + 1)
              seen.push(
                JSON.stringify([
                  action,
                  observation,
                  [...new Float64Array(observation.measuredCn0DbHz.buffer)],
                ]),
              );
            return action;
          },
        };
      };
      fly(spy, flown, [1]);
      return seen;
    });
    expect(a.findIndex((text, second) => text !== b[second])).toBe(from + 1);
  }
  const [dry, rainy] = [0, 100].map((rainyPercent) => episodeOf(0, { rainyPercent }));
  expect(dry.cn0DbHz).not.toEqual(rainy.cn0DbHz);
  expect(dry.briefing).toEqual({ ...rainy.briefing, loop: dry.briefing.loop });
});

it('lets no policy deliver more than the oracle', () => {
  for (const episode of [episodeOf(1), episodeOf(2, { rainyPercent: 100 }), episodeOf(3, { stepS: 5 })]) {
    const best = fly(oracle, episode, []).deliveredBits;
    for (const policy of POLICIES) expect(fly(policy, episode, []).deliveredBits).toBeLessThanOrEqual(best);
  }
});

it('holds out whole sites and bands', () => {
  expect(sitesInHalf('held-out').filter((site) => sitesInHalf('training').includes(site))).toEqual([]);
  expect(BANDS_GHZ['held-out'].filter((band) => BANDS_GHZ.training.includes(band))).toEqual([]);
  expect(sitesInHalf('held-out').map(([name]) => name)).toEqual(
    expect.arrayContaining(['Delhi', 'Svalbard']),
  );
});

it("gives Student's interval for the paired differences of his sleep data", () => {
  const { value, low, high } = ratioInterval(
    [1.2, 2.4, 1.3, 1.3, 0, 1, 1.8, 0.8, 4.6, 1.4],
    Array(10).fill(1),
  );
  for (const [actual, expected] of [
    [value, 1.58],
    [low, 0.7001],
    [high, 2.4599],
  ])
    expectWithin(actual, expected, 0.001);
});

const episodeWith = (changes) =>
  simulatedEpisodes(() => ({ setup: linkSetup(changes), pass: PASS }), { ...DEFAULT_LOOP, rainyPercent: 0 })(
    1,
    0,
  );

it("flies the link's rules as the planned policy", () => {
  const { briefing } = episodeWith({
    link: {
      rules: [
        { kind: 'cap', modcod: 'QPSK 1/2' },
        { kind: 'mute', fromS: 0, toS: 30 },
      ],
    },
  });
  const names = Array.from(briefing.planned, (action) => briefing.modes[action]?.modcod.name ?? 'silent');
  expect([new Set(names), names.filter((name) => name === 'silent').length]).toEqual([
    new Set(['QPSK 1/2', 'silent']),
    30,
  ]);
});

it('judges each symbol rate by its own C/(N+I)', () => {
  const link = {
    eirpDbw: 50,
    symbolRateMbaud: undefined,
    symbolRatesMbaud: [1, 50],
    interference: [{ kind: 'fixed', cToIDb: 10 }],
  };
  const episode = episodeWith({ link });
  const peak = episode.cn0DbHz.length >> 1;
  // However strong the carrier, nothing that needs more than the C/I can hold.
  for (const [action, { modcod, neededCn0DbHz }] of episode.briefing.modes.entries()) {
    const holds = modcod.thresholdDb + DEFAULT_LOOP.implementationLossDb < 9.9;
    expect([actionHolds(episode, action, peak), episode.cn0DbHz[peak] >= neededCn0DbHz], modcod.name).toEqual(
      [holds, holds],
    );
  }
});
