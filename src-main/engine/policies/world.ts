// Made-up links at the built-in sites. The two halves share no site and no band.

import { seededRandom } from '../base/random';
import { MS_PER_DAY } from '../base/units';
import { atPoint } from '../budget/geometry';
import { linkBudget } from '../budget/link-budget';
import { BUILT_IN_SITES } from '../climate/built-in-sites';
import { siteClimate } from '../climate/site-climate';
import { designSatellite } from '../orbit/design-orbit';
import { findPasses } from '../orbit/passes';
import { scenarioSchema, withIds } from '../scenario/scenario';
import { CLEAR_SKY } from '../scenario/weather';
import type { LinkPass } from './episode-source';

export type Half = 'training' | 'held-out';

export const BANDS_GHZ: Readonly<Record<Half, readonly number[]>> = {
  training: [8.2, 18.7, 27, 32],
  'held-out': [2.25, 12, 20, 26.25, 40],
};

/** Delhi and Svalbard, the sites of the example scenarios, are held out. */
export const sitesInHalf = (half: Half): typeof BUILT_IN_SITES =>
  BUILT_IN_SITES.filter((_, i) => (i > 1 && i % 2 === 0) === (half === 'training'));

const MODCOD_SETS = [
  'dvb-s2',
  'dvb-s2x',
  'dvb-s2',
  'dvb-s2x',
  ['QPSK 1/4', 'QPSK 1/2', 'QPSK 3/4', '8PSK 2/3', '8PSK 5/6', '16APSK 3/4', '16APSK 8/9', '32APSK 5/6'],
];
const EPOCH = '2026-01-01T00:00:00Z';

export function worldPass(half: Half, seed: number, number: number): LinkPass {
  const { uniform } = seededRandom('world', half, seed, number);
  const within = (low: number, high: number): number => low + (high - low) * uniform();
  const oneOf = <Item>(items: readonly Item[]): Item => items[Math.floor(items.length * uniform())];
  const [name, [latitudeDeg, longitudeDeg, altitudeM]] = oneOf(sitesInHalf(half));
  const {
    stations: [station],
    links: [link],
  } = withIds(
    scenarioSchema.parse({
      stations: [
        {
          name,
          latitudeDeg,
          longitudeDeg,
          altitudeM,
          minElevationDeg: oneOf([5, 5, 10]),
          antenna: { diameterM: within(1, 7) },
          receiver: { noiseTemperatureK: within(60, 250), feedLossDb: 0.5, groundNoiseK: 20 },
        },
      ],
      links: [
        {
          noradId: 1,
          frequencyGhz: oneOf(BANDS_GHZ[half]),
          eirpDbw: 0,
          symbolRateMbaud: 100,
          modcods: oneOf(MODCOD_SETS),
        },
      ],
    }),
  );
  const altitudeKm = within(450, 900);
  const satellite = designSatellite(1, {
    name: `A ${altitudeKm.toFixed(0)} km orbit`,
    altitudeKm,
    inclinationDeg: 98,
    nodeLongitudeDeg: within(0, 360),
    epoch: EPOCH,
  });
  const { passes } = findPasses([satellite], station, {
    fromMs: Date.parse(EPOCH),
    toMs: Date.parse(EPOCH) + 2 * MS_PER_DAY,
  });
  const climate = siteClimate(station);
  // The EIRP puts clear sky at 30° somewhere on the ladder.
  const esn0Db = linkBudget({ station, link, climate, weather: CLEAR_SKY }, atPoint(30, 1.8 * altitudeKm)).at(
    'esn0Db',
  );
  return {
    setup: {
      station,
      link: { ...link, eirpDbw: within(6, 20) - esn0Db },
      climate,
      weather: { kind: 'statistical', percent: 1 },
    },
    pass: oneOf(passes.filter(({ aosMs, losMs }) => losMs - aosMs > 120_000)),
  };
}
