import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { linkSetup } from '../../testing/fixtures';
import { expectRelative, expectWithin } from '../../testing/vitest';
import { validityFlags } from './atmosphere-rules';
import { buildLadder, linkModes } from './ladder';
import { pointBudget } from './point-budget';
import { solve, sweep } from './solver';
import { TERMS } from './terms';

function budgetOf(changes = {}, elevationDeg = 30, pins = {}) {
  const setup = { ...linkSetup(changes), pins };
  return pointBudget(setup, { elevationDeg, orbitAltitudeKm: 600 }, linkModes(setup.link)[3]);
}
const lossAgainstPlain = (changes) => budgetOf().at('cn0DbHz') - budgetOf(changes).at('cn0DbHz');
const dish = (antenna) => ({ antenna: { diameterM: 1.2, efficiency: 0.65, ...antenna } });
const rain = (rateMmPerH) => ({ kind: 'rain', rateMmPerH });

describe('the two ends', () => {
  it('cascades a chain by Friis', () => {
    const stages = [
      { gainDb: 20, noiseFigureDb: 1 },
      { gainDb: -10, noiseFigureDb: 10 },
      { gainDb: 30, noiseFigureDb: 13.0103 },
    ];
    expectWithin(
      budgetOf({ station: { receiver: { stages } } }).at('receiverNoiseK'),
      75.088 + 2610 / 100 + 5510 / 10,
      0.01,
    );
  });

  it('gives a stated G/T in clear sky, and less in rain', () => {
    const station = { antenna: {}, receiver: { gOverTDbPerK: 25, systemNoiseK: 150 } };
    const [clear, wet] = [budgetOf({ station }), budgetOf({ station, weather: rain(20) })];
    expectWithin(clear.at('gOverTDbPerK'), 25, 1e-9);
    expectWithin(wet.at('systemNoiseK'), 150 + wet.at('skyNoiseK') - clear.at('skyNoiseK'), 1e-9);
    const at10 = { station: { ...station, receiver: { ...station.receiver, gOverTElevationDeg: 10 } } };
    expectWithin(budgetOf(at10, 10).at('gOverTDbPerK'), 25, 1e-9);
    expect(budgetOf(at10, 60).at('gOverTDbPerK')).toBeGreaterThan(25.5);
    expect(() => linkSetup({ station: { receiver: { gOverTDbPerK: 25 } } })).toThrow(
      /needs the clear-sky system noise/,
    );
  });

  it('builds the EIRP from its parts, and loses 3 dB at half the beamwidth at either end', () => {
    const transmitter = {
      powerDbw: 10,
      lineLossDb: 1.5,
      antennaGainDbi: 16.5,
      pointingErrorDeg: 10,
      beamwidthDeg: 20,
    };
    expectWithin(lossAgainstPlain({ link: { eirpDbw: undefined, transmitter } }), 3, 1e-9);
    // 70 λ / D at 20 GHz and 1.2 m is 0.8744°.
    expectWithin(lossAgainstPlain({ station: dish({ pointingErrorDeg: 0.4372 }) }), 3, 1e-3);
  });

  it('adds a calibration with its own sign, whether or not there are other losses', () => {
    const calibrations = [{ version: 1, noradId: 99001, frequencyGhz: 20, biasDb: -2, curve: [[0, 0]] }];
    expectWithin(lossAgainstPlain({ station: { calibrations } }), 2, 1e-9);
    // Pointing half a beamwidth off loses 3 dB, and the station was measured to be 2 dB worse than its model.
    const station = { calibrations, ...dish({ beamwidthDeg: 1, pointingErrorDeg: 0.5 }) };
    expectWithin(lossAgainstPlain({ station }), 3 + 2, 1e-9);
    expectWithin(budgetOf().at('carrierDbw') - budgetOf({ station }).at('carrierDbw'), 3 + 2, 1e-9);
  });

  it.each([
    [{ polarization: 'rhcp' }, { polarization: 'rhcp' }, 0],
    [{ polarization: 'rhcp' }, { polarization: 'vertical' }, 3.01],
    [{ polarization: 'rhcp' }, { polarization: 'lhcp' }, 30],
    [{ polarization: 'linear', tiltDeg: 60 }, { polarization: 'horizontal' }, 6.02],
    [{ polarization: 'linear', tiltDeg: -80 }, { polarization: 'vertical' }, 0.133],
    // Ellipses of 2:1 at right angles: (2·1 + 1·2)² / 25.
    [{ polarization: 'rhcp', axialRatioDb: 6.0206 }, { axialRatioDb: 6.0206 }, 1.938],
  ])('loses to polarisation from %j into %j', (link, antenna, expectedDb) => {
    expectWithin(lossAgainstPlain({ link, station: dish(antenna) }), expectedDb, 0.01);
  });
});

describe('the ionosphere', () => {
  const overhead = (link, ionosphere) =>
    budgetOf({ link: { frequencyGhz: 1, ...link }, station: { ionosphere } }, 90);

  it('delays by 134.5 ns and turns by 1.18 rad at 100 TECU and 1 GHz', () => {
    const budget = overhead({ polarization: 'vertical' }, { verticalTecu: 100 });
    expectWithin(budget.at('groupDelayNs'), 134.5, 1e-6);
    expectWithin(budget.at('polarizationDb'), -20 * Math.log10(Math.cos(1.18)), 1e-6);
    expect(overhead({ polarization: 'rhcp' }, { verticalTecu: 100 }).has('polarizationDb')).toBe(false);
  });

  it('keeps its fade outside the atmospheric total', () => {
    const [quiet, active] = [overhead({}, {}), overhead({}, { s4: 0.5, s4FrequencyGhz: 1 })];
    expectWithin(quiet.at('cn0DbHz') - active.at('cn0DbHz'), 8.119, 1e-3);
    expect(active.at('atmosphereDb')).toBe(quiet.at('atmosphereDb'));
  });
});

describe('the modem', () => {
  const needs = (link) =>
    Object.fromEntries(
      linkModes(linkSetup({ link }).link).map((mode) => [mode.modcod.key, mode.neededCn0DbHz - 73.9794]),
    );

  it('adds implementation loss and back-off, and takes a measured threshold as it is', () => {
    const need = needs({
      implementationLossDb: 0.8,
      thresholdsDb: { 'qpsk 3/4': 4.5 },
      backoffDb: { '16APSK': 2 },
    });
    expect([need['QPSK 1/2'], need['QPSK 3/4'], need['16APSK 3/4']].map((db) => db.toFixed(2))).toEqual([
      '1.80',
      '4.50',
      '13.01',
    ]);
  });

  it('chooses among the symbol rates that fit the allocation', () => {
    const { link } = linkSetup({
      link: {
        symbolRateMbaud: undefined,
        symbolRatesMbaud: [5, 25, 30],
        bandwidthMhz: 30,
        modcods: ['QPSK 1/2', '32APSK 9/10'],
      },
    });
    // 32APSK at 5 Mbaud carries less than QPSK at 25 and needs more.
    expect(buildLadder(linkModes(link)).map((mode) => `${mode.modcod.name} ${mode.symbolRateMbaud}`)).toEqual(
      ['QPSK 1/2 5', 'QPSK 1/2 25', '32APSK 9/10 25'],
    );
  });

  it('lets the symbol rate follow the MODCOD at a fixed information rate', () => {
    const { link } = linkSetup({
      link: { symbolRateMbaud: undefined, informationRateMbps: 10, bandwidthMhz: 12.2 },
    });
    const ladder = buildLadder(linkModes(link));
    expect([ladder[0].modcod.name, ladder.at(-1).modcod.name]).toEqual(['QPSK 1/2', '32APSK 9/10']);
    expectRelative(ladder[0].symbolRateMbaud, 10 / 0.988858, 1e-6);
    expect(new Set(ladder.map((mode) => mode.rateMbps))).toEqual(new Set([10]));
  });

  it('refuses an allocation that nothing fits', () => {
    expect(() => linkSetup({ link: { bandwidthMhz: 29 } })).toThrow(/needs at least 30 MHz/);
  });
});

describe('pins and the solver', () => {
  it('holds a pinned term and lets the rest follow', () => {
    const pinned = budgetOf({}, 30, { gasDb: 1, rainDb: 2 });
    expectWithin(pinned.at('skyNoiseK'), 138.53, 0.005);
    expect(pinned.at('atmosphereDb')).toBe(3);
  });

  it('finds that 6.02 dB more takes twice the dish in rain', () => {
    const budget = budgetOf({ weather: rain(20) }, 10);
    const solution = solve(budget, 'diameterM', 'marginDb', budget.at('marginDb') + 20 * Math.log10(2));
    expect(solution.kind).toBe('solved');
    expectRelative(solution.input, 2.4, 1e-7);
  });

  it('finds the present value again for every input of the margin', () => {
    const budget = budgetOf(
      { weather: { kind: 'statistical', percent: 0.3 }, station: dish({ pointingErrorDeg: 0.1 }) },
      3,
    );
    const inputs = budget
      .rules()
      .filter(({ id, inputs }) => inputs.length === 0 && budget.dependsOn('marginDb', id));
    expect(inputs.length).toBeGreaterThan(15);
    for (const { id } of inputs) {
      const target = budget.pinned({ [id]: budget.at(id) * 0.97 || 0.1 }).at('marginDb');
      const { kind, input } = solve(budget, id, 'marginDb', target);
      expect(kind, id).toBe('solved');
      expectWithin(budget.pinned({ [id]: input }).at('marginDb'), target, 0.005, id);
    }
  });

  it('says when there is no solution, and why', () => {
    const budget = budgetOf({ weather: { kind: 'statistical', percent: 1 } });
    expect(solve(budget, 'receiverNoiseK', 'marginDb', 90)).toMatchObject({ kind: 'out-of-reach', input: 0 });
    expect(solve(budget, 'rollOff', 'marginDb', 3)).toEqual({ kind: 'unrelated' });
    const step = solve(budget, 'percent', 'rainDb', 0.01);
    expect([step.kind, step.input.toFixed(4)]).toEqual(['step', '5.0000']);
  });

  it('sweeps the elevation with the range following it', () => {
    const ranges = sweep(budgetOf({ station: { altitudeM: 0 } }), 'elevationDeg', 'rangeKm', 0, 90, 2).map(
      ({ output }) => output,
    );
    expect(ranges.map(Math.round)).toEqual([Math.round(Math.sqrt(6971 ** 2 - 6371 ** 2)), 600]);
  });
});

it('flags what lies outside a model, and nothing on an ordinary path', () => {
  const codes = (link, elevationDeg) => {
    const changes = { link, weather: { kind: 'statistical', percent: 1 } };
    const { climate, weather } = linkSetup(changes);
    return validityFlags(budgetOf(changes, elevationDeg), climate, weather).map(({ code }) => code);
  };
  expect(codes({}, 5)).toEqual([]);
  expect(codes({}, 0)).toEqual(['low-elevation', 'below-half-degree']);
  expect(codes({}, 90)).toEqual(['xpd-elevation']);
  expect(codes({ frequencyGhz: 0.4 }, 30)).toEqual(['below-1-ghz', 'scintillation-frequency']);
});

it('has a finite value for every term, anywhere and in any weather', () => {
  const pick = fc.constantFrom;
  const anyCase = fc.record({
    station: fc.record({
      latitudeDeg: pick(-90, -29.5, 0, 45, 90),
      altitudeM: pick(-500, 0, 5000, 9000),
      antenna: pick(
        { diameterM: 0.01 },
        { diameterM: 70, pointingErrorDeg: 5 },
        { gainDbi: -30, polarization: 'vertical' },
      ),
      ionosphere: pick({}, { verticalTecu: 1000, s4: 1 }),
      climate: fc.record({
        rainRateMmPerH: pick(0, 300),
        rainHeightKm: pick(0, 5),
        rainProbabilityPercent: pick(0, 70),
        vapourDensityGPerM3: pick(0, 40),
        integratedVapourKgPerM2: pick(0, 1, 100),
        wetRefractivity: pick(0, 200),
      }),
    }),
    link: fc.record({
      frequencyGhz: pick(0.01, 0.137, 4.5, 26, 60, 350),
      polarization: pick('rhcp', 'horizontal'),
    }),
    weather: pick(
      { kind: 'clear' },
      rain(0),
      { ...rain(300), relativeHumidityPercent: 100 },
      { kind: 'synthesized' },
      ...[0.001, 5, 50].map((percent) => ({ kind: 'statistical', percent })),
    ),
  });
  fc.assert(
    fc.property(anyCase, pick(0, 0.5, 2, 4.999, 5, 25, 90), (changes, elevationDeg) => {
      const budget = budgetOf(changes, elevationDeg);
      expect(
        budget
          .rules()
          .filter(({ id }) => !Number.isFinite(budget.at(id)))
          .map(({ id }) => TERMS[id].name),
      ).toEqual([]);
    }),
    { numRuns: 400 },
  );
});
