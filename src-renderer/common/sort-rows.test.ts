import { expect, it } from 'vitest';
import { sortRows } from './sort-rows';

it('keeps ties in order, and puts rows without a value last in either direction', () => {
  const marginsDb = { a: null, b: 3, c: -1, d: 3 };
  const order = (isDescending) =>
    sortRows(Object.keys(marginsDb), (name) => marginsDb[name], isDescending).join('');
  expect(order(false)).toBe('cbda');
  expect(order(true)).toBe('bdca');
});
