import { expect, it } from 'vitest';
import { differsWithinSite, joinSite, withAntennaAtSite, withSiteEdits } from './sites';

const roof = {
  id: 'a',
  name: 'Roof',
  latitudeDeg: 48,
  longitudeDeg: 11,
  altitudeM: 600,
  mask: [[0, 10]],
  bands: [{ fromGhz: 0.4, toGhz: 0.47 }],
  rotator: { address: '127.0.0.1:4533' },
};
const field = { id: 'b', name: 'Field', latitudeDeg: 60, longitudeDeg: 20, climate: { rainHeightKm: 2 } };

it('adds an antenna with the place, mask and bands of the first, but not its rotator', () => {
  const [first, other, added] = withAntennaAtSite([roof, field], 0, 'c');
  expect(first).toEqual({ ...roof, site: 'Roof' });
  expect(other).toEqual(field);
  expect(added).toEqual({ ...roof, id: 'c', name: 'Roof 2', site: 'Roof', rotator: undefined });
});

it('does not put a station into another site that happens to have its name', () => {
  const stations = withAntennaAtSite([roof, { ...field, site: 'Roof' }], 0, 'c');
  expect(stations.map(({ site }) => site)).toEqual(['Roof 2', 'Roof', 'Roof 2']);
});

it('repeats an edit of the place or the climate within the site, and no other edit', () => {
  const stations = withAntennaAtSite([roof, field], 0, 'c');
  const edits = {
    'stations[2].climate.rainHeightKm': 3,
    'stations[2].setupS': 5,
    'stations[1].altitudeM': 1,
  };
  expect(withSiteEdits(stations, edits)).toEqual({ ...edits, 'stations[0].climate.rainHeightKm': 3 });
});

it("gives an antenna that joins a site the site's values in place of all its own", () => {
  const stations = joinSite([roof, field], 1, 0);
  expect(stations[1]).toMatchObject({ name: 'Field', site: 'Roof', latitudeDeg: 48, climate: undefined });
  expect(differsWithinSite(stations, 0)).toBe(false);
  expect(differsWithinSite(stations.with(1, { ...field, site: 'Roof' }), 0)).toBe(true);
});
