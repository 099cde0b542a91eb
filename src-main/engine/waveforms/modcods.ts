import { closest } from 'fastest-levenshtein';
import { type Frame, type ModcodRow, S2_ROWS, S2X_ROWS, VL_SNR_ROWS } from './modcod-tables';

export interface Modcod {
  /** The name, with the frame added where a longer frame has the same name. */
  readonly key: string;
  readonly name: string;
  readonly frame: Frame;
  readonly family: 'dvb-s2' | 'dvb-s2x' | 'vl-snr';
  readonly modulation: string;
  readonly kBchBits: number;
  readonly pls: number;
  readonly thresholdDb: number;
}

export type ModcodChoice = 'dvb-s2' | 'dvb-s2x' | readonly string[];

const ROWS = [...S2_ROWS, ...S2X_ROWS, ...VL_SNR_ROWS];

function modcodFromRow(
  [name, frame, kBchBits, pls, thresholdDb]: ModcodRow,
  family: Modcod['family'],
): Modcod {
  const hasLongerNamesake = frame === 'short' && ROWS.some((row) => row[0] === name && row[1] !== 'short');
  const key = hasLongerNamesake ? `${name} short` : name;
  return { key, name, frame, family, modulation: name.split(/[ -]/)[0], kBchBits, pls, thresholdDb };
}

export const MODCODS: readonly Modcod[] = [
  ...S2_ROWS.map((row) => modcodFromRow(row, 'dvb-s2')),
  ...S2X_ROWS.map((row) => modcodFromRow(row, 'dvb-s2x')),
  ...VL_SNR_ROWS.map((row) => modcodFromRow(row, 'vl-snr')),
];

export const MODULATIONS: readonly string[] = [...new Set(MODCODS.map(({ modulation }) => modulation))];

const normaliseName = (name: string): string => name.toUpperCase().replace(/[\s()_-]/g, '');

const BY_NORMALISED_NAME = new Map(
  MODCODS.flatMap((modcod) => [
    [normaliseName(modcod.key), modcod],
    [normaliseName(modcod.name + modcod.frame), modcod],
  ]),
);

/** A bare name means the longer frame; "16APSK 3/5 short" names the other. */
export const findModcod = (name: string): Modcod | undefined => BY_NORMALISED_NAME.get(normaliseName(name));

export function nearestModcodName(name: string): string {
  return closest(
    name.toUpperCase(),
    MODCODS.map(({ key }) => key),
  );
}

export function selectModcods(choice: ModcodChoice): Modcod[] {
  if (choice === 'dvb-s2') return MODCODS.filter(({ family }) => family === 'dvb-s2');
  if (choice === 'dvb-s2x')
    return MODCODS.filter(({ family, frame }) => family !== 'vl-snr' && frame === 'normal');
  const named = new Set(choice.map(findModcod));
  return MODCODS.filter((modcod) => named.has(modcod));
}

/** The number of coded bits in each symbol. */
export function modulationOrder({ modulation }: Modcod): number {
  if (modulation === 'QPSK') return 2;
  // Every other name begins with the size of its constellation, except BPSK, which has two points.
  const constellationPoints = Number.parseInt(modulation, 10) || 2;
  return Math.log2(constellationPoints);
}

const SLOT_SYMBOLS = 90;
const PILOT_BLOCK_SYMBOLS = 36;
const SLOTS_PER_PILOT_BLOCK = 16;
const BASEBAND_HEADER_BITS = 80;
const NORMAL_FRAME_BITS = 64_800;
const SHORT_FRAME_BITS = 16_200;
const VL_SNR_SET_1_PLS = 129;
const VL_SNR_SET_1_SYMBOLS = 33_282;
const VL_SNR_SET_2_SYMBOLS = 16_686;

/** EN 302 307-1 clause 5.5. VL-SNR frames have a fixed length and always carry pilots. */
function frameSymbols(modcod: Modcod, pilots: boolean): number {
  const { family, frame, pls } = modcod;
  if (family === 'vl-snr') return pls === VL_SNR_SET_1_PLS ? VL_SNR_SET_1_SYMBOLS : VL_SNR_SET_2_SYMBOLS;

  const frameBits = frame === 'short' ? SHORT_FRAME_BITS : NORMAL_FRAME_BITS;
  const slots = Math.ceil(frameBits / (SLOT_SYMBOLS * modulationOrder(modcod)));
  // No pilot block follows the last slot.
  const pilotBlocks = pilots ? Math.floor((slots - 1) / SLOTS_PER_PILOT_BLOCK) : 0;
  // The physical-layer header takes one more slot.
  return SLOT_SYMBOLS * (slots + 1) + PILOT_BLOCK_SYMBOLS * pilotBlocks;
}

export function bitsPerSymbol(modcod: Modcod, pilots: boolean): number {
  return (modcod.kBchBits - BASEBAND_HEADER_BITS) / frameSymbols(modcod, pilots);
}

export function plsCode({ family, pls }: Modcod, pilots: boolean): number {
  return pilots && family !== 'vl-snr' ? pls + 1 : pls;
}
