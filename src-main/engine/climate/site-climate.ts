import { vapourPressureHpa, wetRefractivity } from '../atmosphere/p453-refractivity';
import {
  STANDARD_VAPOUR_SCALE_KM,
  standardAir,
  standardVapourDensityGPerM3,
} from '../atmosphere/p835-reference-atmosphere';
import { type Place, separationKm } from '../orbit/earth';
import type { TypedClimate } from '../scenario/station';
import type { Weather } from '../scenario/weather';
import { BUILT_IN_SITES } from './built-in-sites';
import { type ClimateFigures, LEVELS_PERCENT } from './climate';

export interface SiteClimate extends ClimateFigures {
  readonly pressureHpa: number;
  readonly ductingPercent: number;
  readonly waterFraction: number;
  /** Where the figures that the user did not type come from. */
  readonly base: 'maps' | 'built-in' | 'standard';
  readonly baseName: string;
  readonly typed: TypedClimate;
}

const BUILT_IN_REACH_KM = 25;
/** Our choice: there is no map of p_L, which is 3 to 29 at ITU's example sites. */
const DEFAULT_DUCTING_PERCENT = 10;

/**
 * Takes each figure from the first source that has it: typed values, the ITU maps, a built-in site nearby,
 * the standard atmosphere.
 */
export function siteClimate(place: Place, typed: TypedClimate = {}, fromMaps?: ClimateFigures): SiteClimate {
  const heightKm = place.altitudeM / 1000;
  const { figures, ...origin } = fromMaps
    ? { figures: fromMaps, base: 'maps' as const, baseName: 'the ITU-R maps' }
    : (builtInSite(place) ?? standardAtmosphere(heightKm));
  const temperatureK = typed.temperatureK ?? figures.temperatureK;
  const density = withEnds(
    figures.vapourDensityGPerM3,
    typed.vapourDensityGPerM3,
    typed.medianVapourDensityGPerM3,
  );
  // A typed density keeps the vapour's scale height, unless the column is typed too.
  const column = figures.integratedVapourKgPerM2.map(
    (kg, i) => kg * (density[i] / figures.vapourDensityGPerM3[i] || 0),
  );
  const medianVapourHpa = vapourPressureHpa(density[density.length - 1], temperatureK);
  return {
    ...origin,
    typed,
    rainRateMmPerH: typed.rainRateMmPerH ?? figures.rainRateMmPerH,
    rainProbabilityPercent: typed.rainProbabilityPercent ?? figures.rainProbabilityPercent,
    rainHeightKm: typed.rainHeightKm ?? figures.rainHeightKm,
    wetRefractivity:
      typed.wetRefractivity ??
      (origin.base === 'standard' ? wetRefractivity(medianVapourHpa, temperatureK) : figures.wetRefractivity),
    temperatureK,
    pressureHpa: typed.pressureHpa ?? standardAir(heightKm).pressureHpa,
    vapourDensityGPerM3: density,
    integratedVapourKgPerM2: withEnds(
      column,
      typed.integratedVapourKgPerM2,
      typed.medianIntegratedVapourKgPerM2,
    ),
    cloudLiquidKgPerM2: cloudLevels(figures.cloudLiquidKgPerM2, typed.cloudLiquidKgPerM2),
    ductingPercent: typed.ductingPercent ?? DEFAULT_DUCTING_PERCENT,
    waterFraction: typed.waterFraction ?? 0,
  };
}

export function describeClimate({ typed, baseName }: SiteClimate): string {
  return Object.values(typed).some((value) => value !== undefined)
    ? `typed values and ${baseName}`
    : baseName;
}

export function describeSource(climate: SiteClimate, key: keyof TypedClimate): string {
  return climate.typed[key] === undefined ? climate.baseName : 'typed';
}

const NEEDED_FIGURES: Record<Weather['kind'], readonly (keyof TypedClimate)[]> = {
  clear: [],
  forecast: [],
  rain: ['rainHeightKm'],
  statistical: ['rainRateMmPerH', 'rainHeightKm'],
  synthesized: ['rainRateMmPerH', 'rainHeightKm', 'rainProbabilityPercent'],
};

/** The standard atmosphere has no rain, so with it a weather case needs these figures typed. */
export function missingFigures(
  { base, typed }: SiteClimate,
  { kind }: Pick<Weather, 'kind'>,
): (keyof TypedClimate)[] {
  return base === 'standard' ? NEEDED_FIGURES[kind].filter((key) => typed[key] === undefined) : [];
}

export const knowsRain = (climate: SiteClimate): boolean =>
  missingFigures(climate, { kind: 'statistical' }).length === 0;

/** Replaces the 5 % and 50 % values with typed ones. The levels between them keep their relative places. */
function withEnds(levels: readonly number[], typedHigh?: number, typedMedian?: number): readonly number[] {
  if (typedHigh === undefined && typedMedian === undefined) return levels;
  const first = levels[0];
  const last = levels[levels.length - 1];
  const high = typedHigh ?? Math.max(first, typedMedian ?? 0);
  const median = typedMedian ?? Math.min(last, high);
  return levels.map((value, i) => {
    const share = first > last ? (value - last) / (first - last) : Math.log10(50 / LEVELS_PERCENT[i]);
    return median + (high - median) * share;
  });
}

function cloudLevels(levels: readonly number[], typedHigh?: number): readonly number[] {
  if (typedHigh === undefined) return levels;
  return levels[0] > 0 ? levels.map((kg) => (kg * typedHigh) / levels[0]) : withEnds(levels, typedHigh);
}

type BaseClimate = Pick<SiteClimate, 'base' | 'baseName'> & { figures: ClimateFigures };

function builtInSite(place: Place): BaseClimate | undefined {
  const site = BUILT_IN_SITES.find(
    ([, [latitudeDeg, longitudeDeg]]) =>
      separationKm(place, { latitudeDeg, longitudeDeg, altitudeM: 0 }) <= BUILT_IN_REACH_KM,
  );
  if (!site) return undefined;
  const [name, [, , altitudeM], rain, air, density, column, cloudLiquidKgPerM2] = site;
  const [rainRateMmPerH, rainProbabilityPercent, rainHeightKm] = rain;
  const [siteWetRefractivity, temperatureK] = air;
  // The vapour is scaled to the station's height. Its scale height in km is the column divided by the density.
  const thinning = (i: number): number =>
    Math.exp((((altitudeM - place.altitudeM) / 1000) * density[i]) / column[i]);
  return {
    base: 'built-in',
    baseName: `the built-in site ${name}`,
    figures: {
      rainRateMmPerH,
      rainProbabilityPercent,
      rainHeightKm,
      wetRefractivity: siteWetRefractivity,
      temperatureK,
      vapourDensityGPerM3: density.map((value, i) => value * thinning(i)),
      integratedVapourKgPerM2: column.map((value, i) => value * thinning(i)),
      cloudLiquidKgPerM2,
    },
  };
}

function standardAtmosphere(heightKm: number): BaseClimate {
  const density = standardVapourDensityGPerM3(heightKm);
  const everyLevel = (value: number): number[] => LEVELS_PERCENT.map(() => value);
  return {
    base: 'standard',
    baseName: 'the standard atmosphere',
    figures: {
      rainRateMmPerH: 0,
      rainProbabilityPercent: 0,
      rainHeightKm: 0,
      wetRefractivity: 0,
      temperatureK: standardAir(heightKm).temperatureK,
      vapourDensityGPerM3: everyLevel(density),
      integratedVapourKgPerM2: everyLevel(density * STANDARD_VAPOUR_SCALE_KM),
      cloudLiquidKgPerM2: everyLevel(0),
    },
  };
}
