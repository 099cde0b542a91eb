import type { Segment } from '../acm/plan';
import { indicesWhere, picked, thinned } from '../base/arrays';
import { InputError } from '../base/input-error';
import { overlaps, passSpan } from '../base/spans';
import { isoTime } from '../base/units';
import { linkModes } from '../budget/ladder';
import type { LinkSetup } from '../budget/link-setup';
import { missingFigures, siteClimate } from '../climate/site-climate';
import { approvedContact, draftContact } from '../decisions/contact';
import type { Track } from '../orbit/look-angles';
import type { OrbitRecord } from '../orbit/orbit-sources';
import type { Pass } from '../orbit/passes';
import { planPass } from '../pass/pass-plan';
import { activeCalibration } from '../scenario/calibration';
import { linkById, stationById } from '../scenario/scenario';
import { CLEAR_SKY } from '../scenario/weather';
import { decidedPasses } from '../schedule/decided-passes';
import { buildLinkSetup, NO_ELEMENTS, type PlanningInputs } from '../schedule/planning-inputs';
import { fittingZoneOffsets, passesOver, passIndices, setsAt, trackAt } from './align';
import { measuredValues, plannedAt, predictedTerm, ratioOffsetsDb } from './predict';
import { goodRows, pickRows, type Series } from './series';

export interface Subject {
  readonly inputs: PlanningInputs;
  readonly stationId: string;
  readonly linkId: string;
  /** Left out, it is the station's. */
  readonly minElevationDeg?: number;
}

/** The rows of a log that lie inside passes, lost signals included, set against the clear-sky prediction. */
export interface Observed {
  /** For clear sky. */
  readonly setup: LinkSetup;
  /** For the scenario's weather, or clear sky where that cannot be worked out. */
  readonly plannedSetup: LinkSetup;
  readonly series: Series;
  readonly passes: readonly Pass[];
  readonly passIndex: Int32Array;
  readonly sets: readonly OrbitRecord[];
  readonly track: Track;
  readonly measured: Float64Array;
  /** What is added to the budget's term to give the prediction. */
  readonly offsets: Float64Array;
  readonly predicted: Float64Array;
  /** The plan in force at each row. Worked out on first use. */
  readonly planned: () => readonly (Segment | undefined)[];
  readonly zoneHint?: string;
}

function describeZoneOffsets(offsetsH: readonly number[]): string | undefined {
  const names = offsetsH
    .slice(0, 3)
    .map((hours) => `${Math.abs(hours)} h ${hours > 0 ? 'ahead of' : 'behind'} UTC`);
  return names.length > 0
    ? `The times would fit if they were ${names.join(', or ')}. If they are local, give their time zone.`
    : undefined;
}

function segmentsInForce(inputs: PlanningInputs, setup: LinkSetup, logged: readonly Pass[]): Segment[] {
  const { station, link } = setup;
  const modes = linkModes(link);
  return logged.flatMap((seen) => {
    const { passes, decided } = decidedPasses(inputs, station, link, passSpan(seen));
    return passes.flatMap((pass) => {
      const decision = decided.get(pass);
      if (!overlaps(passSpan(pass), passSpan(seen)) || modes.length === 0) return [];
      const contact = decision?.approval
        ? approvedContact(decision, decision.approval, inputs.scenario.stations)
        : draftContact(planPass(setup, pass, modes), decision);
      return contact.inForce.acm?.segments ?? [];
    });
  });
}

export function observe(
  { inputs, stationId, linkId, minElevationDeg }: Subject,
  whole: Series,
  onProgress?: (share: number) => void,
): Observed {
  const [station, link] = [stationById(inputs.scenario, stationId), linkById(inputs.scenario, linkId)];
  const satellite = inputs.satellites.find(({ noradId }) => noradId === link.noradId);
  if (!satellite) throw new InputError(`Satellite ${link.noradId}: ${NO_ELEMENTS}`);
  const viewpoint = { ...station, minElevationDeg: minElevationDeg ?? station.minElevationDeg };
  const passes = passesOver(satellite, viewpoint, whole.timesMs);
  const everyIndex = passIndices(passes, whole.timesMs);
  const rows = indicesWhere(everyIndex.length, (i) => everyIndex[i] >= 0);
  const someTimesMs = picked(whole.timesMs, thinned(goodRows(whole), 2000));
  const isDoubtful = rows.length < 0.4 * everyIndex.length && someTimesMs.length > 0;
  const zoneHint = isDoubtful
    ? describeZoneOffsets(
        fittingZoneOffsets(satellite, { ...viewpoint, minElevationDeg: 0, mask: [] }, someTimesMs),
      )
    : undefined;
  if (rows.length === 0) {
    const span = [0, everyIndex.length - 1]
      .map((i) => `${isoTime(whole.timesMs[i]).slice(0, 16)}Z`)
      .join(' to ');
    const message = `No reading (${span}) falls inside a pass of ${satellite.name} above ${viewpoint.minElevationDeg}° at ${station.name}. ${zoneHint ?? 'Check the station, the satellite and its elements.'}`;
    throw new InputError(message, zoneHint ? [{ field: 'timeZone', message }] : []);
  }

  const series = rows.length === everyIndex.length ? whole : pickRows(whole, rows);
  const passIndex = picked(everyIndex, rows);
  const sets = setsAt(satellite, passes, passIndex, series.timesMs);
  const track = trackAt({ station, link }, sets, series.timesMs, 0, onProgress);
  const climate = inputs.climates.get(station.id) ?? siteClimate(station, station.climate);
  const setup: LinkSetup = { station, link, climate, weather: CLEAR_SKY };
  const canPlan =
    missingFigures(
      climate,
      link.objective === 'expected-volume' ? { kind: 'statistical' } : inputs.scenario.weather,
    ).length === 0;
  const plannedSetup = canPlan
    ? buildLinkSetup(inputs, station, link)
    : { ...setup, link: { ...link, objective: undefined } };
  let inForce: (Segment | undefined)[] | undefined;
  const planned = (): (Segment | undefined)[] => {
    inForce ??= plannedAt(
      segmentsInForce(
        inputs,
        plannedSetup,
        [...new Set(passIndex)].map((index) => passes[index]),
      ),
      series.timesMs,
    );
    return inForce;
  };
  const gainDb = series.quantity === 'power' ? (activeCalibration(station, link)?.receiverGainDb ?? 0) : 0;
  const offsets = ratioOffsetsDb(series, link, planned).map((offsetDb) => offsetDb + gainDb);
  const predicted = predictedTerm(setup, series.quantity, track, rows.length).map(
    (value, i) => value + offsets[i],
  );
  return {
    setup,
    plannedSetup,
    series,
    passes,
    passIndex,
    sets,
    track,
    measured: measuredValues(series, link),
    offsets,
    predicted,
    planned,
    zoneHint,
  };
}
