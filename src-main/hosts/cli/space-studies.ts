import { bitsText, fixed } from '../../common/figures';
import { InputError } from '../../engine/base/input-error';
import { toSecond } from '../../formats/numbers';
import { readPattern } from '../../formats/pattern-file';
import { printable } from '../../formats/text';
import { windowFromHours } from '../../queries/schedule/planning-inputs';
import { cellClimates, computeHopping } from '../../queries/studies/beam-hopping-study';
import { computeCrossLink } from '../../queries/studies/cross-link-study';
import { homeFolder } from '../home-folder';
import { inputsFrom, readUserFile, windowFrom } from './input';
import type { OutputOptions, WindowOptions } from './options';
import { print, table, warn } from './output';

export async function crossLinks(scenarioPath: string | undefined, options: WindowOptions): Promise<void> {
  const window = windowFrom(options);
  const inputs = await inputsFrom(scenarioPath, options.elements, window);
  const studies = (inputs.scenario.crossLinks ?? []).map((_, index) =>
    computeCrossLink({ inputs, index, window }),
  );
  if (studies.length === 0)
    throw new InputError('The scenario has no cross-link. Add one under "crossLinks".');
  print(options, { crossLinks: studies }, () =>
    studies
      .map(({ from, to, windows }) => {
        const heading = printable(`${from} to ${to}`);
        const rows = table(windows, [
          { title: 'Start', cell: ({ start }) => toSecond(start) },
          { title: 'End', cell: ({ end }) => toSecond(end) },
          {
            title: 'Range, km',
            cell: (row) => `${fixed(row.minRangeKm, 0)} to ${fixed(row.maxRangeKm, 0)}`,
          },
          { title: 'Doppler, kHz', cell: (row) => fixed(row.maxDopplerHz / 1000, 1) },
          { title: 'Closed, s', cell: (row) => fixed(row.closedS, 0) },
          { title: 'Volume', cell: (row) => bitsText(row.volumeBits) },
        ]);
        return `${heading}\n${rows}`;
      })
      .join('\n\n'),
  );
}

export async function beamHopping(
  scenarioPath: string | undefined,
  options: OutputOptions & { elements?: string[]; at?: number; objective?: 'fairness' | 'total' },
): Promise<void> {
  const atMs = Math.round(options.at ?? Date.now());
  const inputs = await inputsFrom(scenarioPath, options.elements, windowFromHours(atMs, 48));
  const study = await computeHopping({
    inputs,
    climates: cellClimates(homeFolder(), inputs.scenario),
    atMs,
    seeksPass: options.at === undefined,
    objective: options.objective,
  });
  warn(study.notes);
  print(options, study, () =>
    [
      printable(
        `${study.satellite.name} at ${toSecond(study.at)}, for ${study.objective}. This plan is ${study.isProvedBest ? 'proved best' : 'the best that was found'}.`,
      ),
      table(study.cells, [
        { title: 'Cell', cell: ({ name }) => name, isText: true },
        { title: 'Elevation', cell: (row) => fixed(row.elevationDeg, 1) },
        { title: 'MODCOD alone', cell: (row) => row.modcod ?? 'none', isText: true },
        { title: 'Slots', cell: (row) => String(row.slots) },
        { title: 'Demand, Mbit/s', cell: (row) => fixed(row.demandMbps, 1) },
        { title: 'Served', cell: (row) => fixed(row.servedMbps, 1) },
        { title: 'With equal shares', cell: (row) => fixed(row.equalShareMbps, 1) },
      ]),
      table(
        [...study.slots.entries()],
        [
          { title: 'Slot', cell: ([slot]) => String(slot + 1) },
          {
            title: 'Lit',
            cell: ([, lit]) =>
              lit.map(({ cell, modcod }) => `${study.cells[cell].name} (${modcod ?? 'none'})`).join(', '),
            isText: true,
          },
        ],
      ),
    ].join('\n\n'),
  );
}

export function pattern(path: string, options: OutputOptions): void {
  const measured = readPattern(readUserFile(path));
  const peakDb = measured.gainsDb.reduce((a, b) => Math.max(a, b));
  const axisText = measured.kind === 'grid' ? `, with its axis at the ${measured.axis}` : '';
  print(
    options,
    measured,
    () =>
      `A ${measured.kind} of ${measured.gainsDb.length} points${axisText}, whose peak is ${fixed(peakDb, 1)} dB.`,
  );
}
