import { expect, it } from 'vitest';
import { parseCoordinate, parseQuantity } from './quantity';

it.each([
  ['8212.5 MHz', 'GHz', 8.2125],
  ['8.2125', 'GHz', 8.2125],
  ['437500khz', 'GHz', 0.4375],
  ['2 W', 'dBW', 3.01029995664],
  ['500 mW', 'dBW', -3.01029995664],
  ['33 dBm', 'dBW', 3],
  ['−4', 'dBW', -4],
  ['9600 baud', 'Mbaud', 0.0096],
  ['0,65', '', 0.65],
  ['65 %', '', 0.65],
  ['12 ft', 'm', 3.6576],
  ['2 min', 's', 120],
])('reads "%s" in %s', (text, unit, value) => {
  expect(parseQuantity(text, unit)).toEqual({ value });
});

it.each([
  ['8,212 MHz', 'GHz', /thousands or decimals/],
  ['2 W', 'GHz', /"W" is not a unit/],
  ['0 W', 'dBW', /above zero/],
  ['1.2.3', 'm', /Enter a number/],
  ['1 constructor', 'm', /not a unit/],
])('refuses "%s" in %s', (text, unit, refusal) => {
  expect(parseQuantity(text, unit).refusal).toMatch(refusal);
});

it.each([
  ['33° 09′ 00″ S', -33.15],
  [`47°52'48"N`, 47.88],
  ['S 0 30', -0.5],
  ['-0:30:00', -0.5],
  ['47,88', 47.88],
])('reads the latitude %s', (text, value) => {
  expect(parseCoordinate(text, 'NS')).toEqual({ value });
});

it.each(['47 61 00', '11.08 E', '-33 S', '47.5 30', 'north'])('refuses the latitude %s', (text) => {
  expect(parseCoordinate(text, 'NS')).toHaveProperty('refusal');
});

it('tells megawatts from milliwatts', () => {
  expect(['1 MW', '1 mW'].map((text) => parseQuantity(text, 'dBW'))).toEqual([{ value: 60 }, { value: -30 }]);
});
