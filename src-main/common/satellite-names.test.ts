import { expect, it } from 'vitest';
import { isPartOfName, isWholeName } from './satellite-names';

it.each([
  ['METOP-B', 'metop b'],
  ['METOP-B', 'Metop–B'],
  ['ISS (ZARYA)', 'iss zarya'],
])('takes %s to be what "%s" names', (name, typed) => {
  expect(isWholeName(name, typed)).toBe(true);
});

it('finds part of a name, and nothing for separators alone', () => {
  expect(isPartOfName('NOAA 20 (JPSS-1)', 'noaa20')).toBe(true);
  expect(isWholeName('NOAA 20 (JPSS-1)', 'noaa20')).toBe(false);
  expect(isPartOfName('NOAA 21 (JPSS-2)', 'noaa20')).toBe(false);
  expect(isPartOfName('METOP-B', ' - ')).toBe(false);
});
