import { InputError } from '../../engine/base/input-error';
import { MS_PER_DAY, type TimeSpan } from '../../engine/base/units';
import { validityFlags } from '../../engine/budget/atmosphere-rules';
import { linkBudget } from '../../engine/budget/link-budget';
import type { ModelFlag } from '../../engine/budget/validity';
import { describeClimate } from '../../engine/climate/site-climate';
import { findPasses, type Skipped } from '../../engine/orbit/passes';
import { linkById, stationById } from '../../engine/scenario/scenario';
import { buildLinkSetup, NO_ELEMENTS, type PlanningInputs } from '../../engine/schedule/planning-inputs';
import { modeAvailabilities, skyBins, volumeAgainstAvailability } from '../../engine/studies/availability';
import { type ModeReport, modeReport } from '../schedule/reports';

export interface AvailabilityQuestion {
  readonly stationId: string;
  readonly linkId: string;
  readonly window: TimeSpan;
}

export interface AvailabilityStudy {
  readonly passesPerDay: number;
  readonly contactMinutesPerDay: number;
  /** Of the time in view: how often the most robust MODCOD is above its threshold. */
  readonly availabilityPercent: number;
  /** The same outage as a share of all time. */
  readonly outageOfAllTimePercent: number;
  readonly modcods: readonly (ModeReport & {
    readonly availabilityPercent: number;
    readonly dailyBits: number;
  })[];
  readonly volumes: readonly {
    readonly availabilityPercent: number;
    readonly acmDailyBits: number;
    readonly fixedDailyBits: number;
    readonly fixedModcod: string | null;
  }[];
  /** The share of the time in view in each degree of elevation, from 0° up. */
  readonly elevationPercents: readonly number[];
  readonly climate: string;
  readonly flags: readonly ModelFlag[];
  readonly skipped: readonly Skipped[];
}

export function computeAvailability({
  inputs,
  question,
}: {
  inputs: PlanningInputs;
  question: AvailabilityQuestion;
}): AvailabilityStudy {
  const { window } = question;
  const link = linkById(inputs.scenario, question.linkId);
  if (!link.modcods)
    throw new InputError(
      'This link has no MODCODs, so it has no threshold to be available above. Give it some.',
    );
  const scenario = { ...inputs.scenario, weather: { kind: 'statistical', percent: 0.01 } as const };
  const setup = buildLinkSetup({ ...inputs, scenario }, stationById(scenario, question.stationId), {
    ...link,
    objective: undefined,
  });
  const satellites = inputs.satellites.filter(({ noradId }) => noradId === link.noradId);
  if (satellites.length === 0) throw new InputError(`Satellite ${link.noradId}: ${NO_ELEMENTS}`);
  const { passes, skipped } = findPasses(satellites, setup.station, window);
  const bins = skyBins(setup, passes, window);
  const contactMs = bins.msPerDay.reduce((sum, ms) => sum + ms, 0);
  if (contactMs === 0)
    throw new InputError(
      skipped[0]?.reason ?? 'The satellite is never in view of this station in that time.',
    );

  const modes = modeAvailabilities(setup, bins);
  const elevationPercents = new Array<number>(90).fill(0);
  for (const [bin, ms] of bins.msPerDay.entries())
    elevationPercents[Math.min(89, Math.floor(bins.elevationDeg[bin]))] += (100 * ms) / contactMs;
  return {
    passesPerDay: (passes.length * MS_PER_DAY) / (window.toMs - window.fromMs),
    contactMinutesPerDay: contactMs / 60_000,
    availabilityPercent: modes[0].availabilityPercent,
    outageOfAllTimePercent: ((100 - modes[0].availabilityPercent) * contactMs) / MS_PER_DAY,
    modcods: modes.map(({ mode, ...figures }) => ({ ...modeReport(mode, link), ...figures })),
    volumes: volumeAgainstAvailability(setup, bins).map(
      ({ availabilityPercent, acmBits, fixedBits, fixedMode }) => ({
        availabilityPercent,
        acmDailyBits: acmBits,
        fixedDailyBits: fixedBits,
        fixedModcod: fixedMode?.modcod.key ?? null,
      }),
    ),
    elevationPercents,
    climate: describeClimate(setup.climate),
    flags: validityFlags(linkBudget(setup, bins), setup.climate, setup.weather).filter(
      ({ isMinor }) => !isMinor,
    ),
    skipped,
  };
}
