import { describe, expect, it } from 'vitest';
import { at, atPeak, log, PASS } from '../../testing/budgets';
import { elementSet, linkSetup, satelliteOf } from '../../testing/fixtures';
import { expectWithin } from '../../testing/vitest';
import { subsolarPoint } from '../orbit/sun';
import { planPass } from '../pass/pass-plan';
import { samplePass } from '../pass/pass-samples';

describe('interference', () => {
  it('adds a fixed C/I to the noise as a power sum, for the margin and the plan alone', () => {
    const [clean, noisy] = [
      {},
      {
        interference: [
          { kind: 'fixed', cToIDb: 15 },
          { kind: 'cross-polar', isolationDb: 15 },
        ],
      },
    ].map((link) => planPass(linkSetup({ link }), PASS));
    const [esn0Db, budget] = [atPeak(clean).at('esn0Db'), atPeak(noisy)];
    const bothDb = -10 * log(10 ** (-esn0Db / 10) + 2 * 10 ** -1.5);
    expect(budget.at('esn0Db')).toBe(esn0Db);
    expectWithin(budget.at('cToNPlusIDb'), bothDb, 1e-9);
    expectWithin(budget.at('marginDb'), bothDb - budget.at('thresholdDb'), 1e-9);
    expect([budget.at('marginDb') >= 1.5, noisy.volumeBits < clean.volumeBits]).toEqual([true, true]);
  });

  it('lets rain depolarise the link', () => {
    const cToIDb = (rateMmPerH) =>
      at({
        link: { interference: [{ kind: 'cross-polar', isolationDb: 40 }] },
        weather: { kind: 'rain', rateMmPerH },
      });
    expectWithin(cToIDb(0).at('cToIDb'), 40, 1e-4);
    expectWithin(cToIDb(30).at('cToIDb'), -10 * log(1e-4 + 10 ** (-cToIDb(30).at('xpdDb') / 10)), 1e-9);
    expect(cToIDb(30).at('cToIDb')).toBeLessThan(25);
  });

  it('takes a ground emitter through the side lobes, for the part of its band that overlaps', () => {
    // 8,784 m straight up, and so 60° off a beam at 30°. A quarter of its 20 MHz lies in the link's 25.
    const emitter = {
      kind: 'terrestrial',
      latitudeDeg: 28.61,
      longitudeDeg: 77.23,
      altitudeM: 9000,
      eirpDbw: 0,
      frequencyGhz: 20.0175,
      bandwidthMhz: 20,
    };
    const expected = 10 * log(1 / 4) - 20 * log((4 * Math.PI * 8784 * 20e9) / 299_792_458) - 10;
    expectWithin(at({ link: { interference: [emitter] } }).at('terrestrialDbw'), expected, 1e-6);
    expect(
      at({ link: { interference: [{ ...emitter, frequencyGhz: 20.1 }] } }).at('degradationDb'),
    ).toBeLessThan(1e-9);
  });

  it('finds a twin in line at a C/I of the ratio of their densities, and one far off at the envelope', () => {
    const withOther = (meanAnomalyDeg) => {
      const setup = linkSetup({
        link: {
          interference: [
            { kind: 'satellites', namePrefix: 'te', eirpDensityDbwPerHz: 25 - 10 * log(25e6) - 12 },
          ],
        },
      });
      return planPass(
        {
          ...setup,
          interferers: [
            satelliteOf(elementSet({ noradId: 2, meanAnomalyDeg })),
            satelliteOf(elementSet({ noradId: 3, meanAnomalyDeg: 180 })),
          ],
        },
        PASS,
      );
    };
    expectWithin(atPeak(withOther(0)).at('cToIDb'), 12, 1e-6);
    expect([withOther(0).events, withOther(0).setup.interferers.length]).toMatchObject([
      [{ kind: 'in-line', fromMs: PASS.aosMs, toMs: PASS.losMs }],
      1,
    ]);
    const apart = atPeak(withOther(1));
    // One degree of orbit is 120 km, seen broadside.
    expectWithin(
      apart.at('nearestInterfererDeg'),
      (Math.atan(120 / apart.at('rangeKm')) * 180) / Math.PI,
      0.2,
    );
    expectWithin(
      apart.at('cToIDb'),
      12 + apart.at('gainDbi') - (32 - 25 * log(apart.at('nearestInterfererDeg'))) - apart.at('atmosphereDb'),
      0.3,
    );
  });

  it('hears the Sun in a dish that looks straight up at noon under it', () => {
    const noonMs = Date.UTC(2026, 8, 23, 12);
    // At the September equinox the Sun is over the equator, and some seven and a half minutes ahead of the clock.
    expectWithin(
      Math.hypot(subsolarPoint(noonMs).latitudeDeg + 0.2, subsolarPoint(noonMs).longitudeDeg + 1.9),
      0,
      0.1,
    );
    const station = {
      latitudeDeg: -0.2,
      longitudeDeg: -1.9,
      antenna: { diameterM: 1.2, efficiency: 0.65, fixed: { elevationDeg: 90 } },
    };
    const plan = planPass(linkSetup({ station, link: { interference: [{ kind: 'sun' }] } }), {
      ...PASS,
      aosMs: noonMs - 600_000,
      losMs: noonMs + 600_000,
    });
    const [{ kind, fromMs, toMs }] = plan.events;
    // A quarter of a degree a minute, over the disc and a beamwidth of 0.87° on each side.
    expectWithin((toMs - fromMs) / 60_000, 4 * (0.53 + 2 * 0.874), 0.1);
    expectWithin((fromMs + toMs) / 2, noonMs, 20_000);
    // A source smaller than the beam: flux × area / 2k, for 12,700 K over the disc.
    const smallSourceK =
      (12_690 * Math.PI * (0.265 * (Math.PI / 180)) ** 2 * 0.65 * Math.PI * 0.36) / 0.01499 ** 2;
    const { budget } = samplePass(plan, [noonMs]);
    expect(kind).toBe('sun');
    expectWithin(
      budget.at('sunNoiseK') * 10 ** (budget.at('gasDb') / 10),
      0.88 * smallSourceK,
      0.02 * smallSourceK,
    );
  });
});
