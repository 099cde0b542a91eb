import type { Segment } from '../acm/plan';
import { indicesWhere, picked, thinned } from '../base/arrays';
import { InputError } from '../base/input-error';
import { overlaps, passSpan } from '../base/spans';
import { isoTime } from '../base/units';
import type { PassGeometry } from '../budget/geometry';
import { hasInterference } from '../budget/interference-rules';
import { linkModes } from '../budget/ladder';
import { linkBudget } from '../budget/link-budget';
import type { LinkSetup } from '../budget/link-setup';
import { signalLevels } from '../budget/usable-level';
import { missingFigures } from '../climate/site-climate';
import { approvedContact, draftContact } from '../decisions/contact';
import type { Satellite } from '../orbit/elements';
import type { Pass } from '../orbit/passes';
import { planPass } from '../pass/pass-plan';
import { activeCalibration } from '../scenario/calibration';
import { type Link, seeksExpectedVolume, signalWidthsMhz } from '../scenario/link';
import { linkById, stationById } from '../scenario/scenario';
import type { Station } from '../scenario/station';
import { CLEAR_SKY } from '../scenario/weather';
import { decidedPasses, neighboursFor } from '../schedule/decided-passes';
import { buildLinkSetup, NO_ELEMENTS, type PlanningInputs } from '../schedule/planning-inputs';
import type { ByWidth, Mode, Signal } from '../waveforms/signal';
import { fittingZoneOffsets, passesOver, passIndices } from './align';
import { LoggedGeometry } from './logged-geometry';
import { loggedModes } from './logged-modes';
import { measuredValues, plannedAt, predictedTerm, ratioOffsetDb } from './predict';
import { goodRows, isRatio, pickRows, type Series, STATUS } from './series';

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
  readonly geometry: LoggedGeometry;
  /** At every row. */
  readonly track: PassGeometry;
  /** The symbol rate at each row, where it varies and the link has interference. */
  readonly widthsMhz?: Float64Array;
  readonly measured: Float64Array;
  /** What is added to the budget's term to give the prediction. */
  readonly offsets: Float64Array;
  readonly predicted: Float64Array;
  /** The plan in force at each row. Worked out on first use. */
  readonly planned: () => readonly (Segment<Signal> | undefined)[];
  readonly zoneHint?: string;
  readonly rateNote?: string;
}

function describeZoneOffsets(offsetsH: readonly number[]): string | undefined {
  const names = offsetsH
    .slice(0, 3)
    .map((hours) => `${Math.abs(hours)} h ${hours > 0 ? 'ahead of' : 'behind'} UTC`);
  return names.length > 0
    ? `The times would fit if they were ${names.join(', or ')}. If they are local, give their time zone.`
    : undefined;
}

function segmentsInForce(
  inputs: PlanningInputs,
  setup: LinkSetup,
  logged: readonly Pass[],
): Segment<Signal>[] {
  const { station, link } = setup;
  const modes = linkModes(link);
  const neighbours = neighboursFor(inputs, station, link);
  return logged.flatMap((seen) => {
    const { passes, decided } = decidedPasses(inputs, station, link, passSpan(seen));
    return passes.flatMap((pass) => {
      if (!overlaps(passSpan(pass), passSpan(seen))) return [];
      const decision = decided.get(pass);
      const contact = decision?.approval
        ? approvedContact(decision, decision.approval, inputs.scenario.stations)
        : draftContact(planPass(setup, pass, modes), decision, passSpan(pass), neighbours);
      return contact.inForce.segments;
    });
  });
}

/** The readings that lie inside passes. It refuses a log that has none. */
function placeInPasses(
  whole: Series,
  satellite: Satellite,
  viewpoint: Station,
): Pick<Observed, 'series' | 'passes' | 'passIndex' | 'zoneHint'> {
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
    const message = `No reading (${span}) falls inside a pass of ${satellite.name} above ${viewpoint.minElevationDeg}° at ${viewpoint.name}. ${zoneHint ?? 'Check the station, the satellite and its elements.'}`;
    throw new InputError(message, zoneHint ? [{ field: 'timeZone', message }] : []);
  }
  const series = rows.length === everyIndex.length ? whole : pickRows(whole, rows);
  return { series, passes, passIndex: picked(everyIndex, rows), zoneHint };
}

function buildSetups(
  inputs: PlanningInputs,
  station: Station,
  link: Link,
): Pick<Observed, 'setup' | 'plannedSetup'> {
  const plainLink = { ...link, objective: undefined };
  const setup = buildLinkSetup(
    { ...inputs, scenario: { ...inputs.scenario, weather: CLEAR_SKY } },
    station,
    plainLink,
  );
  const weather = seeksExpectedVolume(link) ? ({ kind: 'statistical' } as const) : inputs.scenario.weather;
  const canPlan = missingFigures(setup.climate, weather).length === 0;
  return { setup, plannedSetup: canPlan ? buildLinkSetup(inputs, station, link) : setup };
}

function mayBeMuted({ decisions = [] }: PlanningInputs, link: Link): boolean {
  const overrides = decisions
    .filter(({ linkId }) => linkId === link.id)
    .flatMap((decision) => [...decision.overrides, ...(decision.approval?.overrides ?? [])]);
  return [...(link.rules ?? []), ...overrides].some(({ kind }) => kind === 'mute');
}

/** A receiver has nothing to lock to while the satellite is muted. That is a gap in the log, and no fault of the link. */
function blankWhileMuted(series: Series, planned: Observed['planned']): Series {
  const segments = planned();
  const status = series.status.map((status, row) =>
    status !== STATUS.good && segments[row]?.idle === 'muted' ? STATUS.blank : status,
  );
  return { ...series, status };
}

/** What the mode of each reading does to its prediction. The plan is worked out only if that differs between modes. */
function modeEffects(
  series: Series,
  setup: LinkSetup,
  track: PassGeometry,
  planned: Observed['planned'],
): Pick<Observed, 'offsets' | 'widthsMhz' | 'rateNote'> {
  const { link } = setup;
  const { quantity, values } = series;
  const count = values.length;
  if (!isRatio(quantity)) {
    const gainDb = quantity === 'power' ? activeCalibration(setup.station, link)?.receiverGainDb : undefined;
    return { offsets: new Float64Array(count).fill(gainDb ?? 0) };
  }
  const modes = linkModes(link);
  const offsetByMode = new Map(modes.map((mode) => [mode, ratioOffsetDb(series, link, mode)]));
  const offsetIn = (mode: Mode): number => offsetByMode.get(mode) ?? 0;
  const widthMatters = hasInterference(link) && signalWidthsMhz(link).length > 1;
  const hasRateToCheck = series.bandwidthHz !== undefined && link.symbolRatesMbaud !== undefined;
  if (!widthMatters && !hasRateToCheck && new Set(offsetByMode.values()).size <= 1)
    return { offsets: new Float64Array(count).fill(ratioOffsetDb(series, link, modes[0])) };

  let levels: ByWidth<Float64Array> | undefined;
  const residualIn = (mode: Mode, row: number): number => {
    levels ??= signalLevels(linkBudget(setup, track), link, modes, count);
    return values[row] - levels(mode)[row] - offsetIn(mode);
  };
  const logged = loggedModes(series, link, modes, planned(), residualIn);
  return {
    offsets: Float64Array.from(logged.modes, offsetIn),
    widthsMhz: widthMatters ? Float64Array.from(logged.modes, (mode) => mode.symbolRateMbaud) : undefined,
    rateNote: logged.note,
  };
}

export function observe(
  { inputs, stationId, linkId, minElevationDeg }: Subject,
  whole: Series,
  onProgress?: (share: number) => void,
): Observed {
  const station = stationById(inputs.scenario, stationId);
  const link = linkById(inputs.scenario, linkId);
  const satellite = inputs.satellites.find(({ noradId }) => noradId === link.noradId);
  if (!satellite) throw new InputError(`Satellite ${link.noradId}: ${NO_ELEMENTS}`);
  const viewpoint = { ...station, minElevationDeg: minElevationDeg ?? station.minElevationDeg };
  const placed = placeInPasses(whole, satellite, viewpoint);
  const { passes, passIndex } = placed;
  const { timesMs } = placed.series;
  const { setup, plannedSetup } = buildSetups(inputs, station, link);

  // The rotator follows the station's whole pass, also where the comparison takes only the top of it.
  const takesOnlyTop = viewpoint.minElevationDeg > station.minElevationDeg;
  const flown = takesOnlyTop ? passesOver(satellite, station, timesMs) : passes;
  const geometry = new LoggedGeometry(setup, satellite, flown, timesMs);
  const track = geometry.atEveryRow(onProgress);

  let inForce: (Segment<Signal> | undefined)[] | undefined;
  const planned = (): (Segment<Signal> | undefined)[] => {
    const logged = (): Pass[] => [...new Set(passIndex)].map((index) => passes[index]);
    inForce ??= plannedAt(segmentsInForce(inputs, plannedSetup, logged()), timesMs);
    return inForce;
  };
  const hasLosses = placed.series.status.some(
    (status) => status === STATUS.noLock || status === STATUS.noReading,
  );
  const series =
    hasLosses && mayBeMuted(inputs, link) ? blankWhileMuted(placed.series, planned) : placed.series;
  const effects = modeEffects(series, setup, track, planned);
  const terms = predictedTerm(setup, series.quantity, track, effects.widthsMhz);
  return {
    ...placed,
    ...effects,
    setup,
    plannedSetup,
    series,
    geometry,
    track,
    measured: measuredValues(series, link),
    predicted: terms.map((value, row) => value + effects.offsets[row]),
    planned,
  };
}
