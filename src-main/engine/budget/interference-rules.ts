import { bearingFromAxis } from '../antenna/patterns';
import { XPD_SCALING_GHZ } from '../atmosphere/p618-depolarisation';
import { fromDb, RAD_PER_DEG, toDb } from '../base/units';
import { NOTHING_NEAR_DEG, type OtherSatellites, type PowerInBand, pointingTo } from '../interference/sky';
import { freeSpaceLossDb, interfererBand, NOTHING_DBW, overlapHz, toDbw } from '../interference/spectrum';
import { observerAt } from '../orbit/look-angles';
import { interferenceEntries } from '../scenario/interference';
import { type Link, widestSignalMhz } from '../scenario/link';
import type { Station } from '../scenario/station';
import { derived, given, prepared, type Rule, valueAt } from './graph';
import { XPD } from './loss-rules';
import { stationLoss } from './pattern-rules';
import { TERMS, type TermId } from './terms';

const NEEDS_A_PASS = 'left out: it needs a real pass';
const BEST_RATIO_DB = 200;

/** Ratios to the same carrier, as one. */
export const combinedDb = (...ratiosDb: number[]): number =>
  Math.min(BEST_RATIO_DB, -toDb(ratiosDb.reduce((sum, ratioDb) => sum + fromDb(-ratioDb), 0)));

/** How much interference, spread over the signal's width, adds to the noise. */
export const degradationDb = (cn0DbHz: number, cToIDb: number, widthMhz: number): number =>
  toDb(1 + fromDb(cn0DbHz - toDb(1e6 * widthMhz) - cToIDb));

export const hasInterference = ({ interference = [] }: Link): boolean =>
  interference.some(({ kind }) => kind !== 'sun');

export const SUN_DIAMETER_DEG = 0.53;

/** Our choice for the quiet Sun: 120,000 K at 1 GHz, falling as f^−0.75 to the 6,000 K of its surface. */
const sunBrightnessK = (frequencyGhz: number): number => Math.max(6000, 120_000 * frequencyGhz ** -0.75);

/** A Gaussian beam on the disc, at full strength as far as its limb. */
function sunNoiseK(
  frequencyGhz: number,
  gainDbi: number,
  beamwidthDeg: number,
): (offsetDeg: number, gasDb: number, cloudDb: number, rainDb: number) => number {
  const inMainLobe = Math.min(1, (fromDb(gainDbi) * (beamwidthDeg * RAD_PER_DEG) ** 2) / (16 * Math.LN2));
  const centredK =
    inMainLobe * sunBrightnessK(frequencyGhz) * (1 - 2 ** -((SUN_DIAMETER_DEG / beamwidthDeg) ** 2));
  return (offsetDeg, gasDb, cloudDb, rainDb) =>
    centredK *
    fromDb(
      -12 * (Math.max(0, offsetDeg - SUN_DIAMETER_DEG / 2) / beamwidthDeg) ** 2 - gasDb - cloudDb - rainDb,
    );
}

/** These replace the receiver's G/T. */
export function sunRules(link: Link, sunOffsetDeg: Float64Array | null): Rule[] {
  if (interferenceEntries(link, 'sun').length === 0) return [];
  return [
    given('sunOffsetDeg', sunOffsetDeg ?? NOTHING_NEAR_DEG, sunOffsetDeg ? 'from the beam' : NEEDS_A_PASS),
    prepared(
      'sunNoiseK',
      'the quiet Sun in the main lobe, through the air',
      ['frequencyGhz', 'gainDbi', 'beamwidthDeg'],
      ['sunOffsetDeg', 'gasDb', 'cloudDb', 'rainDb'],
      sunNoiseK,
    ),
    derived(
      'gOverTDbPerK',
      'G − 10 log(Tsys + Tsun)',
      ['gainDbi', 'systemNoiseK', 'sunNoiseK'],
      (gainDbi, systemK, sunK) => gainDbi - toDb(systemK + sunK),
    ),
  ];
}

/** Nearer than this, free space would give more than was sent. */
const NEAREST_EMITTER_KM = 0.01;

function terrestrialRules(station: Station, link: Link): Rule[] {
  const { antenna } = station;
  const emitters = interferenceEntries(link, 'terrestrial').map((entry) => {
    const direction = pointingTo(observerAt(station), entry);
    const band = interfererBand(link, entry);
    const lossDb =
      freeSpaceLossDb(Math.max(NEAREST_EMITTER_KM, direction.rangeKm), link.frequencyGhz) +
      (entry.extraLossDb ?? 0);
    return { direction, band, densityDbwPerHz: entry.eirpDbw - toDb(band.widthHz) - lossDb };
  });
  if (emitters.length === 0) return [];
  return [
    prepared(
      'terrestrialDbw',
      'Σ EIRP × overlap − free space + G(φ)',
      ['gainDbi', 'beamwidthDeg'],
      ['azimuthDeg', 'elevationDeg', 'dopplerHz', 'noiseBandwidthMhz'],
      (peakDbi, beamwidthDeg) => {
        const lossAt = stationLoss(antenna, peakDbi, beamwidthDeg);
        return (azimuthDeg, elevationDeg, shiftHz, widthMhz) => {
          const axis = antenna.fixed ?? { azimuthDeg, elevationDeg };
          const wantedHz = 1e9 * link.frequencyGhz + shiftHz;
          let powerW = 0;
          for (const { direction, band, densityDbwPerHz } of emitters) {
            const gainDbi = peakDbi - lossAt(bearingFromAxis(axis, direction));
            powerW +=
              overlapHz(1e6 * widthMhz, band.widthHz, band.centreHz - wantedHz) *
              fromDb(densityDbwPerHz + gainDbi);
          }
          return toDbw(powerW);
        };
      },
    ),
    derived('terrestrialCToIDb', 'C − It', ['carrierDbw', 'terrestrialDbw'], (carrierDbw, powerDbw) =>
      combinedDb(carrierDbw - powerDbw),
    ),
  ];
}

/** The geometry holds the power for each of the link's widths. A pinned width takes the next wider, or the widest. */
function satellitePowerRule(id: TermId, others: OtherSatellites | null, part: 'inLineW' | 'offAxisW'): Rule {
  if (!others) return given(id, NOTHING_DBW, NEEDS_A_PASS);
  const { byWidth, nearestDeg } = others;
  const powerIn = (widthMhz: number): PowerInBand =>
    byWidth.find((band) => band.widthMhz >= widthMhz) ?? byWidth[byWidth.length - 1];
  return {
    id,
    formula: 'Σ density × overlap − free space + G(φ)',
    inputs: ['noiseBandwidthMhz'],
    evaluate: ([widthsMhz]) => nearestDeg.map((_, i) => toDbw(powerIn(valueAt(widthsMhz, i))[part][i])),
  };
}

function satelliteRules(link: Link, others: OtherSatellites | null): Rule[] {
  if (interferenceEntries(link, 'satellites').length === 0) return [];
  return [
    others
      ? given('nearestInterfererDeg', others.nearestDeg, 'from their orbits')
      : given('nearestInterfererDeg', NOTHING_NEAR_DEG, NEEDS_A_PASS),
    satellitePowerRule('inLineDbw', others, 'inLineW'),
    satellitePowerRule('offAxisDbw', others, 'offAxisW'),
    derived(
      'satelliteCToIDb',
      'C over (Ii − AT) and Io',
      ['carrierDbw', 'inLineDbw', 'offAxisDbw', 'atmosphereDb'],
      (carrierDbw, nearDbw, farDbw, lossDb) => combinedDb(carrierDbw - nearDbw + lossDb, carrierDbw - farDbw),
    ),
  ];
}

/** A case with rain and no percentage is given 0.01 %, for the canting of the drops and for ice. */
function crossPolarRules(link: Link, has: (id: TermId) => boolean): Rule[] {
  const entries = interferenceEntries(link, 'cross-polar');
  if (entries.length === 0) return [];
  const isolation = given('isolationDb', combinedDb(...entries.map(({ isolationDb }) => isolationDb)));
  const withRain = derived('crossPolarCToIDb', 'XPD and XPI together', ['xpdDb', 'isolationDb'], combinedDb);
  if (has('xpdDb')) return [isolation, withRain];
  if (!has('rainRateMmPerH') || link.frequencyGhz < XPD_SCALING_GHZ)
    return [isolation, derived('crossPolarCToIDb', 'XPI', ['isolationDb'], combinedDb)];
  const assumed = has('percent') ? [] : [given('percent', 0.01, 'assumed, for XPD')];
  return [isolation, ...assumed, XPD, withRain];
}

const RATIOS: readonly TermId[] = ['fixedCToIDb', 'terrestrialCToIDb', 'satelliteCToIDb', 'crossPolarCToIDb'];

/** C/N0 stays thermal. What the modem sees is C/(N0+I0). */
export function interferenceRules(
  station: Station,
  link: Link,
  otherSatellites: OtherSatellites | null,
  has: (id: TermId) => boolean,
): Rule[] {
  if (!hasInterference(link)) return [];
  const fixed = interferenceEntries(link, 'fixed').map(({ cToIDb }) => cToIDb);
  const rules = [
    ...(fixed.length > 0 ? [given('fixedCToIDb', combinedDb(...fixed))] : []),
    ...terrestrialRules(station, link),
    ...satelliteRules(link, otherSatellites),
    ...crossPolarRules(link, has),
  ];
  const ratios = RATIOS.filter((id) => rules.some((rule) => rule.id === id));
  return [
    ...rules,
    derived(
      'cToIDb',
      `the power sum of ${ratios.map((id) => TERMS[id].symbol).join(', ')}`,
      ratios,
      combinedDb,
    ),
    given('noiseBandwidthMhz', widestSignalMhz(link), 'the widest symbol rate'),
    derived(
      'degradationDb',
      '10 log(1 + I / (N0 Bn))',
      ['cn0DbHz', 'cToIDb', 'noiseBandwidthMhz'],
      degradationDb,
    ),
    derived('cni0DbHz', 'C/N0 − Di', ['cn0DbHz', 'degradationDb'], (cn0DbHz, lossDb) => cn0DbHz - lossDb),
  ];
}
