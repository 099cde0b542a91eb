import { bitsText, fixed } from '../../common/figures';
import type { Agreement } from '../../engine/base/statistics';
import { toSecond } from '../../formats/numbers';
import { printable } from '../../formats/text';
import type { Comparison } from '../../queries/measurements/comparison';
import { table } from './output';

/** The errors' names take their unit: `biasDb` or `biasHz`. */
export function comparisonDocument({
  scatter: _scatter,
  errorUnit,
  passes,
  weeks,
  ...comparison
}: Comparison): object {
  const suffix = errorUnit === 'Hz' ? 'Hz' : 'Db';
  const named = (values: object): object =>
    Object.fromEntries(
      Object.entries(values).map(([key, value]) => [
        ['bias', 'std', 'rms', 'medianResidual'].includes(key) ? key + suffix : key,
        value,
      ]),
    );
  return { ...named(comparison), passes: passes.map(named), weeks: weeks.map(named) };
}

const LEFT_OUT = {
  noLock: 'with no lock',
  noReading: 'at a floor or zero',
  blank: 'blank',
  belowHorizon: 'below the horizon',
  unreadable: 'unreadable',
  repeated: 'repeated',
};

function calibrationText({ proposal }: Comparison): string[] {
  if (!proposal) return [];
  const {
    calibration: { biasDb, curve },
    heldOut,
    isAbsolute,
  } = proposal;
  const fit = `A calibration would be ${isAbsolute ? `${fixed(biasDb, 2)} dB and a curve` : 'a curve, with no change of level,'} from ${fixed(curve[0][0], 0)}° to ${fixed(curve.at(-1)?.[0], 0)}°.`;
  return [
    heldOut
      ? `${fit} RMS on unseen passes: ${fixed(heldOut.calibratedDb, 2)} dB, against ${fixed(heldOut.uncalibratedDb, 2)} uncalibrated, ${fixed(heldOut.biasOnlyDb, 2)} with a bias alone and ${fixed(heldOut.constantDb, 2)} for a constant. Suggested margin: ${fixed(heldOut.suggestedMarginDb, 1)} dB.`
      : `${fit} With one pass it cannot be checked.`,
  ];
}

export function comparisonText(comparison: Comparison): string {
  const { errorUnit: unit, replay, findings, exceedance, timeOffsetS } = comparison;
  const errors = (['bias', 'std', 'rms'] as const).map((key) => ({
    title: `${key}, ${unit}`,
    cell: (row: Agreement) => fixed(row[key], 2),
  }));
  const leftOut = Object.entries(comparison.leftOut).flatMap(([key, count]) =>
    count > 0 ? `${count} ${LEFT_OUT[key as keyof typeof LEFT_OUT]}` : [],
  );
  return [
    printable(
      `${comparison.label}${comparison.isSimulated ? ' (simulated)' : ''} of ${comparison.name} at ${comparison.station}, less the clear-sky prediction${comparison.calibrationVersion ? ` with calibration ${comparison.calibrationVersion}` : ''}.`,
    ),
    table(
      [
        ...comparison.passes.map((pass) => ({ ...pass, start: toSecond(pass.start) })),
        { ...comparison, start: 'All', maxElevationDeg: undefined },
      ],
      [
        { title: 'Pass', cell: ({ start }) => start, isText: true },
        { title: 'Peak', cell: ({ maxElevationDeg }) => fixed(maxElevationDeg, 1) },
        { title: 'Samples', cell: ({ samples }) => String(samples) },
        ...errors,
        { title: 'Correlation', cell: ({ correlation }) => fixed(correlation, 3) },
      ],
    ),
    `Left out: ${leftOut.join(', ') || 'nothing'}.${timeOffsetS === null ? '' : ` Best-fitting clock offset: ${fixed(timeOffsetS, 1)} s ahead (not applied).`}`,
    ...(findings.length > 0
      ? findings.map(
          ({ text, evidence, doubt }) => `* ${[text, evidence, doubt].filter(Boolean).join('\n  ')}`,
        )
      : ['No finding.']),
    ...(replay
      ? [
          `The plan in force: ${fixed(replay.belowThresholdS, 0)} s of ${fixed(replay.transmitS, 0)} s below threshold, ${bitsText(replay.deliveredBits)} delivered, ${bitsText(replay.lostBits)} lost, ${fixed(replay.unusedMarginDb, 1)} dB of margin unused.`,
        ]
      : []),
    ...(exceedance.length > 0
      ? [
          table(exceedance, [
            { title: 'Exceeded for, %', cell: ({ percent }) => String(percent) },
            { title: 'Measured, dB', cell: ({ measuredDb }) => fixed(measuredDb, 2) },
            { title: 'P.618, dB', cell: ({ modelDb }) => fixed(modelDb, 2) },
          ]),
        ]
      : []),
    ...calibrationText(comparison),
  ].join('\n\n');
}
