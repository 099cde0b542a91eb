import { expect, it } from 'vitest';
import { bitsText, fixed, frequencyText, rateText, termText, typesetFixed, typesetTermText } from './figures';

it.each([
  [0, '0 bit'],
  [12.4, '12 bit'],
  [1000, '1.00 kbit'],
  [5.0886e9, '5.09 Gbit'],
  [25.44e9, '25.4 Gbit'],
  [643.87e9, '644 Gbit'],
  [2.5e15, '2.50 Pbit'],
  [2.5e18, '2500 Pbit'],
  [-2.5e9, '−2.50 Gbit'],
])('writes %d bits as %s', (bits, text) => {
  expect(bitsText(bits)).toBe(text);
});

it('gives a frequency in MHz below 1 GHz', () => {
  expect([0.145825, 0.4375, 1, 26.25].map(frequencyText)).toEqual([
    '145.825 MHz',
    '437.5 MHz',
    '1 GHz',
    '26.25 GHz',
  ]);
});

it('gives a rate the prefix that suits it', () => {
  expect([0.0096, 24.72, 1200].map(rateText)).toEqual(['9.60 kbit/s', '24.7 Mbit/s', '1.20 Gbit/s']);
});

it.each([
  [-3.26, '-3.3', '−3.3'],
  [-0.01, '-0.0', '0.0'],
  [null, '-', '–'],
  [undefined, '-', '–'],
])('writes %s as %s in plain text and as %s on screen', (value, plain, typeset) => {
  expect(fixed(value, 1)).toBe(plain);
  expect(typesetFixed(value, 1)).toBe(typeset);
});

it.each([
  ['dBW', -12.3456, '-12.35', '−12.35'],
  ['°', 5, '5.00', '5.00'],
  ['GHz', 8.2125001, '8.2125001', '8.2125001'],
  ['K', 123.456, '123.46', '123.5'],
])('writes a term in %s', (unit, value, plain, typeset) => {
  expect(termText(unit, value)).toBe(plain);
  expect(typesetTermText(unit, value)).toBe(typeset);
});
