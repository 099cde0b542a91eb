import { InputError } from '../base/input-error';
import { missingFigures, type SiteClimate } from '../climate/site-climate';
import type { Satellite } from '../orbit/elements';
import type { Link } from '../scenario/link';
import type { Station } from '../scenario/station';
import type { Uplink } from '../scenario/uplink';
import type { ForecastCase, WeatherCase } from '../scenario/weather';
import type { Outlook } from '../weather/forecast';
import type { Pins } from './terms';

/** Everything about a link that does not change over a pass. */
export interface LinkSetup {
  readonly station: Station;
  readonly link: Link;
  readonly climate: SiteClimate;
  readonly weather: WeatherCase;
  /** Until a pass is planned, `weather` is the climate's case and this has the forecast. */
  readonly outlook?: Outlook;
  /** For a link that seeks the greatest expected volume: the forecast for its pass, while `weather` stays clear. */
  readonly expectedWeather?: ForecastCase;
  /** Where the forecast fell short for this pass. */
  readonly weatherNote?: string;
  /** Named by the link, and without elements. */
  readonly missingInterferers?: readonly string[];
  /** The satellites that the link's interference names. Once a pass is planned, only those that are up in it. */
  readonly interferers?: readonly Satellite[];
  /** Set where `link` is an uplink. */
  readonly transmits?: Uplink;
  /** Set with `transmits`. The station's stated gain, beamwidth and pattern hold at this frequency. */
  readonly downlinkGhz?: number;
  readonly pins?: Pins;
}

export function refuseWithoutClimate({ station, climate, weather }: Omit<LinkSetup, 'link'>): void {
  const missing = missingFigures(climate, weather);
  if (missing.length === 0) return;
  throw new InputError(
    `${station.name} has no rain climate, which this weather case needs. Either install the ITU maps (in Setup, or with "skymargin climate install"), or type the station's own figures (under Climate in its settings; in a file, ${missing.map((key) => `climate.${key}`).join(', ')}).`,
  );
}

/** The forecast for a planned pass, if its plan follows one. */
export const forecastInForce = ({ weather, expectedWeather }: LinkSetup): ForecastCase | undefined =>
  weather.kind === 'forecast' ? weather : expectedWeather;
