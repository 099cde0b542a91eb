import type { HoldChance } from '../acm/plan';
import { indicesWhere } from '../base/arrays';
import { cellsHolding } from '../base/spans';
import { fromDb, toDb } from '../base/units';
import { type PassGeometry, pickGeometryRows } from '../budget/geometry';
import { type Budget, given } from '../budget/graph';
import { budgetInWeather } from '../budget/link-budget';
import { forecastInForce, type LinkSetup } from '../budget/link-setup';
import { rippleRules } from '../budget/loss-rules';
import { signalLevels } from '../budget/usable-level';
import { simulatedGasPercent } from '../budget/weather-rules';
import type { Link } from '../scenario/link';
import { CLEAR_SKY, type ForecastCase } from '../scenario/weather';
import type { ByWidth, Signal } from '../waveforms/signal';
import { rainyPercents } from './fade-table';
import { rippleOdds } from './ripple-odds';

/** The link in one weather, at each of a pass's points. */
export interface WeatherState {
  /** The share of the time in which the weather is worse than this. */
  readonly percent: number;
  /** With no scintillation. */
  readonly calmDbHz: ByWidth<Float64Array>;
  /** With a fade of one standard deviation. */
  readonly fadedDbHz: ByWidth<Float64Array>;
  /** What that fade takes from the carrier. */
  readonly sigmaDb: Float64Array;
}

/** All the weathers that a pass may meet. */
export interface PassWeather {
  /** A forecast is taken as certain, and leaves only scintillation to chance. */
  readonly basis: 'climate' | 'forecast';
  /** The boundaries of the planning cells. */
  readonly timesMs: Float64Array;
  /** For each cell, the point that stands for it. */
  readonly pointOfCell: Int32Array;
  /** The worst comes first, and the last is at 100 %. */
  readonly states: readonly WeatherState[];
}

const STATES_PER_DECADE = 4;

/** Gas and cloud take a table of rays for each percentage, so beyond 5 % only the maps' own levels are used. */
const STATE_PERCENTS = [...rainyPercents(STATES_PER_DECADE), 10, 20, 30, 50, 100];

/** Three hours of seconds. No low orbit's pass is thinned. */
const MOST_CELLS_IN_FULL = 10_800;
/** In a longer pass, a point stands for the cells after it until the level or the elevation has moved this far. */
const POINT_STEP_DB = 0.01;
const POINT_STEP_DEG = 0.05;

function choosePoints(setup: LinkSetup, track: PassGeometry, signals: readonly Signal[]): Int32Array {
  const count = track.timeMs.length;
  if (count <= MOST_CELLS_IN_FULL) return Int32Array.from({ length: count }, (_, cell) => cell);
  const levelsFor = signalLevels(budgetInWeather(setup, track, CLEAR_SKY), setup.link, signals, count);
  const levelsByWidth = [...new Set(signals.map(levelsFor))];
  let last = 0;
  return indicesWhere(count, (cell) => {
    const isNew =
      cell === 0 ||
      Math.abs(track.elevationDeg[cell] - track.elevationDeg[last]) > POINT_STEP_DEG ||
      levelsByWidth.some((levelsDbHz) => Math.abs(levelsDbHz[cell] - levelsDbHz[last]) > POINT_STEP_DB);
    if (isNew) last = cell;
    return isNew;
  });
}

/** `calm` has no scintillation. */
function measureState(
  percent: number,
  calm: Budget,
  link: Link,
  signals: readonly Signal[],
  count: number,
): WeatherState {
  const calmDbHz = signalLevels(calm, link, signals, count);
  const faded = calm.with([given('drawnScintillation', 1)]);
  const fadedCn0DbHz = faded.series('cn0DbHz', count);
  return {
    percent,
    calmDbHz,
    fadedDbHz: signalLevels(faded, link, signals, count),
    sigmaDb: calm.series('cn0DbHz', count).map((cn0DbHz, point) => cn0DbHz - fadedCn0DbHz[point]),
  };
}

function climateStates(setup: LinkSetup, points: PassGeometry, signals: readonly Signal[]): WeatherState[] {
  let budget = budgetInWeather(setup, points, { kind: 'synthesized', seed: 1 });
  return STATE_PERCENTS.map((percent) => {
    const gasPercent = simulatedGasPercent(percent);
    if (gasPercent !== budget.at('percent')) budget = budget.with([given('percent', gasPercent)]);
    budget = budget.with([given('drawnPercent', percent)]);
    return measureState(percent, budget, setup.link, signals, points.timeMs.length);
  });
}

function forecastStates(
  setup: LinkSetup,
  forecast: ForecastCase,
  points: PassGeometry,
  signals: readonly Signal[],
): WeatherState[] {
  const calm = budgetInWeather(setup, points, forecast)
    .with([given('drawnScintillation', 0), ...rippleRules(setup.climate)])
    .pinned(setup.pins);
  const state = measureState(100, calm, setup.link, signals, points.timeMs.length);
  return [{ ...state, percent: 0 }, state];
}

/** Under the forecast if the plan follows one, and otherwise in the simulated weather of the site's average year. */
export function passWeather(setup: LinkSetup, track: PassGeometry, signals: readonly Signal[]): PassWeather {
  const rows = choosePoints(setup, track, signals);
  const points = pickGeometryRows(track, rows);
  const forecast = forecastInForce(setup);
  return {
    basis: forecast ? 'forecast' : 'climate',
    timesMs: track.timeMs,
    pointOfCell: cellsHolding(points.timeMs, track.timeMs),
    states: forecast
      ? forecastStates(setup, forecast, points, signals)
      : climateStates(setup, points, signals),
  };
}

/** Stands in where scintillation cannot reach the level, as when the level is pinned. */
const LEAST_SIGMA_DB = 1e-6;
/** The fade that is bearable where interference alone keeps a signal under its threshold. No enhancement is this large. */
const HOPELESS_FADE_DB = -30;

/** The deepest fade that leaves a signal at its threshold, in standard deviations. It is negative if the signal is already below. */
export function bearableDepth(state: WeatherState, signal: Signal): (point: number) => number {
  const calmDbHz = state.calmDbHz(signal);
  const fadedDbHz = state.fadedDbHz(signal);
  return (point) => {
    const marginDb = calmDbHz[point] - signal.neededCn0DbHz;
    const sigmaDb = state.sigmaDb[point];
    const levelSigmaDb = calmDbHz[point] - fadedDbHz[point];
    const isLinear = levelSigmaDb < LEAST_SIGMA_DB || Math.abs(levelSigmaDb - sigmaDb) < LEAST_SIGMA_DB;
    if (isLinear) return marginDb / Math.max(LEAST_SIGMA_DB, levelSigmaDb);
    // Interference that fades with the carrier is not made worse by the fade. Only the rest of N + I is.
    const fadingShare = (fromDb(levelSigmaDb) - 1) / (fromDb(sigmaDb) - 1);
    const growth = 1 + (fromDb(marginDb) - 1) / fadingShare;
    return toDb(Math.max(fromDb(HOPELESS_FADE_DB), growth)) / sigmaDb;
  };
}

/** The chance that a signal is above its threshold at one of the weather's points. */
export function chanceAtPoint({ states }: PassWeather, signal: Signal): (point: number) => number {
  const { meanDeeperChance } = rippleOdds();
  const depths = states.map((state) => bearableDepth(state, signal));
  return (point) => {
    let worseDepth = depths[0](point);
    let outagePercent = states[0].percent * meanDeeperChance(worseDepth, worseDepth);
    for (let i = 1; i < states.length; i++) {
      const depth = depths[i](point);
      outagePercent += (states[i].percent - states[i - 1].percent) * meanDeeperChance(worseDepth, depth);
      worseDepth = depth;
    }
    return 1 - outagePercent / 100;
  };
}

/** The same chance, for any signal and any cell. */
export function holdChance(weather: PassWeather): HoldChance {
  const chancesBySignal = new Map<Signal, Float64Array>();
  const chancesFor = (signal: Signal): Float64Array => {
    const chanceAt = chanceAtPoint(weather, signal);
    return weather.states[0].sigmaDb.map((_, point) => chanceAt(point));
  };
  return (signal, cell) => {
    const chances = chancesBySignal.get(signal) ?? chancesFor(signal);
    chancesBySignal.set(signal, chances);
    return chances[weather.pointOfCell[cell]];
  };
}
