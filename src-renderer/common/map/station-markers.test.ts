import { expect, it } from 'vitest';
import { stationMarkers } from './station-markers';

const at = (name, latitudeDeg, site) => ({ id: name, name, site, latitudeDeg, longitudeDeg: 11 });

it('gives a site one marker under its own name, and lets near neighbours share one', () => {
  const stations = [at('Yagi', 48, 'Roof'), at('North', 78), at('Dish', 48, 'Roof'), at('Mast', 78.1)];
  expect(stationMarkers(stations).map(({ name, latitudeDeg }) => [name, latitudeDeg])).toEqual([
    ['Roof', 48],
    ['North, Mast', 78],
  ]);
});
