import { MS_PER_DAY, type TimeSpan, type UtcMs } from '../../engine/base/units';
import { placeBelow } from '../../engine/orbit/earth';
import type { Satellite } from '../../engine/orbit/elements';
import { footprintRadiusDeg, groundTrack, type LonLat } from '../../engine/orbit/ground-track';
import { trajectoryAt } from '../../engine/orbit/orbit-sources';
import { subsolarPoint } from '../../engine/orbit/sun';
import type { Trajectory } from '../../engine/orbit/trajectory';
import { OrbitLost } from '../../engine/orbit/trajectory';
import { withDesigns } from '../../queries/schedule/planning-inputs';
import type { Services } from '../services';

export interface MapSatellite {
  readonly noradId: number;
  readonly name: string;
  readonly position: LonLat;
  /** Where it stands above the lowest of the stations' minimum elevations. */
  readonly footprintRadiusDeg: number;
  /** The coming revolution. */
  readonly track: readonly LonLat[];
}

export interface MapView {
  readonly sun: LonLat;
  readonly satellites: readonly MapSatellite[];
}

const MAX_DRAWN = 60;
const TRACK_STEPS = 180;

function whileInOrbit<Result>(orbit: Trajectory, span: TimeSpan, work: () => Result): Result[] {
  const life = orbit.validSpan(span);
  try {
    return life.fromMs <= span.fromMs && life.toMs >= span.toMs ? [work()] : [];
  } catch (error) {
    if (error instanceof OrbitLost) return [];
    throw error;
  }
}

function drawn(satellite: Satellite, atMs: UtcMs, minElevationDeg: number): MapSatellite[] {
  const orbit = trajectoryAt(satellite, atMs);
  const span = { fromMs: atMs, toMs: atMs + Math.min(MS_PER_DAY, orbit.periodMs) };
  return whileInOrbit(orbit, span, () => {
    const track = groundTrack(orbit, span, TRACK_STEPS);
    const altitudeKm = placeBelow(orbit.stateAt(atMs).positionKm).altitudeM / 1000;
    const { noradId, name } = satellite;
    return {
      noradId,
      name,
      position: track[0],
      footprintRadiusDeg: footprintRadiusDeg(altitudeKm, minElevationDeg),
      track,
    };
  });
}

/** The linked satellites, and `extraId` if it is given, at one instant. */
export function viewMap({ workspace }: Services, atMs: UtcMs, extraId?: number): MapView {
  const { scenario } = workspace.openScenario();
  const { stations, links } = scenario;
  const noradIds = [
    ...new Set([...(extraId === undefined ? [] : [extraId]), ...links.map((link) => link.noradId)]),
  ];
  const satellites = withDesigns(
    scenario,
    workspace.catalogue.satellites({ fromMs: atMs, toMs: atMs }, noradIds.slice(0, MAX_DRAWN)),
  );
  const minElevationDeg = Math.min(...stations.map((station) => station.minElevationDeg));
  const sun = subsolarPoint(atMs);
  return {
    sun: [sun.longitudeDeg, sun.latitudeDeg],
    satellites: satellites.flatMap((satellite) => drawn(satellite, atMs, minElevationDeg)),
  };
}

export function viewGroundTrack({ workspace }: Services, noradId: number, span: TimeSpan): LonLat[] {
  return withDesigns(workspace.openScenario().scenario, workspace.catalogue.satellites(span, [noradId]))
    .filter((satellite) => satellite.noradId === noradId)
    .map((satellite) => trajectoryAt(satellite, (span.fromMs + span.toMs) / 2))
    .flatMap((orbit) => whileInOrbit(orbit, span, () => groundTrack(orbit, span, 60)))
    .flat();
}
