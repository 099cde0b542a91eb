import { describe, expect, it } from 'vitest';
import { readPattern } from '../../formats/pattern-file';
import { at, log, lossOf, PASS } from '../../testing/budgets';
import { linkSetup, textFile } from '../../testing/fixtures';
import { expectWithin } from '../../testing/vitest';
import { bodyAzimuthsDeg } from '../antenna/body-azimuth';
import { bearingFromAxis, envelopeLoss, measuredLoss } from '../antenna/patterns';
import { loadTrajectory } from '../orbit/orbit-sources';
import { planPass } from '../pass/pass-plan';
import { samplePass } from '../pass/pass-samples';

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
      sky(bearingFromAxis({ azimuthDeg: 0, elevationDeg: 90 }, { azimuthDeg: 315, elevationDeg: 45 })),
      9 - (4.5 - 1.5),
      1e-9,
    );
    const range = measuredLoss(
      readPattern(csv([-10, 0, 10], [-10, 0, 10], (az, el) => -Math.abs(az) - (el > 0 ? 2 * el : -el))),
    );
    const axis = { azimuthDeg: 100, elevationDeg: 40 };
    expect(
      [45, 35].map((elevationDeg) =>
        Number(range(bearingFromAxis(axis, { azimuthDeg: 100, elevationDeg })).toFixed(9)),
      ),
    ).toEqual([10, 5]);
    expect(() => readPattern(textFile('0,0,1\n10,0,1\n0,10,1'))).toThrow(
      /no gain at azimuth 10°, elevation 10°/,
    );
  });

  it('has the station ahead of the satellite at AOS, behind at LOS, and on its right if it passes clockwise', () => {
    const [aos, tca, los] = bodyAzimuthsDeg(loadTrajectory(PASS), linkSetup().station, [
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

it('bounds a narrow cut by the envelope beyond its last point', () => {
  const pattern = { kind: 'cut', offAxisDeg: [0, 2], gainsDb: [0, -24] };
  const budget = at({ station: { antenna: { gainDbi: 48, pattern, fixed: { elevationDeg: 90 } } } }, 30);
  expectWithin(budget.at('stationPatternDb'), 48 + 10, 1e-9);
});
