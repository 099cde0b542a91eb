import { greatest, least } from '../../engine/base/arrays';
import { InputError } from '../../engine/base/input-error';
import { lengthMs, passSpan, sharedMs } from '../../engine/base/spans';
import { MS_PER_DAY, type TimeSpan } from '../../engine/base/units';
import { validityFlags } from '../../engine/budget/atmosphere-rules';
import { atPoint } from '../../engine/budget/geometry';
import { interferenceFlags } from '../../engine/budget/interference-flags';
import { linkBudget } from '../../engine/budget/link-budget';
import type { ModelFlag } from '../../engine/budget/validity';
import { describeClimate } from '../../engine/climate/site-climate';
import { findPasses, type Skipped } from '../../engine/orbit/passes';
import { linkById, stationById } from '../../engine/scenario/scenario';
import { coversFrequency } from '../../engine/scenario/station';
import { buildLinkSetup, NO_ELEMENTS, type PlanningInputs } from '../../engine/schedule/planning-inputs';
import { signalAvailabilities } from '../../engine/studies/availability';
import { volumeAgainstAvailability } from '../../engine/studies/daily-volume';
import { elevationPercents, timeInView } from '../../engine/studies/time-in-view';
import { type ModeReport, modeReport } from '../schedule/reports';

export interface AvailabilityQuestion {
  readonly stationId: string;
  readonly linkId: string;
  readonly window: TimeSpan;
}

export interface AvailabilityStudy {
  readonly passesPerDay: number;
  readonly contactMinutesPerDay: number;
  /** Of the time in view: how often the link works on its most robust MODCOD, or on its fixed waveform. */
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
  /** What the study counts, and what it leaves to the schedule. */
  readonly scope: string;
  readonly flags: readonly ModelFlag[];
  readonly skipped: readonly Skipped[];
}

const SCOPE =
  "Every pass is counted, with the link's standing overrides, acquisition time and dwell. Maintenance, clashes with other contacts, daily limits and the overrides of single passes are left to the schedule.";

export function computeAvailability({
  inputs,
  question,
}: {
  inputs: PlanningInputs;
  question: AvailabilityQuestion;
}): AvailabilityStudy {
  const { window } = question;
  const link = linkById(inputs.scenario, question.linkId);
  if (!link.modcods && link.requiredEbN0Db === undefined)
    throw new InputError(
      'This link has no threshold to be available above. Give it MODCODs, or a bit rate and a required Eb/N0.',
    );
  const scenario = { ...inputs.scenario, weather: { kind: 'statistical', percent: 0.01 } as const };
  const setup = buildLinkSetup({ ...inputs, scenario }, stationById(scenario, question.stationId), {
    ...link,
    objective: undefined,
  });
  if (!coversFrequency(setup.station, link.frequencyGhz))
    throw new InputError(
      `The bands of ${setup.station.name} do not cover this link at ${link.frequencyGhz} GHz, so it is never available there. Choose another station, or add the band.`,
    );
  const satellites = inputs.satellites.filter(({ noradId }) => noradId === link.noradId);
  if (satellites.length === 0) throw new InputError(`Satellite ${link.noradId}: ${NO_ELEMENTS}`);
  const { passes, skipped } = findPasses(satellites, setup.station, window);
  if (passes.length === 0)
    throw new InputError(
      skipped[0]?.reason ?? 'The satellite is never in view of this station in that time.',
    );

  const view = timeInView(setup, passes, window);
  const rows = signalAvailabilities(view);
  const availabilityPercent = Math.max(...rows.map((row) => row.availabilityPercent));
  const days = lengthMs(window) / MS_PER_DAY;
  const inWindowMs = passes.reduce((sum, pass) => sum + sharedMs(passSpan(pass), window), 0);
  // A pass ends a hair under the minimum elevation, which must not raise a flag.
  const { elevationDeg } = view.geometry;
  const extremesDeg = Float64Array.of(
    Math.max(setup.station.minElevationDeg, least(elevationDeg)),
    greatest(elevationDeg),
  );
  const flags = [
    ...validityFlags(linkBudget(setup, atPoint(extremesDeg, 1000)), setup.climate, setup.weather),
    ...interferenceFlags(setup),
  ];
  return {
    passesPerDay: passes.length / days,
    contactMinutesPerDay: inWindowMs / days / 60_000,
    availabilityPercent,
    outageOfAllTimePercent: ((100 - availabilityPercent) * inWindowMs) / lengthMs(window),
    modcods: rows.map(({ signal, ...figures }) => ({ ...modeReport(signal, link), ...figures })),
    volumes: volumeAgainstAvailability(view).map((row) => ({
      availabilityPercent: row.availabilityPercent,
      acmDailyBits: row.acmBits,
      fixedDailyBits: row.fixedBits,
      fixedModcod: row.fixedSignal?.modcod?.key ?? null,
    })),
    elevationPercents: elevationPercents(view),
    climate: describeClimate(setup.climate),
    scope: SCOPE,
    flags: flags.filter(({ isMinor }) => !isMinor),
    skipped,
  };
}
