import { acquisitionMs } from '../acm/plan';
import type { PassGeometry } from '../budget/geometry';
import { forecastInForce, type LinkSetup } from '../budget/link-setup';
import { knowsRain } from '../climate/site-climate';
import { type PassRisk, passRisk } from '../risk/pass-risk';
import { type PassWeather, passWeather } from '../risk/pass-weather';
import type { PassPlan } from './pass-plan';

/** Overrides change a plan's segments, and keep its setup and its track. So the last pass's weather is kept. */
let lastAssessed: { setup: LinkSetup; track: PassGeometry; weather: PassWeather } | undefined;

/** The computed plan is shown beside each edit of it, and need not be assessed again. */
const risksBySegments = new WeakMap<PassPlan['segments'], { setup: LinkSetup; risk: PassRisk }>();

/** Null for a link with no threshold or no data, and where there is neither a forecast nor a rain climate to judge by. */
export function assessRisk({ setup, track, signals, segments }: PassPlan): PassRisk | null {
  const carriesData = signals[0].rateMbps > 0 && Number.isFinite(signals[0].neededCn0DbHz);
  if (!carriesData || !(forecastInForce(setup) || knowsRain(setup.climate))) return null;
  const known = risksBySegments.get(segments);
  if (known?.setup === setup) return known.risk;
  if (lastAssessed?.setup !== setup || lastAssessed.track !== track)
    lastAssessed = { setup, track, weather: passWeather(setup, track, signals) };
  const risk = passRisk(lastAssessed.weather, segments, acquisitionMs(setup.link));
  risksBySegments.set(segments, { setup, risk });
  return risk;
}
