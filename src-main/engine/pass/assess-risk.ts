import { acquisitionMs, segmentsAt } from '../acm/plan';
import { indicesWhere, thinned } from '../base/arrays';
import { type PassGeometry, pickGeometryRows } from '../budget/geometry';
import { forecastInForce, type LinkSetup } from '../budget/link-setup';
import { knowsRain } from '../climate/site-climate';
import { type PassRisk, passRisk } from '../risk/pass-risk';
import { chanceAtPoint, type PassWeather, passWeather } from '../risk/pass-weather';
import type { Signal } from '../waveforms/signal';
import type { PassPlan } from './pass-plan';

/** Overrides change a plan's segments, and keep its setup and its track. So the last pass's weather is kept. */
let lastAssessed: { setup: LinkSetup; track: PassGeometry; weather: PassWeather } | undefined;

/** The computed plan is shown beside each edit of it, and need not be assessed again. */
const risksBySegments = new WeakMap<PassPlan['segments'], { setup: LinkSetup; risk: PassRisk }>();

const hasOdds = (setup: LinkSetup, signals: readonly Signal[]): boolean =>
  Number.isFinite(signals[0].neededCn0DbHz) &&
  (forecastInForce(setup) !== undefined || knowsRain(setup.climate));

/** A whole schedule's availability is worked out from about this many cells of each pass. */
const CELLS_FOR_AVAILABILITY = 60;

/** The share of a plan's transmitting time that is expected to be above threshold. Null where that cannot be told. */
export function planAvailabilityPercent({ setup, track, signals, segments }: PassPlan): number | null {
  const sent = segmentsAt(segments, track.timeMs).map(({ mode }) => mode);
  const cells = thinned(
    indicesWhere(sent.length - 1, (cell) => sent[cell] !== null),
    CELLS_FOR_AVAILABILITY,
  );
  if (cells.length === 0 || !hasOdds(setup, signals)) return null;
  const weather = passWeather(setup, pickGeometryRows(track, cells), signals);
  const chances = Array.from(cells, (cell, point) => chanceAtPoint(weather, sent[cell] ?? signals[0])(point));
  return (100 * chances.reduce((sum, chance) => sum + chance, 0)) / chances.length;
}

/** Null for a link with no threshold or no data, and where there is neither a forecast nor a rain climate to judge by. */
export function assessRisk({ setup, track, signals, segments }: PassPlan): PassRisk | null {
  if (signals[0].rateMbps === 0 || !hasOdds(setup, signals)) return null;
  const known = risksBySegments.get(segments);
  if (known?.setup === setup) return known.risk;
  if (lastAssessed?.setup !== setup || lastAssessed.track !== track)
    lastAssessed = { setup, track, weather: passWeather(setup, track, signals) };
  const risk = passRisk(lastAssessed.weather, segments, acquisitionMs(setup.link));
  risksBySegments.set(segments, { setup, risk });
  return risk;
}
