import { describe, expect, it } from 'vitest';
import { at, log, lossOf, PASS } from '../../testing/budgets';
import { elementSet, linkSetup, satelliteOf } from '../../testing/fixtures';
import { expectWithin } from '../../testing/vitest';
import { findPasses } from '../orbit/passes';
import { planPass } from '../pass/pass-plan';
import { uplinkSetup } from '../pass/pass-setup';
import { atPoint } from './geometry';
import { budgetInWeather } from './link-budget';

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

  it("takes no gain or pattern that was stated for the downlink's frequency", () => {
    const pattern = { kind: 'cut', offAxisDeg: [0, 1], gainsDb: [0, -20] };
    const withAntenna = (antenna, changes) =>
      at({ station: { antenna }, link: { uplink: { ...uplink, ...changes } } }, 89, uplinkSetup);
    expect(() => withAntenna({ gainDbi: 48 })).toThrow(/gain at the uplink's frequency is not known/);
    const budget = withAntenna({ gainDbi: 48, pattern, fixed: { elevationDeg: 90 } }, { antennaGainDbi: 20 });
    expect(budget.at('gainDbi')).toBe(20);
    expectWithin(budget.at('stationPatternDb'), 12 / budget.at('beamwidthDeg') ** 2, 1e-6);
  });

  it.each([
    ['horizontal', 'rhcp', {}, 3.0103],
    ['horizontal', 'rhcp', { verticalTecu: 50 }, 3.0103],
    ['rhcp', 'vertical', {}, 3.0103],
    ['lhcp', 'lhcp', {}, 0],
  ])(
    'loses from a %s station to a %s satellite, in an ionosphere of %j, %f dB',
    (atStation, polarization, ionosphere, lossDb) => {
      const budgetWith = (antenna) =>
        at(
          {
            station: { antenna: { diameterM: 1.2, ...antenna }, ionosphere },
            link: { uplink: { ...uplink, polarization } },
          },
          30,
          uplinkSetup,
        );
      const budget = budgetWith({ polarization: atStation });
      expectWithin(budget.at('polarizationDb'), lossDb, 1e-4);
      if (polarization !== 'vertical') expectWithin(lossOf(budgetWith({}), budget), lossDb, 1e-4);
    },
  );

  it("has the station's own beam, scaled to its frequency unless it is stated", () => {
    const beamDeg = (changes) =>
      at(
        {
          station: { antenna: { diameterM: 1.2, beamwidthDeg: 1, pointingErrorDeg: 0.1 } },
          link: { uplink: { ...uplink, ...changes } },
        },
        30,
        uplinkSetup,
      ).at('beamwidthDeg');
    // The downlink is at 20 GHz.
    expect([beamDeg({ frequencyGhz: 20 }), beamDeg({}), beamDeg({ beamwidthDeg: 7 })]).toEqual([1, 10, 7]);
  });

  it('keeps its planned power in weather that it was not planned for', () => {
    const setup = uplinkSetup(
      linkSetup({ link: { uplink: { ...uplink, frequencyGhz: 30, minPowerDbw: -30, maxPowerDbw: 60 } } }),
    );
    const geometry = atPoint(30, 1000);
    const [clear, wet] = [{ kind: 'clear' }, { kind: 'statistical', percent: 0.1 }].map((weather) =>
      budgetInWeather(setup, geometry, weather),
    );
    expectWithin(lossOf(clear, wet), wet.at('atmosphereDb') - clear.at('atmosphereDb'), 1e-9);
    expect(lossOf(clear, wet)).toBeGreaterThan(10);
  });

  it('controls its power between the least and the limit', () => {
    const controlled = (elevationDeg) => up({ minPowerDbw: -5, maxPowerDbw: 0 }, elevationDeg);
    expect([controlled(90).at('powerDbw'), controlled(2).at('powerDbw')]).toEqual([-5, 0]);
    expectWithin(controlled(30).at('marginDb'), 3, 0.011);
  });

  it('raises its controlled power by the implementation loss, and so keeps its margin', () => {
    const implementationLossDb = 2;
    const wideLimits = { minPowerDbw: -30, maxPowerDbw: 30 };
    const ideal = up(wideLimits, 30);
    const lossy = up({ ...wideLimits, implementationLossDb }, 30);
    expectWithin(lossy.at('powerDbw') - ideal.at('powerDbw'), implementationLossDb, 1e-9);
    // 100 kbit/s is 50 dB-Hz. To that come 10 dB of Eb/N0, 2 dB of loss and 3 dB of margin.
    expectWithin(lossy.at('cn0DbHz'), 65, 0.011);
    expectWithin(lossy.at('marginDb'), 3, 0.011);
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
