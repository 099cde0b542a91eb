import { it } from 'vitest';
import { expectWithin } from '../../testing/vitest';
import { bisect } from '../base/roots';
import { designSatellite } from './design-orbit';
import { placeBelow } from './earth';
import { Sgp4Trajectory } from './sgp4';

const epoch = '2026-01-01T00:00:00Z';

it("gives Landsat's 98.2° at 705 km, and holds the local time for a year", () => {
  const [set] = designSatellite(1, { name: 'X', altitudeKm: 705, localTimeH: 22.2, epoch }).sets;
  expectWithin(set.inclinationDeg, 98.2, 0.05);
  const placeAt = (timeMs) => placeBelow(new Sgp4Trajectory(set).stateAt(timeMs).positionKm);
  let beforeMs = Date.UTC(2026, 11, 1);
  while (!(placeAt(beforeMs).latitudeDeg < 0 && placeAt(beforeMs + 60_000).latitudeDeg >= 0))
    beforeMs += 60_000;
  const nodeMs = bisect((timeMs) => placeAt(timeMs).latitudeDeg < 0, beforeMs, beforeMs + 60_000, 20);
  expectWithin((nodeMs / 3_600_000 + placeAt(nodeMs).longitudeDeg / 15) % 24, 22.2, 0.01);
  expectWithin(placeAt(nodeMs).altitudeM / 1000, 705, 10);
});

it('starts an inclined orbit over its node', () => {
  const [set] = designSatellite(1, {
    name: 'X',
    altitudeKm: 500,
    inclinationDeg: 45,
    nodeLongitudeDeg: 30,
    epoch,
  }).sets;
  const { latitudeDeg, longitudeDeg } = placeBelow(
    new Sgp4Trajectory(set).stateAt(Date.parse(epoch)).positionKm,
  );
  expectWithin(Math.hypot(latitudeDeg, longitudeDeg - 30), 0, 0.2);
});
