import { elementSet, START_MS, scenarioInput } from './fixtures';

/** Fifteen made-up low orbits in different planes. Over Delhi they make about 300 passes in a week. */
export const fleetSets = (lateS = (_index) => 0) =>
  Array.from({ length: 15 }, (_, i) =>
    elementSet({
      noradId: 99001 + i,
      name: `FLEET ${String(i + 1).padStart(2, '0')}`,
      // The same elements at a later epoch put the satellite that much behind.
      epochMs: START_MS + 1000 * lateS(i),
      meanMotionRevPerDay: 15.05 + 0.02 * i,
      ascendingNodeDeg: 12 * i,
      meanAnomalyDeg: (137 * i) % 360,
    }),
  );

/** Two antennas 100 m apart, with a link for each satellite of the fleet. */
export function busySite(more = {}) {
  const { stations, links } = scenarioInput({
    station: { minElevationDeg: 9 },
    link: { name: 'Ka band', eirpDbw: 20 },
  });
  const [first] = stations;
  return {
    name: 'Busy site',
    stations: [
      { ...first, name: 'Dish A' },
      { ...first, name: 'Dish B', latitudeDeg: first.latitudeDeg + 0.001, antenna: { diameterM: 1 } },
    ],
    links: fleetSets().map(({ noradId }) => ({ ...links[0], noradId })),
    weather: { kind: 'statistical', percent: 5 },
    ...more,
  };
}
