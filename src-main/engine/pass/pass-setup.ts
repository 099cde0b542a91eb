import type { Segment } from '../acm/plan';
import { InputError } from '../base/input-error';
import type { PassGeometry } from '../budget/geometry';
import type { Budget } from '../budget/graph';
import { mostRobust } from '../budget/ladder';
import { linkBudget } from '../budget/link-budget';
import type { LinkSetup } from '../budget/link-setup';
import { waveformRules } from '../budget/modem-rules';
import { interferersDuring } from '../interference/sky';
import type { Pass } from '../orbit/passes';
import { linkLabel, seeksExpectedVolume } from '../scenario/link';
import type { Mode } from '../waveforms/signal';
import { forecastFor } from '../weather/forecast';
import { drawWeather } from '../weather/weather-draws';

/** The forecast and the other satellites are cut down to this pass, so that an approval freezes only what it took from them. */
export function setupForPass({ outlook, ...general }: LinkSetup, pass: Pass): LinkSetup {
  const { interferers, station, link, climate } = general;
  const setup = interferers
    ? { ...general, interferers: interferersDuring(interferers, station, pass) }
    : general;
  if (!outlook) return setup;
  const { weather, note } = forecastFor(outlook, pass, climate);
  if (seeksExpectedVolume(link))
    return {
      ...setup,
      expectedWeather: weather?.kind === 'forecast' ? weather : undefined,
      weatherNote: note,
    };
  return { ...setup, weather: weather ?? setup.weather, weatherNote: note };
}

/** The uplink as a link of its own. Pins and interferers belong to the downlink, and are left behind. */
export function uplinkSetup({
  link,
  interferers: _others,
  missingInterferers: _missing,
  pins: _pins,
  ...setup
}: LinkSetup): LinkSetup {
  const { id, noradId, priority, uplink, frequencyGhz } = link;
  if (!uplink)
    throw new InputError('This link has no uplink. Give it one in Setup, or under "uplink" in the scenario.');
  return {
    ...setup,
    transmits: uplink,
    downlinkGhz: frequencyGhz,
    link: { ...uplink, id, noradId, priority, name: `${linkLabel(link)}, uplink` },
  };
}

/** The budget along a pass, in the setup's weather. Simulated weather is drawn for that pass. */
export function passBudget(setup: LinkSetup, pass: Pass, geometry: PassGeometry): Budget {
  const { station, climate, weather } = setup;
  if (weather.kind !== 'synthesized') return linkBudget(setup, geometry);
  const place = { ...station, rainProbabilityPercent: climate.rainProbabilityPercent };
  return linkBudget(setup, geometry, drawWeather(weather, place, pass, geometry.timeMs));
}

/** Adds the modem's terms for the segment at each sample. While nothing is sent they are those of the most robust mode, so the margin shows the shortfall. */
export function withModemTerms(
  budget: Budget,
  { link, pins }: Pick<LinkSetup, 'link' | 'pins'>,
  modes: readonly Mode[],
  segmentAtSample: readonly Segment[],
): Budget {
  const lowest = mostRobust(modes);
  const waveforms = segmentAtSample.map(({ mode }) => mode ?? lowest);
  return budget.with(waveformRules(link, waveforms)).pinned(pins);
}
