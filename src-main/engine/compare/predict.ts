import type { Segment } from '../acm/plan';
import { indicesWhere, picked } from '../base/arrays';
import { InputError } from '../base/input-error';
import { toDb } from '../base/units';
import { type PassGeometry, pickGeometryRows } from '../budget/geometry';
import type { Budget } from '../budget/graph';
import { linkBudget } from '../budget/link-budget';
import type { LinkSetup } from '../budget/link-setup';
import type { TermId } from '../budget/terms';
import { atSignalWidth, usableId } from '../budget/usable-level';
import { dopplerHz } from '../orbit/look-angles';
import type { Link } from '../scenario/link';
import type { Mode, Signal } from '../waveforms/signal';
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
const SAME_DEG = 2e-4;
const SAME_RANGE_SHARE = 2e-5;

/** The rows at which anything that the level depends on has moved. */
function changedRows(geometry: PassGeometry, widthsMhz?: Float64Array): Int32Array {
  const { elevationDeg, azimuthDeg, rangeKm, bodyAzimuthDeg, lagDeg, sunOffsetDeg, otherSatellites } =
    geometry;
  if (otherSatellites) return indicesWhere(rangeKm.length, () => true);
  const angles = [elevationDeg, azimuthDeg, bodyAzimuthDeg, lagDeg, sunOffsetDeg].filter(
    (column) => column !== null,
  );
  let last = 0;
  return indicesWhere(rangeKm.length, (row) => {
    let isNew =
      row === 0 ||
      Math.abs(rangeKm[row] / rangeKm[last] - 1) > SAME_RANGE_SHARE ||
      widthsMhz?.[row] !== widthsMhz?.[last];
    for (let i = 0; i < angles.length && !isNew; i++)
      isNew = Math.abs(angles[i][row] - angles[i][last]) > SAME_DEG;
    if (isNew) last = row;
    return isNew;
  });
}

function termFor(quantity: Quantity, budget: Budget): TermId {
  // A receiver's estimate counts interference as noise.
  if (isRatio(quantity)) return usableId(budget);
  return quantity === 'attenuation' ? 'atmosphereDb' : 'carrierDbw';
}

/** The budget at some readings. `widthsMhz` holds the symbol rate of each, for a link that has several. */
export function readingsBudget(setup: LinkSetup, geometry: PassGeometry, widthsMhz?: Float64Array): Budget {
  const budget = linkBudget(setup, geometry);
  return widthsMhz ? atSignalWidth(budget, widthsMhz) : budget;
}

/** The term of the budget that a quantity follows. A ratio differs from it by `ratioOffsetDb`. */
export function predictedTerm(
  setup: LinkSetup,
  quantity: Quantity,
  geometry: PassGeometry,
  widthsMhz?: Float64Array,
): Float64Array {
  const count = geometry.timeMs.length;
  if (isShift(quantity)) return linkBudget(setup, geometry).series('dopplerHz', count);
  // A beacon that stands still, or a fast log, gives long runs of one geometry.
  const rows = changedRows(geometry, widthsMhz);
  const budget = readingsBudget(
    setup,
    pickGeometryRows(geometry, rows),
    widthsMhz && picked(widthsMhz, rows),
  );
  const values = budget.series(termFor(quantity, budget), rows.length);
  const predicted = new Float64Array(count);
  for (let i = 0; i < rows.length; i++) predicted.fill(values[i], rows[i], rows[i + 1]);
  return predicted;
}

/** The segment at each of some ascending times, where there is one. */
export function plannedAt(
  segments: readonly Segment<Signal>[],
  timesMs: Float64Array,
): (Segment<Signal> | undefined)[] {
  let index = 0;
  return Array.from(timesMs, (timeMs) => {
    while (index < segments.length && segments[index].endMs <= timeMs) index++;
    return segments[index]?.startMs <= timeMs ? segments[index] : undefined;
  });
}

/** The bandwidth in which a logged ratio counts its noise. `mode` is left out for a link without MODCODs. */
function noiseBandwidthHz({ quantity, bandwidthHz }: Series, link: Link, mode?: Mode): number {
  if (quantity === 'cn0') return 1;
  if (quantity === 'ebn0') {
    const rateMbps = mode?.rateMbps ?? link.bitRateMbps;
    if (rateMbps === undefined)
      throw new InputError("To predict Eb/N0, give the link's bit rate (bitRateMbps).");
    return 1e6 * rateMbps;
  }
  if (bandwidthHz) return bandwidthHz;
  const rateMbaud = mode?.symbolRateMbaud ?? link.symbolRateMbaud;
  if (rateMbaud !== undefined) return 1e6 * rateMbaud;
  if (quantity === 'esn0') throw new InputError("To predict Es/N0, give the link's symbol rate.");
  const message = 'To predict SNR, give its bandwidth.';
  throw new InputError(message, [{ field: 'bandwidthHz', message }]);
}

/** What to add to C/N0 to get the logged ratio, in one mode. */
export const ratioOffsetDb = (series: Series, link: Link, mode?: Mode): number =>
  -toDb(noiseBandwidthHz(series, link, mode)) - (link.backoffDb?.[mode?.modcod.modulation ?? ''] ?? 0);

export const uncalibrated = (setup: LinkSetup): LinkSetup => ({
  ...setup,
  station: { ...setup.station, calibrations: [] },
});
