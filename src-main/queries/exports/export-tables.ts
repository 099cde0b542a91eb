// The columns of these tables are a promise: more may be added at the end, and none may change.

import type { Review } from '../../engine/decisions/review';
import { type Cell, writeCsv } from '../../formats/exports/csv';
import { contactNotes, contactWarning, type ExportRow, overrideProblems } from './export-row';

const rounded = (value: number | null, decimals: number): number | null =>
  value === null ? null : Number(value.toFixed(decimals));

const NAMING = ['uid', 'station', 'satellite', 'noradId', 'link', 'state'] as const;

function naming({ pass, decision }: ExportRow): Record<(typeof NAMING)[number], Cell> {
  return {
    uid: decision.uid,
    station: pass.station,
    satellite: pass.name,
    noradId: pass.noradId,
    link: pass.link,
    state: pass.state,
  };
}

const SEGMENT = [
  'start',
  'end',
  'transmit',
  'modcod',
  'frame',
  'pilots',
  'plsCode',
  'symbolRateMbaud',
  'rollOff',
  'rateMbps',
  'minMarginDb',
] as const;

function segmentCells({ pass }: ExportRow): Record<(typeof SEGMENT)[number], Cell>[] {
  return pass.segments.map(
    ({ start, end, modcod, frame, plsCode, symbolRateMbaud, rateMbps, minMarginDb }) => ({
      start,
      end,
      transmit: modcod !== null,
      modcod,
      frame,
      // The code's last bit says so, and is set in every VL-SNR frame.
      pilots: plsCode === null ? null : plsCode % 2 === 1,
      plsCode,
      symbolRateMbaud: rounded(symbolRateMbaud, 6),
      rollOff: modcod === null ? null : pass.rollOff,
      rateMbps: rounded(rateMbps, 6),
      minMarginDb: rounded(minMarginDb, 2),
    }),
  );
}

const NO_MODE = {
  modcod: null,
  frame: null,
  pilots: null,
  plsCode: null,
  symbolRateMbaud: null,
  rollOff: null,
  rateMbps: null,
  minMarginDb: null,
};

/** A fixed waveform has no MODCODs to list. If it has overrides, it is listed all the same, as on or off. */
function fixedWaveformCells({ pass }: ExportRow): Record<(typeof SEGMENT)[number], Cell>[] {
  if (pass.overrides.length === 0) return [];
  const muted = pass.muted ?? [];
  const boundaries = [pass.contactStart, ...muted.flatMap(({ start, end }) => [start, end]), pass.contactEnd];
  return boundaries
    .slice(1)
    .map((end, i) => ({ ...NO_MODE, start: boundaries[i], end, transmit: i % 2 === 0 }))
    .filter(({ start, end }) => start < end);
}

function segmentWarning(row: ExportRow, segment: number): string | null {
  const nowDb = row.pass.review?.segmentMarginsNowDb[segment] ?? 0;
  const shortfall = nowDb < 0 && `THIS SEGMENT IS NOW ${(-nowDb).toFixed(1)} dB BELOW ITS THRESHOLD.`;
  return [contactWarning(row), shortfall].filter(Boolean).join(' ') || null;
}

export const modcodCsv = (rows: readonly ExportRow[]): string =>
  writeCsv(
    [...NAMING, ...SEGMENT, 'warning', 'note'],
    rows.flatMap((row) =>
      (row.pass.segments.length > 0 ? segmentCells(row) : fixedWaveformCells(row)).map((segment, i) => ({
        ...naming(row),
        ...segment,
        warning: segmentWarning(row, i),
        note: Number(segment.minMarginDb) < 0 ? 'Below its threshold' : null,
      })),
    ),
  );

export function modcodJson(rows: readonly ExportRow[], header: object): string {
  const contacts = rows.map((row) => {
    const { frequencyGhz, contactStart, contactEnd, elementsEpoch, approval, drift } = row.pass;
    const overrides = row.pass.overrides.map(({ text, reason = null, breach, problem, isApplied }) => ({
      text,
      reason,
      breach,
      problem,
      isApplied,
    }));
    return {
      ...naming(row),
      frequencyGhz,
      start: contactStart,
      end: contactEnd,
      elementsEpoch,
      approval,
      drift: drift?.text ?? null,
      needsReview: row.pass.needsReview,
      warning: contactWarning(row),
      overrides,
      segments: segmentCells(row),
      uplink: row.pass.uplink,
      muted: row.pass.muted,
    };
  });
  return `${JSON.stringify({ ...header, contacts }, null, 2)}\n`;
}

export function scheduleCsv(rows: readonly ExportRow[]): string {
  const records = rows.map((row) => {
    const {
      contactStart,
      contactEnd,
      aos,
      tca,
      los,
      maxElevationDeg,
      frequencyGhz,
      volumeBits,
      elementsEpoch,
      approval,
    } = row.pass;
    const times = { start: contactStart, end: contactEnd, aos, tca, los };
    return {
      ...naming(row),
      ...times,
      maxElevationDeg: rounded(maxElevationDeg, 2),
      frequencyGhz,
      volumeBits,
      elementsEpoch,
      approvedBy: approval?.by,
      notes: contactNotes(row).join(' | '),
    };
  });
  return writeCsv(
    [
      ...NAMING,
      'start',
      'end',
      'aos',
      'tca',
      'los',
      'maxElevationDeg',
      'frequencyGhz',
      'volumeBits',
      'elementsEpoch',
      'approvedBy',
      'notes',
    ],
    records,
  );
}

const describeDoubt = ({ problems }: Review): string =>
  problems.includes('negative-margin')
    ? 'Check the approved plan: IT WILL NOT CLOSE'
    : 'Check the approved plan';

const pointingWarning = (row: ExportRow): string | null =>
  [row.pass.review ? describeDoubt(row.pass.review) : [], overrideProblems(row)].flat().join('. ') || null;

/** Elevations are geometric; the apparent one, which a narrow beam must be pointed at, is beside it. */
export function pointingCsv(rows: readonly ExportRow[]): string {
  const records = rows.flatMap((row) =>
    (row.pass.samples ?? []).map((sample) => ({
      ...naming(row),
      time: sample.time,
      azimuthDeg: rounded(sample.azimuthDeg, 3),
      elevationDeg: rounded(sample.elevationDeg, 3),
      apparentElevationDeg: rounded(sample.apparentElevationDeg, 3),
      rangeKm: rounded(sample.rangeKm, 3),
      rangeRateKmPerS: rounded(sample.rangeRateKmPerS, 5),
      dopplerHz: rounded(sample.dopplerHz, 1),
      receiveFrequencyHz: Math.round(row.pass.frequencyGhz * 1e9 + sample.dopplerHz),
      warning: pointingWarning(row),
      // Sent off frequency, so that it arrives on it. Blank below the transmit mask.
      transmitFrequencyHz: sample.uplink?.mayTransmit
        ? Math.round((row.pass.uplink?.frequencyGhz ?? 0) * 1e9 - sample.uplink.dopplerHz)
        : null,
      transmitPowerDbw: sample.uplink?.mayTransmit ? rounded(sample.uplink.powerDbw, 2) : null,
    })),
  );
  return writeCsv(
    [
      ...NAMING,
      'time',
      'azimuthDeg',
      'elevationDeg',
      'apparentElevationDeg',
      'rangeKm',
      'rangeRateKmPerS',
      'dopplerHz',
      'receiveFrequencyHz',
      'warning',
      'transmitFrequencyHz',
      'transmitPowerDbw',
    ],
    records,
  );
}
