// The plain ways of doing the same work.

import { ecfToLookAngles, eciToEcf, gstime, json2satrec, propagate } from 'satellite.js';
import { totalAttenuationDb } from '../../src-main/engine/atmosphere/p618-total';
import { buildLayers, slabsAbove, slantGasDb } from '../../src-main/engine/atmosphere/p676-gas';
import { siteProfile } from '../../src-main/engine/atmosphere/site-gas';
import { DELHI, ommJson } from '../../src-main/testing/fixtures';

const RAD = Math.PI / 180;

/** The first time in view of each pass over Delhi, by stepping satellite.js every 10 s. */
export function steppedRises(satellites, { fromMs, toMs }) {
  const place = {
    latitude: DELHI.latitudeDeg * RAD,
    longitude: DELHI.longitudeDeg * RAD,
    height: DELHI.altitudeM / 1000,
  };
  const rises = [];
  for (const { noradId, sets } of satellites) {
    const record = json2satrec(JSON.parse(ommJson(sets[0]))[0]);
    for (let timeMs = fromMs, wasUp = false; timeMs < toMs; timeMs += 10_000) {
      const date = new Date(timeMs);
      const state = propagate(record, date);
      const isUp =
        !!state &&
        ecfToLookAngles(place, eciToEcf(state.position, gstime(date))).elevation >=
          DELHI.minElevationDeg * RAD;
      if (isUp && !wasUp) rises.push({ noradId, timeMs });
      wasUp = isUp;
    }
  }
  return rises;
}

/** The total with a ray traced for every elevation. Gas is the only term that the engine tabulates. */
export function directAtmosphereDb(budget) {
  const heightKm = budget.at('altitudeM') / 1000;
  const surface = ['temperatureK', 'pressureHpa', 'vapourDensityGPerM3', 'integratedVapourKgPerM2'];
  const air = siteProfile({ heightKm, ...Object.fromEntries(surface.map((id) => [id, budget.at(id)])) });
  const layers = buildLayers(slabsAbove(heightKm), budget.at('frequencyGhz'), air);
  return budget
    .value('apparentElevationDeg')
    .map((elevationDeg, i) =>
      totalAttenuationDb(
        slantGasDb(layers, elevationDeg),
        ...['cloudDb', 'rainDb', 'scintillationDb'].map((id) => budget.at(id, i)),
      ),
    );
}
