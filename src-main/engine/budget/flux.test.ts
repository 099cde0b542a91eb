import { expect, it } from 'vitest';
import { at, PASS } from '../../testing/budgets';
import { linkSetup } from '../../testing/fixtures';
import { expectWithin } from '../../testing/vitest';
import { draftContact } from '../decisions/contact';
import { planPass } from '../pass/pass-plan';

/** Radio Regulations table 21-4 at 8 GHz, in 4 kHz. */
const fluxLimit = {
  referenceKhz: 4,
  points: [
    [5, -150],
    [25, -140],
  ],
};

it.each([
  ['no pattern', undefined],
  ['a patch', { kind: 'patch', beamwidthDeg: 70 }],
  ['an isoflux antenna', { kind: 'isoflux', edgeElevationDeg: 10 }],
  ['a measured cut', { kind: 'cut', offAxisDeg: [0, 40, 55, 90], gainsDb: [-9, -8, 0, -25] }],
])('finds the room that the worst-placed station would have, with %s', (_, pattern) => {
  const changes = { station: { altitudeM: 0 }, link: { fluxLimit, pattern } };
  const marginsDb = Array.from({ length: 361 }, (_, i) => at(changes, i / 4).at('fluxMarginDb'));
  for (const elevationDeg of [7, 40, 88])
    expectWithin(at(changes, elevationDeg).at('worstFluxMarginDb'), Math.min(...marginsDb), 0.05);
});

const leastMarginDb = (link) =>
  draftContact(planPass(linkSetup({ link: { fluxLimit, ...link } }), PASS)).inForce.leastFluxMarginDb;

it('takes the symbol rate and the back-off that are sent', () => {
  const link = { eirpDbw: 45, modcods: ['QPSK 1/2'], symbolRateMbaud: undefined, symbolRatesMbaud: [1, 100] };
  const wideDb = leastMarginDb(link);
  const rules = [{ kind: 'force', modcod: 'QPSK 1/2', symbolRateMbaud: 1 }];
  expectWithin(wideDb - leastMarginDb({ ...link, rules }), 20, 1e-9);
  expectWithin(leastMarginDb({ ...link, backoffDb: { QPSK: 2 } }) - wideDb, 2, 1e-9);
});

it.each([
  ['MODCODs', {}],
  ['a fixed waveform', { modcods: undefined, bitRateMbps: 1, requiredEbN0Db: 10 }],
])('has no flux to check while a link with %s is muted', (_, link) => {
  expect(leastMarginDb(link)).toEqual(expect.any(Number));
  expect(leastMarginDb({ ...link, rules: [{ kind: 'mute' }] })).toBeUndefined();
});
