import { expect, it } from 'vitest';
import { flatCircle, flatTrack } from './flatten';

it('cuts a track in two at the date line', () => {
  const parts = flatTrack([
    [170, 0],
    [-170, 0],
  ]);
  expect(parts.map((part) => part.map(([, longitudeDeg]) => Math.round(longitudeDeg)))).toEqual([
    [170, 180],
    [-180, -170],
  ]);
});

it('bends a track over the pole instead of drawing it across the map', () => {
  const latitudes = flatTrack([
    [0, 85],
    [175, 85],
  ])
    .flat()
    .map(([latitudeDeg]) => latitudeDeg);
  expect(Math.max(...latitudes)).toBeGreaterThan(89);
});

it('closes a footprint that holds a pole along the edge of the map', () => {
  const [ring, ...others] = flatCircle([30, -80], 20);
  expect(others).toEqual([]);
  expect(ring.map((point) => point.map(Math.round))).toEqual(
    expect.arrayContaining([
      [-90, -180],
      [-90, 180],
    ]),
  );
});
