import { expect, it } from 'vitest';
import { linkSetup } from '../../testing/fixtures';
import { linkModes } from '../budget/ladder';
import { applyOverrides } from './overrides';

/** 100 s at an Es/N0 of 12 dB, with closest approach at 50 s. The plan is 16APSK 3/4 (10.21 dB). */
function apply(overrides, linkChanges = {}, contact = undefined) {
  const { link } = linkSetup({ link: linkChanges });
  const timesMs = Float64Array.from({ length: 101 }, (_, i) => i * 1000);
  const levelsDbHz = timesMs.map(() => 12 + 10 * Math.log10(25e6));
  const channel = { timesMs, usableDbHz: () => levelsDbHz };
  const { segments, effects } = applyOverrides(
    { channel, link, signals: linkModes(link), originMs: 50_000, contact },
    overrides,
  );
  return {
    segments,
    effects,
    plan: segments.map(({ startMs, mode }) => `${startMs / 1000} ${mode?.modcod.name ?? 'down'}`).join(', '),
  };
}

it.each([
  [[{ kind: 'force', modcod: 'QPSK 1/2', fromS: -10, toS: 10 }], '0 16APSK 3/4, 40 QPSK 1/2, 60 16APSK 3/4'],
  [[{ kind: 'force', modcod: '8PSK 9/10' }], '0 8PSK 9/10'],
  [[{ kind: 'mute', toS: -30 }], '0 down, 20 16APSK 3/4'],
  [[{ kind: 'margin', marginDb: 2, fromS: 0 }], '0 16APSK 3/4, 50 8PSK 3/4'],
  // 16APSK 2/3 is less efficient than the cap and would close, but it is a higher modulation.
  [[{ kind: 'cap', modcod: '8PSK 9/10' }], '0 8PSK 5/6'],
  [[{ kind: 'mute' }, { kind: 'release', fromS: 0, toS: 20 }], '0 down, 50 16APSK 3/4, 70 down'],
  [
    [
      { kind: 'force', modcod: '32APSK 3/4' },
      { kind: 'cap', modcod: 'QPSK 1/2', fromS: 0 },
    ],
    '0 32APSK 3/4, 50 QPSK 1/2',
  ],
])('applies %j', (overrides, expected) => {
  expect(apply(overrides).plan).toBe(expected);
});

it('allows a MODCOD below its threshold, and counts nothing from it or from the lock that it loses', () => {
  const { segments, effects } = apply([{ kind: 'force', modcod: '32APSK 9/10', fromS: 0, toS: 10 }], {
    acquisitionS: 4,
  });
  expect(effects[0].minMarginDb).toBeCloseTo(12 - 16.05, 9);
  expect(segments.map(({ volumeBits }) => Math.round(volumeBits / (2.966728 * 25e6)))).toEqual([46, 0, 36]);
});

it('keeps an override that does nothing, and says why', () => {
  const overrides = [
    { kind: 'force', modcod: '64APSK 4/5' },
    { kind: 'mute', fromS: 60 },
    { kind: 'margin', marginDb: 1 },
    { kind: 'force', modcod: 'QPSK 1/2' },
  ];
  expect(apply(overrides).effects.map(({ problem }) => problem)).toEqual([
    'no-such-modcod',
    'outside',
    'replaced',
    null,
  ]);
});

it.each([
  ['one rate', {}],
  ['a list of rates', { symbolRateMbaud: undefined, symbolRatesMbaud: [5, 25] }],
  ['an information rate', { symbolRateMbaud: undefined, informationRateMbps: 20 }],
])('never flies another symbol rate in place of a forced one, with %s', (_, link) => {
  const forced = apply([{ kind: 'force', modcod: 'QPSK 1/2', symbolRateMbaud: 10 }], link);
  expect(forced.effects[0].problem).toBe('no-such-rate');
  expect(forced.plan).toBe(apply([], link).plan);
});

it('is silent outside a partial contact', () => {
  expect(apply([{ kind: 'force', modcod: 'QPSK 1/2' }], {}, { fromMs: 30_000, toMs: 100_000 }).plan).toBe(
    '0 down, 30 QPSK 1/2',
  );
});
