import { expect, it } from 'vitest';
import { selectStationsAndLinks } from './choices';

const satellites = [
  { noradId: 43013, name: 'NOAA 20 (JPSS-1)' },
  { noradId: 38771, name: 'METOP-B' },
  { noradId: 99001, name: 'METOP-B DEB' },
];
const links = satellites.map(({ noradId }, index) => ({ id: `link-${index}`, noradId, frequencyGhz: 7.8 }));
const chosen = (link) =>
  selectStationsAndLinks({ satellites, scenario: { stations: [], links } }, { link }).links.map(
    ({ noradId }) => noradId,
  );

it("finds a link by its satellite's name, however that is spaced", () => {
  expect(chosen('noaa20')).toEqual([43013]);
  expect(chosen('metop b')).toEqual([38771]);
});

it.each(['20', '-', 'noaa21'])('finds no link for "%s"', (wanted) => {
  expect(() => chosen(wanted)).toThrow('matches nothing');
});
