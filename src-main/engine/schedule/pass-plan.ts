import { ladderOf, type Mode, modesOf } from '../acm/ladder';
import {
  type AcmPlan,
  type Channel,
  type HoldChance,
  planAcm,
  type Segment,
  segmentsAt,
  volumeOf,
} from '../acm/plan';
import { forecastFor } from '../atmosphere/forecast';
import type { ModelFlag } from '../atmosphere/validity';
import { drawWeather, type WeatherDraws } from '../atmosphere/weather-draws';
import { flagsOf } from '../budget/atmosphere-rules';
import type { Budget } from '../budget/graph';
import { type Geometry, type LinkSetup, linkBudget } from '../budget/link-budget';
import { waveformRules } from '../budget/modem-rules';
import { knowsRain } from '../climate/site-climate';
import { interpolate } from '../numeric/interpolation';
import { observerAt, type Track, trackOf } from '../orbit/look-angles';
import type { Pass } from '../orbit/passes';
import { Orbit } from '../orbit/sgp4';
import { cn0Statistics } from '../risk/fade-table';
import { holdChance, type PassRisk, passRisk } from '../risk/pass-risk';
import { seeksExpectedVolume } from '../scenario/link';
import { mountOf } from '../tracking/mount';
import { planPath } from '../tracking/rotator-path';
import { MS_PER_DAY, type UtcMs } from '../units';

/** A second, except for a geostationary object followed for more than a week. */
const planningStepMs = ({ aosMs, losMs }: Pick<Pass, 'aosMs' | 'losMs'>): number =>
  1000 * Math.max(1, Math.ceil((losMs - aosMs) / (7 * MS_PER_DAY)));

/** One link over one pass of one station. */
export interface PassPlan {
  readonly setup: LinkSetup;
  readonly pass: Pass;
  /** At the boundaries of the planning cells, as the channel is. */
  readonly track: Track;
  readonly channel: Channel;
  /** Empty, and `acm` null, for a link without MODCODs. */
  readonly modes: readonly Mode[];
  readonly acm: AcmPlan | null;
  readonly volumeBits: number;
  readonly flags: readonly ModelFlag[];
}

/** A budget at chosen times of a pass, with the segment in force at each if there is a plan. */
export interface PassSamples {
  readonly track: Track;
  readonly budget: Budget;
  readonly segments: readonly Segment[];
}

/** Whole multiples of the step in UTC, from AOS up to but not including LOS. */
export function sampleTimesMs({ aosMs, losMs }: Pick<Pass, 'aosMs' | 'losMs'>, stepMs: number): Float64Array {
  const first = Math.ceil(aosMs / stepMs);
  const times = new Float64Array(Math.max(0, Math.ceil(losMs / stepMs) - first));
  for (let i = 0; i < times.length; i++) times[i] = (first + i) * stepMs;
  return times;
}

/** The sample times with AOS before them and LOS after. */
export function boundaryTimesMs(
  pass: Pick<Pass, 'aosMs' | 'losMs'>,
  stepMs = planningStepMs(pass),
): Float64Array {
  const inner = sampleTimesMs({ aosMs: pass.aosMs + 1, losMs: pass.losMs }, stepMs);
  const times = new Float64Array(inner.length + 2);
  times.set(inner, 1);
  times[0] = pass.aosMs;
  times[times.length - 1] = pass.losMs;
  return times;
}

export function passTrack(setup: LinkSetup, pass: Pass, timesMs: ArrayLike<UtcMs>): Track & Geometry {
  const { station } = setup;
  const along = (times: ArrayLike<UtcMs>): Track => trackOf(new Orbit(pass.set), observerAt(station), times);
  const mount = mountOf(station);
  if (!mount) return along(timesMs);
  const whole = along(boundaryTimesMs(pass));
  const { errorDeg } = planPath(whole, mount);
  return {
    ...along(timesMs),
    lagDeg: Float64Array.from(timesMs, (timeMs) => interpolate(whole.timeMs, errorDeg, timeMs)),
  };
}

export function passDraws(
  { station, climate, weather }: LinkSetup,
  pass: Pass,
  timesMs: ArrayLike<UtcMs>,
): WeatherDraws | undefined {
  if (weather.kind !== 'synthesized') return undefined;
  return drawWeather(
    weather,
    { ...station, rainProbabilityPercent: climate.rainProbabilityPercent },
    pass,
    timesMs,
  );
}

export function chanceOf(setup: LinkSetup, track: Track): HoldChance | undefined {
  return seeksExpectedVolume(setup.link)
    ? holdChance(cn0Statistics(setup, track, track.timeMs.length))
    : undefined;
}

/** The forecast itself is left behind, so that an approval freezes only what its pass took from it. */
function setupFor(given: LinkSetup, pass: Pass): LinkSetup {
  const { outlook, ...setup } = given;
  if (!outlook) return given;
  const { weather = setup.weather, note } = forecastFor(outlook, pass, setup.climate);
  return { ...setup, weather, weatherNote: note };
}

/** `modes` saves working them out again for each pass of a link. */
export function planPass(
  given: LinkSetup,
  pass: Pass,
  modes: readonly Mode[] = modesOf(given.link, given.pins),
): PassPlan {
  const setup = setupFor(given, pass);
  const { link } = setup;
  const track = passTrack(setup, pass, boundaryTimesMs(pass));

  const budget = linkBudget(setup, track, passDraws(setup, pass, track.timeMs));
  const channel = { timesMs: track.timeMs, cn0DbHz: budget.series('cn0DbHz', track.timeMs.length) };
  const acm = modes.length > 0 ? planAcm(channel, ladderOf(modes), link, chanceOf(setup, track)) : null;
  const flags = flagsOf(budget, setup.climate, setup.weather);
  return { setup, pass, track, channel, modes, acm, volumeBits: volumeOf(acm?.segments ?? []), flags };
}

/** Null where there is no plan, or no rain climate to judge it by. */
export function riskOf({ setup, track, acm }: PassPlan): PassRisk | null {
  if (!acm || !knowsRain(setup.climate)) return null;
  return passRisk(cn0Statistics(setup, track, track.timeMs.length), track.timeMs, acm.segments);
}

/** While the link is down the modem's terms are those of the lowest rung, so the margin shows the shortfall. */
export function samplePass({ setup, pass, modes, acm }: PassPlan, timesMs: ArrayLike<UtcMs>): PassSamples {
  const track = passTrack(setup, pass, timesMs);
  const budget = linkBudget(setup, track, passDraws(setup, pass, timesMs));
  if (!acm) return { track, budget, segments: [] };
  const segments = segmentsAt(acm.segments, timesMs);
  const [lowest] = ladderOf(modes);
  const rules = waveformRules(
    setup.link,
    segments.map(({ mode }) => mode ?? lowest),
  );
  return { track, budget: budget.with(rules).pinned(setup.pins), segments };
}
