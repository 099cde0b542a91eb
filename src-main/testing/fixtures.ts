import { siteClimate } from '../engine/climate/site-climate';
import { groupBySatellite } from '../engine/orbit/elements';
import { readElements } from '../formats/elements/read-elements';
import { checkScenario } from '../formats/scenario-file';
import { referenceBytes } from './reference-data';

export const START_MS = Date.UTC(2026, 7, 17);
export const hoursFrom = (fromMs: number, hours: number) => ({ fromMs, toMs: fromMs + hours * 3_600_000 });
export const textFile = (text: string, name = 'test.txt') => ({ name, bytes: Buffer.from(text) });

export const DELHI = { latitudeDeg: 28.61, longitudeDeg: 77.23, altitudeM: 216, minElevationDeg: 5 };

/** A made-up low orbit, with any element replaced. */
export const elementSet = (changes = {}) => ({
  noradId: 99001,
  name: 'TEST',
  objectId: '',
  epochMs: START_MS,
  meanMotionRevPerDay: 15.2,
  eccentricity: 0.001,
  inclinationDeg: 97.5,
  ascendingNodeDeg: 40,
  argumentOfPerigeeDeg: 10,
  meanAnomalyDeg: 0,
  bstarPerEarthRadius: 1e-4,
  meanMotionDotRevPerDay2: 0,
  meanMotionDdotRevPerDay3: 0,
  ...changes,
});

export const satelliteOf = (...sets) => groupBySatellite(sets)[0];

export const referenceSatellites = (path: string) =>
  groupBySatellite(readElements({ name: path, bytes: referenceBytes(path) }).sets);

export const scenarioInput = ({ station = {}, link = {}, weather = { kind: 'clear' } } = {}) => ({
  stations: [
    {
      name: 'Delhi',
      ...DELHI,
      antenna: { diameterM: 1.2, efficiency: 0.65 },
      receiver: { noiseTemperatureK: 75, feedLossDb: 0.5 },
      ...station,
    },
  ],
  links: [{ noradId: 99001, frequencyGhz: 20, eirpDbw: 25, symbolRateMbaud: 25, modcods: 'dvb-s2', ...link }],
  weather,
});

export function linkSetup(changes = {}) {
  const { stations, links, weather } = checkScenario(scenarioInput(changes));
  return {
    station: stations[0],
    link: links[0],
    weather,
    climate: siteClimate(stations[0], stations[0].climate),
  };
}

export const ommJson = (...sets) =>
  JSON.stringify(
    sets.map((set) => ({
      OBJECT_NAME: set.name,
      NORAD_CAT_ID: set.noradId,
      EPOCH: new Date(set.epochMs).toISOString(),
      MEAN_MOTION: set.meanMotionRevPerDay,
      ECCENTRICITY: set.eccentricity,
      INCLINATION: set.inclinationDeg,
      RA_OF_ASC_NODE: set.ascendingNodeDeg,
      ARG_OF_PERICENTER: set.argumentOfPerigeeDeg,
      MEAN_ANOMALY: set.meanAnomalyDeg,
      BSTAR: set.bstarPerEarthRadius,
    })),
  );
