import { passReference } from '../../common/pass-reference';
import { InputError } from '../../engine/base/input-error';
import { isoTime, MS_PER_HOUR } from '../../engine/base/units';
import { isEndless } from '../../engine/pass/closest-approach';
import type { PlanningInputs } from '../../engine/schedule/planning-inputs';
import { linkReport } from '../../queries/exports/link-report';
import type { PassRef } from '../../queries/schedule/locate-pass';
import { computePassView, type PassView } from '../../queries/schedule/pass-view';
import { windowFromHours } from '../../queries/schedule/planning-inputs';
import { computeSchedule, type ScheduledPass } from '../../queries/schedule/schedule-view';
import { pinsFrom, selectStationsAndLinks } from './choices';
import { inputsFrom, planningFrom } from './input';
import type { LinkChoice } from './options';
import { writeOutput } from './output';

interface PassChoice extends LinkChoice {
  readonly elements?: string[];
  readonly forecast?: string[];
  readonly at?: number;
  /** How much of a pass that never ends is taken. */
  readonly hours?: number;
  readonly pin?: string[];
}

const SEARCH_HOURS = 48;
const ENDLESS_HOURS = 24;

/** Finds the pass under way at --at, or else the next. If several are under way, --link or --station must pick one. */
export async function nextPass(
  scenarioPath: string | undefined,
  choice: PassChoice,
): Promise<{ inputs: PlanningInputs; pass: ScheduledPass; ref: PassRef }> {
  const atMs = choice.at ?? Date.now();
  // The window starts an hour early, so that the schedule knows the contact before this one.
  const window = windowFromHours(atMs - MS_PER_HOUR, SEARCH_HOURS + 1);
  const inputs = await planningFrom(scenarioPath, choice, window);
  const { stations, links } = selectStationsAndLinks(inputs, choice);
  const isChosen = (pass: ScheduledPass): boolean =>
    stations.some(({ id }) => id === pass.stationId) && links.some(({ id }) => id === pass.linkId);
  const [pass, next] = (await computeSchedule({ inputs, window })).passes.filter(
    (candidate) => isChosen(candidate) && candidate.los > isoTime(atMs),
  );
  if (!pass)
    throw new InputError(
      `There is no pass within ${SEARCH_HOURS} hours of --at. "skymargin plan" lists the passes.`,
    );
  if (next && next.aos <= isoTime(atMs)) {
    throw new InputError(
      `Both ${pass.name} (${pass.linkId}) at ${pass.station} and ${next.name} (${next.linkId}) at ${next.station} are up then. Choose with --link or --station.`,
    );
  }
  if (!isEndless(pass) || pass.approval) return { inputs, pass, ref: passReference(pass) };
  // A pass that never ends, and is not yet approved, is planned again over just the hours that were asked for.
  const span = windowFromHours(Math.max(atMs, Date.parse(pass.aos)), choice.hours ?? ENDLESS_HOURS);
  const spanInputs = {
    ...(await inputsFrom(scenarioPath, choice.elements, span)),
    forecasts: inputs.forecasts,
  };
  const { passes } = await computeSchedule({ inputs: spanInputs, window: span });
  const taken =
    passes.find(({ stationId, linkId }) => stationId === pass.stationId && linkId === pass.linkId) ?? pass;
  return { inputs: spanInputs, pass: taken, ref: passReference(taken) };
}

export async function passViewFrom(scenarioPath: string | undefined, choice: PassChoice): Promise<PassView> {
  const { inputs, ref } = await nextPass(scenarioPath, choice);
  return computePassView({ inputs: { ...inputs, pins: pinsFrom(choice.pin) }, ref });
}

export async function report(
  scenarioPath: string | undefined,
  options: PassChoice & { output?: string },
): Promise<void> {
  writeOutput(options.output, linkReport(await passViewFrom(scenarioPath, options)));
}
