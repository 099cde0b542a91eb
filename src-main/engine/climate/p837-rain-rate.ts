// ITU-R P.837-7 Annex 1: rain rates from monthly rainfall and temperature.
import { normalTail } from '../base/normal';
import { bisect } from '../base/roots';
import { bilinear, type Grid, type LatLon, type Maps } from './p1144-interpolation';
import { meanTemperatureK, monthName } from './p1510-temperature';

const RAINFALL_GRID: Grid = {
  rows: 722,
  columns: 1442,
  firstLatDeg: -90.125,
  latStepDeg: 0.25,
  firstLonDeg: -180.125,
};
const DAYS = [31, 28.25, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const WETTEST_PERCENT = 70;

export interface RainStatistics {
  /** P₀, the share of the year in which it rains. */
  readonly probabilityPercent: number;
  readonly rateMmPerH: (percent: number) => number;
}

export function rainStatistics(maps: Maps, spot: LatLon): RainStatistics {
  const months = DAYS.map((days, month) => {
    const celsius = meanTemperatureK(maps, spot, monthName(month)) - 273.15;
    const meanMmPerH = bilinear(RAINFALL_GRID, maps(`837/v7_mt_${monthName(month)}`), spot) / (24 * days);
    const whileRainingMmPerH = Math.max(
      0.5874 * Math.exp(0.0883 * Math.max(celsius, 0)),
      (100 * meanMmPerH) / WETTEST_PERCENT,
    );
    return {
      logRate: Math.log(whileRainingMmPerH),
      yearPercent: ((100 * meanMmPerH) / whileRainingMmPerH) * (days / 365.25),
    };
  });
  const probabilityPercent = months.reduce((sum, { yearPercent }) => sum + yearPercent, 0);
  const percentAbove = (logRate: number): number =>
    months.reduce(
      (sum, month) => sum + month.yearPercent * normalTail((logRate + 0.7938 - month.logRate) / 1.26),
      0,
    );
  return {
    probabilityPercent,
    rateMmPerH: (percent) =>
      percent >= probabilityPercent
        ? 0
        : Math.exp(bisect((x) => percentAbove(x) > percent, Math.log(1e-10), Math.log(1000))),
  };
}
