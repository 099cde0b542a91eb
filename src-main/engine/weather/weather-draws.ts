import { rainProcess, scintillationProcess, withDeeperFades } from '../atmosphere/p1853-synthesis';
import { normalTail } from '../base/normal';
import { seededRandom } from '../base/random';
import { clamp, type UtcMs } from '../base/units';
import type { Place } from '../orbit/earth';
import type { Pass } from '../orbit/passes';
import type { SynthesizedWeather } from '../scenario/weather';

/** The random part of a simulated pass, at chosen times. */
export interface WeatherDraws {
  /** The share of the year in which the weather is worse than it is at AOS. */
  readonly startPercent: number;
  /** The same share at each of the chosen times. */
  readonly drawnPercent: number | Float64Array;
  /** In standard deviations; positive is a fade. */
  readonly scintillation: number | Float64Array;
}

/** P.1853-2: the strength of the turbulence has a gamma distribution of this shape, with a mean of 1. */
export const TURBULENCE_SHAPE = 10;

/** Median weather, for a budget that belongs to no pass. */
export const TYPICAL_DRAWS: WeatherDraws = { startPercent: 50, drawnPercent: 50, scintillation: 0 };

/** The series depends on the seed, the place and the pass, and not on the times asked for or on the link. */
export function drawWeather(
  { seed, rainyPercent }: SynthesizedWeather,
  place: Place & { readonly rainProbabilityPercent: number },
  pass: Pass,
  timesMs: ArrayLike<UtcMs>,
): WeatherDraws {
  const random = seededRandom(
    seed,
    place.latitudeDeg,
    place.longitudeDeg,
    pass.noradId,
    Math.round(pass.tcaMs / 1_800_000),
  );
  const firstSecond = Math.floor(pass.aosMs / 1000);
  const seconds = Math.floor(pass.losMs / 1000) - firstSecond + 1;
  const wetPercent = place.rainProbabilityPercent;
  const isRainy = 100 * random.uniform() < (rainyPercent ?? 0);
  const share = clamp(random.uniform(), 1e-9, 1 - 1e-9);
  // A rainy pass starts somewhere in the wet part of the year, and any other pass somewhere in the dry part.
  const chosenPercent =
    isRainy && wetPercent > 0 ? wetPercent * share : wetPercent + (100 - wetPercent) * share;
  // Our choice: the strength of the turbulence is drawn once for the pass.
  const strength = random.gamma(TURBULENCE_SHAPE, 1 / TURBULENCE_SHAPE);
  const rain = rainProcess(random, seconds, rainyPercent === undefined ? undefined : chosenPercent);
  const ripple = scintillationProcess(random, seconds);
  const secondIndex = (timeMs: UtcMs): number =>
    clamp(Math.floor(timeMs / 1000) - firstSecond, 0, seconds - 1);
  return {
    startPercent: 100 * normalTail(rain[0]),
    drawnPercent: Float64Array.from(timesMs, (timeMs) => 100 * normalTail(rain[secondIndex(timeMs)])),
    scintillation: Float64Array.from(
      timesMs,
      (timeMs) => strength * withDeeperFades(ripple[secondIndex(timeMs)]),
    ),
  };
}
