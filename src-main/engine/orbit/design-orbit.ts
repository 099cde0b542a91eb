import { bisect } from '../base/roots';
import { MS_PER_DAY, MS_PER_HOUR, RAD_PER_DEG } from '../base/units';
import type { DesignOrbit } from '../scenario/satellite';
import { EARTH_MU_KM3_PER_S2, EARTH_RADIUS_KM, siderealAngleRad } from './earth';
import type { ElementSet, Satellite } from './elements';
import { Sgp4Trajectory } from './sgp4';

const MEAN_SUN_DEG_PER_DAY = 360 / 365.2421897;

/** A circular orbit with no drag, for a satellite not yet launched. Its place along the orbit is arbitrary. */
export function designSatellite(noradId: number, design: DesignOrbit): Satellite {
  const { name, altitudeKm, localTimeH } = design;
  const epochMs = Date.parse(design.epoch);
  const utcH = (epochMs % MS_PER_DAY) / MS_PER_HOUR;
  const nodeLongitudeDeg =
    localTimeH === undefined ? (design.nodeLongitudeDeg ?? 0) : 15 * (localTimeH - utcH);
  const elementsWithInclination = (inclinationDeg: number): ElementSet => ({
    noradId,
    name,
    objectId: '',
    isDesign: true,
    epochMs,
    meanMotionRevPerDay:
      (Math.sqrt(EARTH_MU_KM3_PER_S2 / (EARTH_RADIUS_KM + altitudeKm) ** 3) * 86_400) / (2 * Math.PI),
    eccentricity: 1e-6,
    inclinationDeg,
    ascendingNodeDeg: (siderealAngleRad(epochMs) / RAD_PER_DEG + nodeLongitudeDeg + 720) % 360,
    argumentOfPerigeeDeg: 0,
    meanAnomalyDeg: 0,
    bstarPerEarthRadius: 0,
    meanMotionDotRevPerDay2: 0,
    meanMotionDdotRevPerDay3: 0,
  });
  // A sun-synchronous inclination is found from SGP4's own drift of the node, so that the local time holds for years.
  const inclinationDeg =
    design.inclinationDeg ??
    bisect(
      (deg) => new Sgp4Trajectory(elementsWithInclination(deg)).nodeDriftDegPerDay() < MEAN_SUN_DEG_PER_DAY,
      90,
      179.9,
      32,
    );
  return { noradId, name, sets: [elementsWithInclination(inclinationDeg)] };
}
