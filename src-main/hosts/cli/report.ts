import { InputError } from '../../engine/input-error';
import { findPasses } from '../../engine/orbit/passes';
import type { PlanningInputs } from '../../engine/schedule/scenario-plan';
import type { TimeSpan } from '../../engine/units';
import { linkReport } from '../../operations/link-report';
import type { PassRef } from '../../operations/locate-pass';
import { computePassView } from '../../operations/pass-view';
import { windowOf } from '../../operations/planning-inputs';
import { narrowed, pinsFrom } from './choices';
import { inputsFrom } from './input';
import type { LinkChoice } from './options';
import { writeOutput } from './output';

interface ReportOptions extends LinkChoice {
  readonly elements?: string[];
  readonly at?: number;
  readonly pin?: string[];
  readonly output?: string;
}

const SEARCH_HOURS = 48;

function nextPass(inputs: PlanningInputs, choice: LinkChoice, window: TimeSpan): PassRef {
  const { stations, links } = narrowed(inputs, choice);
  const refs = stations.flatMap((station) =>
    links.flatMap((link) => {
      const { passes } = findPasses(
        inputs.satellites.filter(({ noradId }) => noradId === link.noradId),
        station,
        window,
      );
      return passes.map(({ aosMs, losMs }) => ({ stationId: station.id, linkId: link.id, aosMs, losMs }));
    }),
  );
  const [first] = refs.sort((a, b) => a.aosMs - b.aosMs);
  if (!first)
    throw new InputError(
      `There is no pass within ${SEARCH_HOURS} hours of --at. "skymargin plan" lists the passes.`,
    );
  return first;
}

export async function report(scenarioPath: string | undefined, options: ReportOptions): Promise<void> {
  const window = windowOf(options.at ?? Date.now(), SEARCH_HOURS);
  const inputs = {
    ...(await inputsFrom(scenarioPath, options.elements, window)),
    pins: pinsFrom(options.pin),
  };
  writeOutput(
    options.output,
    linkReport(computePassView({ inputs, ref: nextPass(inputs, options, window) })),
  );
}
