import { bitsText, fixed } from '../../common/figures';
import { type AvailabilityStudy, computeAvailability } from '../../queries/studies/availability-study';
import { requireOneLink } from './choices';
import { inputsFrom, windowFrom } from './input';
import type { LinkChoice, WindowOptions } from './options';
import { type Column, print, table, warnOfFlags } from './output';
import { warnOfElements } from './passes';

type VolumeColumn = Column<AvailabilityStudy['volumes'][number]>;

const PLANNED_FOR: VolumeColumn = { title: 'Planned for, %', cell: (row) => String(row.availabilityPercent) };

const ACM_COLUMNS: readonly VolumeColumn[] = [
  PLANNED_FOR,
  { title: 'ACM, a day', cell: (row) => bitsText(row.acmDailyBits) },
  { title: 'Best fixed, a day', cell: (row) => bitsText(row.fixedDailyBits) },
  { title: 'Its MODCOD', cell: (row) => row.fixedModcod ?? '-', isText: true },
];

const FIXED_WAVEFORM_COLUMNS: readonly VolumeColumn[] = [
  PLANNED_FOR,
  { title: 'Volume a day', cell: (row) => bitsText(row.acmDailyBits) },
];

export async function availability(
  scenarioPath: string | undefined,
  options: WindowOptions & LinkChoice,
): Promise<void> {
  const window = windowFrom(options);
  const inputs = await inputsFrom(scenarioPath, options.elements, window);
  const study = computeAvailability({ inputs, question: { ...requireOneLink(inputs, options), window } });
  warnOfElements([], study.skipped);
  warnOfFlags(study.flags);
  const hasModcods = study.modcods.some(({ modcod }) => modcod !== null);
  print(options, study, () =>
    [
      `${fixed(study.passesPerDay, 1)} passes and ${fixed(study.contactMinutesPerDay, 1)} minutes in view a day. Climate from ${study.climate}.\n${study.scope}`,
      table(study.modcods, [
        { title: 'MODCOD', cell: (row) => row.modcod ?? 'fixed waveform', isText: true },
        { title: 'Mbit/s', cell: (row) => fixed(row.rateMbps, hasModcods ? 3 : 6) },
        { title: 'Available, % of time in view', cell: (row) => fixed(row.availabilityPercent, 3) },
        { title: 'Delivered a day', cell: (row) => bitsText(row.dailyBits) },
      ]),
      table(study.volumes, hasModcods ? ACM_COLUMNS : FIXED_WAVEFORM_COLUMNS),
    ].join('\n\n'),
  );
}
