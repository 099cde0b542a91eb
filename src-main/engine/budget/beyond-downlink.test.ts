import { describe, expect, it } from 'vitest';
import { readPattern } from '../../formats/pattern-file';
import { elementSet, hoursFrom, linkSetup, START_MS, satelliteOf, textFile } from '../../testing/fixtures';
import { expectWithin } from '../../testing/vitest';
import { bodyAzimuthsDeg } from '../antenna/body-azimuth';
import { bearingOf, envelopeLoss, measuredLoss } from '../antenna/patterns';
import { findPasses } from '../orbit/passes';
import { subsolarPoint } from '../orbit/sgp4';
import { planPass, samplePass, uplinkSetup } from '../schedule/pass-plan';
import { pointBudget } from './point-budget';

const log = Math.log10;
const at = (changes, elevationDeg = 30, setupOf = (setup) => setup) =>
  pointBudget(setupOf(linkSetup(changes)), { elevationDeg, orbitAltitudeKm: 600 });
const [PASS] = findPasses(
  [satelliteOf(elementSet())],
  linkSetup().station,
  hoursFrom(START_MS, 24),
).passes.toSorted((a, b) => b.maxElevationDeg - a.maxElevationDeg);
const atPeak = (plan) => samplePass(plan, [1000 * Math.round(PASS.tcaMs / 1000)]).budget;
const lossOf = (a, b) => a.at('cn0DbHz') - b.at('cn0DbHz');

describe('antenna patterns', () => {
  it('puts a patch 3 dB down at half its beamwidth, by the sine rule', () => {
    const elevationDeg = (Math.acos((6971 / 6371.216) * Math.sin(Math.PI / 6)) * 180) / Math.PI;
    const patch = at({ link: { pattern: { kind: 'patch', beamwidthDeg: 60 } } }, elevationDeg);
    expectWithin(patch.at('offNadirDeg'), 30, 1e-9);
    expectWithin(lossOf(at({}, elevationDeg), patch), 3.0103, 1e-4);
  });

  it('gives an isoflux antenna the same flux everywhere, which is EIRP over the sphere', () => {
    const link = {
      pattern: { kind: 'isoflux', edgeElevationDeg: 0 },
      fluxLimit: {
        referenceKhz: 4,
        points: [
          [5, -150],
          [25, -140],
        ],
      },
    };
    const edgeM = 1000 * Math.sqrt(6971 ** 2 - 6371.216 ** 2);
    const expected = 25 - 10 * log(4 * Math.PI * edgeM ** 2) - 10 * log(25e6 / 4e3);
    for (const elevationDeg of [0, 15, 90])
      expectWithin(at({ link }, elevationDeg).at('fluxDbwPerM2'), expected, 1e-9);
    expectWithin(at({ link }, 15).at('fluxMarginDb'), -145 - expected, 1e-9);
  });

  it('follows S.465 off the main lobe', () => {
    const gainAt = (offAxisDeg) => 50 - envelopeLoss(50, 0.5)({ offAxisDeg });
    expect([0.25, 10, 100].map(gainAt)).toEqual([47, 7, -10]);
  });

  it('reads a cut, and applies it to a fixed antenna', () => {
    const pattern = readPattern(textFile('Elevation;Gain (dBi)\n90;5\n30;1,5\n0;-8'));
    expectWithin(
      lossOf(
        at({}, 60),
        at(
          {
            station: { antenna: { diameterM: 1.2, efficiency: 0.65, pattern, fixed: { elevationDeg: 90 } } },
          },
          60,
        ),
      ),
      1.75,
      1e-9,
    );
    expect(readPattern(textFile('-10,2\n0,9\n10,4'))).toEqual({
      kind: 'cut',
      offAxisDeg: [0, 10],
      gainsDb: [9, 3],
    });
  });

  it('reads a grid over the sky or about the axis, and names a hole in one', () => {
    const csv = (azimuths, elevations, gain) =>
      textFile(
        `gain,el,az\n${elevations.flatMap((el) => azimuths.map((az) => [gain(az, el), el, az])).join('\n')}`,
      );
    const sky = measuredLoss(readPattern(csv([0, 90, 180, 270], [0, 90], (az, el) => el / 10 - az / 90)));
    expectWithin(
      sky(bearingOf({ azimuthDeg: 0, elevationDeg: 90 }, { azimuthDeg: 315, elevationDeg: 45 })),
      9 - (4.5 - 1.5),
      1e-9,
    );
    const range = measuredLoss(
      readPattern(csv([-10, 0, 10], [-10, 0, 10], (az, el) => -Math.abs(az) - (el > 0 ? 2 * el : -el))),
    );
    const axis = { azimuthDeg: 100, elevationDeg: 40 };
    expect(
      [45, 35].map((elevationDeg) =>
        Number(range(bearingOf(axis, { azimuthDeg: 100, elevationDeg })).toFixed(9)),
      ),
    ).toEqual([10, 5]);
    expect(() => readPattern(textFile('0,0,1\n10,0,1\n0,10,1'))).toThrow(
      /no gain at azimuth 10°, elevation 10°/,
    );
  });

  it('has the station ahead of the satellite at AOS, behind at LOS, and on its right if it passes clockwise', () => {
    const [aos, tca, los] = bodyAzimuthsDeg(PASS.set, linkSetup().station, [
      PASS.aosMs,
      PASS.tcaMs,
      PASS.losMs,
    ]);
    const { azimuthDeg } = samplePass(planPass(linkSetup(), PASS), [
      PASS.tcaMs - 1000,
      PASS.tcaMs + 1000,
    ]).track;
    expect([Math.abs(aos) < 30, Math.abs(los) > 150]).toEqual([true, true]);
    expectWithin(tca, azimuthDeg[1] > azimuthDeg[0] ? 90 : -90, 8);
  });
});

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

describe('an uplink', () => {
  const uplink = {
    frequencyGhz: 2,
    maxPowerDbw: 10,
    lineLossDb: 1,
    gOverTDbPerK: -30,
    bitRateMbps: 0.1,
    requiredEbN0Db: 10,
    marginDb: 3,
  };
  const up = (changes, elevationDeg) =>
    at({ link: { uplink: { ...uplink, ...changes } } }, elevationDeg, uplinkSetup);

  it("has the dish's gain at its own frequency, and the satellite's G/T", () => {
    const budget = up({}, 90);
    const gainDbi = 10 * log(0.65 * ((Math.PI * 1.2 * 2e9) / 299_792_458) ** 2);
    const expected =
      10 -
      1 +
      gainDbi -
      20 * log((4 * Math.PI * 599_784 * 2e9) / 299_792_458) -
      budget.at('gasDb') -
      30 +
      228.5992 -
      50 -
      10;
    expectWithin(budget.at('marginDb'), expected, 1e-6);
  });

  it('controls its power between the least and the limit', () => {
    const controlled = (elevationDeg) => up({ minPowerDbw: -5, maxPowerDbw: 0 }, elevationDeg);
    expect([controlled(90).at('powerDbw'), controlled(2).at('powerDbw')]).toEqual([-5, 0]);
    expectWithin(controlled(30).at('marginDb'), 3, 0.011);
  });

  it('plans nothing under the transmit mask', () => {
    const setup = linkSetup({
      station: { transmitMask: [[0, 20]] },
      link: { uplink: { ...uplink, modcods: 'dvb-s2', symbolRateMbaud: 0.1 } },
    });
    const [above] = findPasses(
      [satelliteOf(elementSet())],
      { ...setup.station, minElevationDeg: 20 },
      { fromMs: PASS.aosMs, toMs: PASS.losMs },
    ).passes;
    const { closed, acm } = planPass(setup, PASS).uplink;
    expect(closed).toMatchObject([
      { fromMs: 1000 * Math.ceil(above.aosMs / 1000), toMs: 1000 * Math.ceil(above.losMs / 1000) },
    ]);
    expect([acm.segments[0].idle, acm.segments.at(-1).idle]).toEqual(['masked', 'masked']);
  });
});
