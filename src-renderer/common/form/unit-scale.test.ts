import { expect, it } from 'vitest';
import { FREQUENCY_SCALE, readScaled, scaleForLink, shownNumber, shownUnit } from './unit-scale';

it.each([
  ['145.88', 8.2, 0.14588],
  ['437,5', undefined, 0.4375],
  ['8212.5', 8.2, 8.2125],
  ['26.25', 0.4375, 26.25],
  ['0.4375', 0.14588, 0.4375],
  ['145 GHz', 0.4375, 145],
  ['29.4 MHz', 8.2, 0.0294],
  ['29.45', 0.0294, 0.02945],
])('reads the frequency "%s", typed over %s GHz, as %s GHz', (text, replacedGhz, value) => {
  expect(readScaled(text, FREQUENCY_SCALE, replacedGhz).parsed).toEqual({ value });
});

it.each([
  ['9.6', 0.4375, undefined, 0.0096],
  ['9.6', 8.2, undefined, 9.6],
  ['19.2', 2.25, 0.0096, 0.0192],
  ['9600 bit/s', 8.2, 100, 0.0096],
])('reads the rate "%s" of a link at %s GHz, typed over %s Mbit/s', (text, frequencyGhz, replaced, value) => {
  expect(readScaled(text, scaleForLink('Mbit/s', frequencyGhz), replaced).parsed).toEqual({ value });
});

it.each(['', 'UHF', '8,212', '2 W', '1.2.3'])('refuses the frequency "%s"', (text) => {
  expect(readScaled(text, FREQUENCY_SCALE, 8.2).parsed).toHaveProperty('refusal');
});

it.each([
  [0.145825, '145.825 MHz'],
  [2.2455, '2.2455 GHz'],
])('shows %s GHz as %s', (value, text) => {
  expect(`${shownNumber(FREQUENCY_SCALE, value)} ${shownUnit(FREQUENCY_SCALE, value)}`).toBe(text);
});
