import { bitsText, fixed } from '../../common/figures';
import { computeAvailability } from '../../queries/studies/availability-study';
import { theOneLink } from './choices';
import { inputsFrom, windowFrom } from './input';
import type { LinkChoice, WindowOptions } from './options';
import { print, table, warnOfFlags } from './output';
import { warnOfElements } from './passes';

export async function availability(
  scenarioPath: string | undefined,
  options: WindowOptions & LinkChoice,
): Promise<void> {
  const window = windowFrom(options);
  const inputs = await inputsFrom(scenarioPath, options.elements, window);
  const study = computeAvailability({ inputs, question: { ...theOneLink(inputs, options), window } });
  warnOfElements([], study.skipped);
  warnOfFlags(study.flags);
  print(options, study, () =>
    [
      `${fixed(study.passesPerDay, 1)} passes and ${fixed(study.contactMinutesPerDay, 1)} minutes in view a day. Climate from ${study.climate}.`,
      table(study.modcods, [
        { title: 'MODCOD', cell: (row) => row.modcod ?? '', isText: true },
        { title: 'Mbit/s', cell: (row) => fixed(row.rateMbps, 3) },
        { title: 'Available, % of time in view', cell: (row) => fixed(row.availabilityPercent, 3) },
        { title: 'Delivered a day', cell: (row) => bitsText(row.dailyBits) },
      ]),
      table(study.volumes, [
        { title: 'Planned for, %', cell: (row) => String(row.availabilityPercent) },
        { title: 'ACM, a day', cell: (row) => bitsText(row.acmDailyBits) },
        { title: 'Best fixed, a day', cell: (row) => bitsText(row.fixedDailyBits) },
        { title: 'Its MODCOD', cell: (row) => row.fixedModcod ?? '-', isText: true },
      ]),
    ].join('\n\n'),
  );
}
