import { expect, it } from 'vitest';
import { linkSetup } from '../../testing/fixtures';
import { referenceTable } from '../../testing/reference-data';
import { expectWithin, itWithReferenceData } from '../../testing/vitest';
import { buildLadder, linkModes } from '../budget/ladder';
import { bitsPerSymbol, findModcod, MODCODS, plsCode, selectModcods } from './modcods';

itWithReferenceData('has all 92 thresholds and efficiencies, with and without pilots', () => {
  const rows = referenceTable('modcods/modcods.csv');
  expect([rows.length, MODCODS.length]).toEqual([92, 92]);
  for (const row of rows) {
    const modcod = findModcod(`${row.name} ${row.frame}`);
    expect(modcod.thresholdDb).toBe(row.ideal_esn0_db);
    expectWithin(bitsPerSymbol(modcod, false), row.spectral_efficiency, 5.1e-7, row.name);
    expectWithin(bitsPerSymbol(modcod, true), row.spectral_efficiency_pilots, 5.1e-7, row.name);
  }
});

it('matches EN 302 307 for QPSK 1/2 and the padded 128APSK frame', () => {
  expect(bitsPerSymbol(findModcod('QPSK 1/2'), false)).toBeCloseTo(0.988858, 6);
  expect(bitsPerSymbol(findModcod('QPSK 1/2'), true)).toBeCloseTo(0.965327, 6);
  expect(bitsPerSymbol(findModcod('128APSK 3/4'), false)).toBeCloseTo(5.163248, 6);
});

it('sets the pilot bit of the PLS code, except in VL-SNR', () => {
  expect(['QPSK 1/2', 'QPSK 13/45', 'BPSK 1/5'].map((name) => plsCode(findModcod(name), true))).toEqual([
    17, 133, 129,
  ]);
});

it('takes a bare name for the longer frame', () => {
  const names = ['16APSK 3/5', '16apsk 3/5 (short)', 'BPSK 1/3', 'QPSK 11/45'];
  expect(names.map((name) => findModcod(name).frame)).toEqual(['normal', 'short', 'medium', 'short']);
});

it('has 28 and 66 in the two standard sets, of which 6 and 21 are never the best', () => {
  const ladder = (modcods) => buildLadder(linkModes(linkSetup({ link: { modcods } }).link));
  expect(['dvb-s2', 'dvb-s2x'].map((set) => [selectModcods(set).length, ladder(set).length])).toEqual([
    [28, 22],
    [66, 45],
  ]);
});

it('gives a tie in efficiency to the lower threshold', () => {
  const { link } = linkSetup({ link: { modcods: ['16APSK 3/5', '16APSK 3/5-L'] } });
  expect(buildLadder(linkModes(link)).map((mode) => mode.modcod.name)).toEqual(['16APSK 3/5-L']);
});
