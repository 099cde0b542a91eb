import { InputError } from '../../engine/base/input-error';
import { isoTime } from '../../engine/base/units';
import { baselineDbHz } from '../../engine/compare/calibrate';
import { type Obstruction, raiseMask } from '../../engine/compare/obstructions';
import type { Pairing } from '../../engine/compare/whose-log';
import { HorizonMask } from '../../engine/orbit/horizon-mask';
import { activeCalibration, type Calibration, isForLink } from '../../engine/scenario/calibration';
import type { Link } from '../../engine/scenario/link';
import { linkById, stationById } from '../../engine/scenario/scenario';
import type { Station } from '../../engine/scenario/station';
import { CLEAR_SKY } from '../../engine/scenario/weather';
import { climateAt } from '../../queries/sources/climate';
import { actingOperator, type Services } from '../services';
import { saveScenario } from '../setup/manage-scenarios';

/** A change to a station that follows from a comparison: a calibration accepted or withdrawn, or an obstruction masked. */
export type StationCorrection =
  | { readonly type: 'accept'; readonly calibration: Calibration }
  | { readonly type: 'withdraw'; readonly version: number }
  | { readonly type: 'mask'; readonly obstruction: Obstruction };

export interface CorrectionRequest extends Pairing {
  readonly scenarioId: number;
  /** The revision of the scenario that the comparison was made with. */
  readonly revision: number;
  readonly lesson: StationCorrection;
}

export function refuseOtherLink(calibration: Calibration, link: Link): void {
  if (!isForLink(calibration, link))
    throw new InputError(
      `That calibration is of satellite ${calibration.noradId} at ${calibration.frequencyGhz} GHz, and this link is of ${link.noradId} at ${link.frequencyGhz} GHz.`,
    );
}

function stationChanges(
  station: Station,
  link: Link,
  correction: StationCorrection,
  stamp: Calibration['accepted'],
): Partial<Station> {
  const { calibrations = [], mask = [] } = station;
  if (correction.type === 'mask') {
    const skyline = new HorizonMask(mask.length > 0 ? mask : [[0, 0]]);
    const raised = raiseMask(
      mask,
      (azimuthDeg) => skyline.elevationDegAt(azimuthDeg),
      correction.obstruction,
    );
    return { mask: raised.map(([azimuthDeg, elevationDeg]) => [azimuthDeg, elevationDeg]) };
  }
  if (correction.type === 'accept') {
    refuseOtherLink(correction.calibration, link);
    return {
      calibrations: [
        ...calibrations,
        { ...correction.calibration, linkId: link.id, accepted: stamp, withdrawn: undefined },
      ],
    };
  }
  const wanted = calibrations.find(
    (calibration) =>
      calibration.version === correction.version && !calibration.withdrawn && isForLink(calibration, link),
  );
  if (!wanted) throw new InputError('That calibration is no longer in use.');
  return {
    calibrations: calibrations.map((calibration) =>
      calibration === wanted ? { ...wanted, withdrawn: stamp } : calibration,
    ),
  };
}

/** A correction is an edit of the station, so drafts follow it and approved plans are flagged. */
export function applyCorrection(
  services: Services,
  { scenarioId, revision, stationId, linkId, lesson }: CorrectionRequest,
): void {
  const { scenario } = services.workspace.scenarios.get(scenarioId);
  const station = stationById(scenario, stationId);
  const changes = stationChanges(station, linkById(scenario, linkId), lesson, {
    at: isoTime(services.nowMs()),
    by: actingOperator(services),
  });
  saveScenario(services.workspace, scenarioId, revision, {
    ...scenario,
    stations: scenario.stations.map((other) => (other === station ? { ...station, ...changes } : other)),
  });
}

export interface CalibrationStatus extends Pairing {
  readonly calibration: Calibration;
  readonly isActive: boolean;
  /** How far the link's or the station's figures have moved the budget since it was fitted. */
  readonly budgetChangeDb: number;
}

/** Newest first. */
export function listCalibrations({ workspace, homeFolder }: Services): CalibrationStatus[] {
  const { stations, links } = workspace.openScenario().scenario;
  return stations.flatMap((station) =>
    (station.calibrations ?? []).toReversed().flatMap((calibration) => {
      const link = links.find((candidate) => isForLink(calibration, candidate));
      if (!link) return [];
      const nowDbHz = baselineDbHz({
        station,
        link,
        climate: climateAt(homeFolder, station, station.climate),
        weather: CLEAR_SKY,
      });
      return {
        stationId: station.id,
        linkId: link.id,
        calibration,
        isActive: activeCalibration(station, link) === calibration,
        budgetChangeDb: nowDbHz - (calibration.baselineDbHz ?? nowDbHz),
      };
    }),
  );
}
