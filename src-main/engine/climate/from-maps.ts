import type { Place } from '../orbit/earth';
import { type ClimateFigures, LEVELS_PERCENT } from './climate';
import { vapour } from './p836-vapour';
import { rainStatistics } from './p837-rain-rate';
import { rainHeightKm } from './p839-rain-height';
import { cloudLiquidKgPerM2 } from './p840-liquid-water';
import { bilinear, type Maps } from './p1144-interpolation';
import { meanTemperatureK, TEMPERATURE_GRID } from './p1510-temperature';

export function figuresFromMaps(maps: Maps, place: Place): ClimateFigures {
  const rain = rainStatistics(maps, place);
  return {
    rainRateMmPerH: rain.rateMmPerH(0.01),
    rainProbabilityPercent: rain.probabilityPercent,
    rainHeightKm: rainHeightKm(maps, place),
    // P.453-14: the annual median, with no height correction.
    wetRefractivity: bilinear(TEMPERATURE_GRID, maps('453/v13_nwet_annual_50'), place),
    temperatureK: meanTemperatureK(maps, place),
    vapourDensityGPerM3: LEVELS_PERCENT.map((percent) => vapour(maps, 'rho', place, percent)),
    integratedVapourKgPerM2: LEVELS_PERCENT.map((percent) => vapour(maps, 'v', place, percent)),
    cloudLiquidKgPerM2: LEVELS_PERCENT.map((percent) => cloudLiquidKgPerM2(maps, place, percent)),
  };
}
