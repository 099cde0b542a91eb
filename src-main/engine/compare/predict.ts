import { modeFor } from '../acm/overrides';
import type { Segment } from '../acm/plan';
import { indicesWhere } from '../base/arrays';
import { InputError } from '../base/input-error';
import { toDb } from '../base/units';
import { type Geometry, geometryAt } from '../budget/geometry';
import { linkModes, type Mode } from '../budget/ladder';
import { linkBudget, usableId } from '../budget/link-budget';
import type { LinkSetup } from '../budget/link-setup';
import { dopplerHz } from '../orbit/look-angles';
import type { Link } from '../scenario/link';
import { MODCODS } from '../waveforms/modcods';
import { isRatio, isShift, type Quantity, type Series } from './series';

export const LABELS: Readonly<Record<Quantity, readonly [name: string, unit: string]>> = {
  cn0: ['C/N0', 'dB-Hz'],
  esn0: ['Es/N0', 'dB'],
  ebn0: ['Eb/N0', 'dB'],
  snr: ['SNR', 'dB'],
  power: ['Received power', 'dBW'],
  level: ['Uncalibrated level', 'dB'],
  attenuation: ['Attenuation', 'dB'],
  doppler: ['Doppler', 'Hz'],
  'range-rate': ['Doppler, from range rate', 'Hz'],
  frequency: ['Doppler, from frequency', 'Hz'],
};

/** Frequencies and range rates are compared as Doppler. */
export function measuredValues({ quantity, values }: Series, { frequencyGhz }: Link): Float64Array {
  if (quantity === 'frequency') return values.map((frequencyHz) => frequencyHz - frequencyGhz * 1e9);
  return quantity === 'range-rate' ? values.map((rateKmPerS) => dopplerHz(rateKmPerS, frequencyGhz)) : values;
}

/** Within these a level changes by less than 0.001 dB above 5°. */
const [SAME_DEG, SAME_RANGE_SHARE] = [2e-4, 2e-5];

function changesIn(elevationDeg: Float64Array, rangeKm: Float64Array): Int32Array {
  let last = 0;
  return indicesWhere(rangeKm.length, (i) => {
    const isNew =
      i === 0 ||
      Math.abs(elevationDeg[i] - elevationDeg[last]) > SAME_DEG ||
      Math.abs(rangeKm[i] / rangeKm[last] - 1) > SAME_RANGE_SHARE;
    if (isNew) last = i;
    return isNew;
  });
}

/** The term of the budget that a quantity follows; a ratio differs from C/N0 by `ratioOffsetsDb`. */
export function predictedTerm(
  setup: LinkSetup,
  quantity: Quantity,
  geometry: Geometry,
  points: number,
): Float64Array {
  const id = isShift(quantity)
    ? 'dopplerHz'
    : isRatio(quantity)
      ? 'cn0DbHz'
      : quantity === 'attenuation'
        ? 'atmosphereDb'
        : 'carrierDbw';
  const termOf = (along: Geometry, length: number): Float64Array => {
    const budget = linkBudget(setup, along);
    // A receiver's estimate counts interference as noise.
    return budget.series(id === 'cn0DbHz' ? usableId(budget) : id, length);
  };
  const { elevationDeg, rangeKm } = geometry;
  if (id === 'dopplerHz' || typeof elevationDeg === 'number' || typeof rangeKm === 'number')
    return termOf(geometry, points);
  // A beacon that stands still, or a fast log, gives long runs of one geometry.
  const rows = changesIn(elevationDeg, rangeKm);
  const values = termOf(geometryAt(geometry, rows), rows.length);
  const out = new Float64Array(points);
  for (let i = 0; i < rows.length; i++) out.fill(values[i], rows[i], rows[i + 1]);
  return out;
}

/** The segment at each of some ascending times, where there is one. */
export function plannedAt(segments: readonly Segment[], timesMs: Float64Array): (Segment | undefined)[] {
  let index = 0;
  return Array.from(timesMs, (timeMs) => {
    while (index < segments.length && segments[index].endMs <= timeMs) index++;
    return segments[index]?.startMs <= timeMs ? segments[index] : undefined;
  });
}

/** What to add to C/N0 to get the logged ratio. Where that depends on the MODCOD, the log's is used, or else the plan's. */
export function ratioOffsetsDb(
  series: Series,
  link: Link,
  planned: () => readonly (Segment | undefined)[],
): Float64Array {
  const { quantity, timesMs, bandwidthHz, modcods } = series;
  const offsets = new Float64Array(timesMs.length);
  if (!isRatio(quantity)) return offsets;
  const modes = linkModes(link);
  const offsetOf = (mode?: Mode): number => {
    const [symbolsMbaud, bitsMbps] = mode
      ? [mode.symbolRateMbaud, mode.rateMbps]
      : [link.symbolRateMbaud, link.bitRateMbps];
    const widthMhz =
      quantity === 'cn0'
        ? 1e-6
        : quantity === 'ebn0'
          ? bitsMbps
          : bandwidthHz
            ? bandwidthHz / 1e6
            : symbolsMbaud;
    if (widthMhz === undefined) {
      const [field, need] = {
        ebn0: ['quantity', "the link's bit rate (bitRateMbps)"],
        esn0: ['quantity', "the link's symbol rate"],
        snr: ['bandwidthHz', 'its bandwidth'],
      }[quantity as 'ebn0' | 'esn0' | 'snr'];
      const message = `To predict ${LABELS[quantity][0]}, give ${need}.`;
      throw new InputError(message, quantity === 'snr' ? [{ field, message }] : []);
    }
    return -toDb(widthMhz * 1e6) - (link.backoffDb?.[mode?.modcod.modulation ?? ''] ?? 0);
  };
  const byMode = new Map(modes.map((mode) => [mode, offsetOf(mode)]));
  if (new Set(byMode.values()).size <= 1) return offsets.fill(offsetOf(modes[0]));
  const segments = planned();
  const [lowest] = modes.toSorted((a, b) => a.neededCn0DbHz - b.neededCn0DbHz);
  const logged = MODCODS.map((modcod) => modeFor(modes, modcod));
  return offsets.map((_, i) => {
    const [fromLog, fromPlan] = [logged[modcods?.[i] ?? -1], segments[i]?.mode];
    const mode = fromLog && fromLog.modcod !== fromPlan?.modcod ? fromLog : (fromPlan ?? lowest);
    return byMode.get(mode) ?? offsetOf(mode);
  });
}

export const uncalibrated = (setup: LinkSetup): LinkSetup => ({
  ...setup,
  station: { ...setup.station, calibrations: [] },
});
