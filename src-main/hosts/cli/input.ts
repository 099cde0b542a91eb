import { readFileSync, statSync } from 'node:fs';
import { errorMessage, InputError } from '../../engine/base/input-error';
import type { TimeSpan } from '../../engine/base/units';
import { groupBySatellite, type Satellite } from '../../engine/orbit/elements';
import type { Scenario } from '../../engine/scenario/scenario';
import type { PlanningInputs } from '../../engine/schedule/planning-inputs';
import { readElements } from '../../formats/elements/read-elements';
import { readScenario } from '../../formats/scenario-file';
import { encodingNotes, refuseIfTooLarge, type UserFile } from '../../formats/text';
import { workspaceInputs } from '../../operations/schedule/workspace-inputs';
import type { Services } from '../../operations/services';
import { planningInputs, windowFromHours } from '../../queries/schedule/planning-inputs';
import { homeFolder } from '../home-folder';
import type { WindowOptions } from './options';
import { warn } from './output';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file. Check the name and the folder',
  EISDIR: 'it is a folder. Name a file in it',
  EACCES: 'you have no permission. Change its permissions',
};

export function readUserFile(path: string, limitBytes?: number): UserFile {
  try {
    refuseIfTooLarge(path, statSync(path).size, limitBytes);
    return { name: path, bytes: readFileSync(path) };
  } catch (error) {
    if (error instanceof InputError) throw error;
    const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? errorMessage(error);
    throw new InputError(`${path} cannot be read: ${cause}.`);
  }
}

export function readSatellites(paths: readonly string[]): Satellite[] {
  const files = paths.map((path) => readElements(readUserFile(path)));
  warn(files.flatMap(({ notes, problems }) => [...notes, ...problems.map(({ message }) => message)]));
  return groupBySatellite(files.flatMap(({ sets }) => sets));
}

function readScenarioFile(path: string): Scenario {
  const file = readUserFile(path);
  warn(encodingNotes(file));
  return readScenario(file);
}

export const windowFrom = ({ from, hours }: WindowOptions): TimeSpan =>
  windowFromHours(from ?? Date.now(), hours);

/** Opens the workspace for one piece of work. Commands that are given their files never call this. */
export async function withServices<Result>(
  work: (services: Services) => Result | Promise<Result>,
): Promise<Result> {
  const services = (await import('../start-services')).startServices();
  try {
    return await work(services);
  } finally {
    services.workspace.database.close();
  }
}

/** As `inputsFrom`, with the forecast too, for commands that plan real passes. */
export async function planningFrom(
  scenarioPath: string | undefined,
  { elements, forecast = [] }: Pick<WindowOptions, 'elements' | 'forecast'>,
  span: TimeSpan,
): Promise<PlanningInputs> {
  const inputs = await inputsFrom(scenarioPath, elements, span);
  // The workspace brings its own stored forecasts, so only a scenario file needs one fetched.
  const needsFetch = scenarioPath !== undefined && inputs.scenario.weather.kind === 'forecast';
  if (forecast.length === 0 && !needsFetch) return inputs;
  const { withForecasts } = await import('./forecast-input');
  const files = forecast.map((path) => readUserFile(path));
  return withForecasts(inputs, files);
}

/** Reads the scenario and element files that were named. With no scenario file, the workspace supplies the rest. */
export async function inputsFrom(
  scenarioPath: string | undefined,
  elements: readonly string[] | undefined,
  span: TimeSpan,
): Promise<PlanningInputs> {
  if (scenarioPath === undefined) {
    const inputs = await withServices((services) => workspaceInputs(services, span));
    return elements
      ? { ...inputs, ...planningInputs(homeFolder(), inputs.scenario, readSatellites(elements)) }
      : inputs;
  }
  const scenario = readScenarioFile(scenarioPath);
  const inputs = planningInputs(homeFolder(), scenario, readSatellites(elements ?? []));
  const isAllDesigned = scenario.links.every((link) =>
    inputs.satellites.some(({ noradId }) => noradId === link.noradId),
  );
  if (!elements && !isAllDesigned)
    throw new InputError(
      'A scenario file needs orbital elements too. Name a TLE or OMM file with --elements.',
    );
  return inputs;
}
