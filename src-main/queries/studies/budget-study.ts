import { InputError } from '../../engine/base/input-error';
import type { UtcMs } from '../../engine/base/units';
import { validityFlags } from '../../engine/budget/atmosphere-rules';
import type { Budget } from '../../engine/budget/graph';
import { interferenceFlags } from '../../engine/budget/interference-flags';
import { bestSignal, linkModes, mostRobust } from '../../engine/budget/ladder';
import type { LinkSetup } from '../../engine/budget/link-setup';
import { type BudgetPoint, leftOutAtPoint, pointBudget } from '../../engine/budget/point-budget';
import { type Solution, solve, spansDecades, sweep, type Trial } from '../../engine/budget/solver';
import { type Pins, TERMS, type TermId } from '../../engine/budget/terms';
import { signalLevels } from '../../engine/budget/usable-level';
import type { ModelFlag } from '../../engine/budget/validity';
import { describeClimate } from '../../engine/climate/site-climate';
import { trajectoryAt } from '../../engine/orbit/orbit-sources';
import { meanAltitudeKm } from '../../engine/orbit/round-earth';
import { uplinkSetup } from '../../engine/pass/pass-setup';
import { linkById, stationById } from '../../engine/scenario/scenario';
import { describeWeather, type Weather } from '../../engine/scenario/weather';
import { buildLinkSetup, type PlanningInputs } from '../../engine/schedule/planning-inputs';
import { findModcod } from '../../engine/waveforms/modcods';
import type { Mode } from '../../engine/waveforms/signal';
import { quoted } from '../../formats/text';
import { type ModeReport, modeReport } from '../schedule/reports';
import { buildWorksheet, type WorksheetTerm } from '../schedule/worksheet';

/** A point of the sky for one link, and optionally something to solve or sweep there. */
export interface BudgetQuestion {
  readonly stationId: string;
  readonly linkId: string;
  readonly elevationDeg: number;
  /** Left out, it is the mean altitude of the satellite's elements nearest `atMs`. */
  readonly orbitAltitudeKm?: number;
  readonly atMs: UtcMs;
  /** Left out, these two are the scenario's case and the best MODCOD that keeps the margin. */
  readonly weather?: Weather;
  readonly modcod?: string;
  readonly isUplink?: boolean;
  readonly pins?: Pins;
  readonly solve?: { readonly input: TermId; readonly output: TermId; readonly target: number };
  readonly sweep?: {
    readonly input: TermId;
    readonly output: TermId;
    readonly from: number;
    readonly to: number;
    readonly points: number;
  };
}

export interface BudgetAnswer extends ModeReport {
  readonly terms: readonly WorksheetTerm[];
  readonly weather: string;
  readonly climate: string;
  readonly flags: readonly ModelFlag[];
  readonly solution?: Solution & { readonly text: string };
  readonly sweep?: {
    readonly input: TermId;
    readonly output: TermId;
    readonly isLog: boolean;
    readonly points: readonly Trial[];
  };
}

function chooseMode(setup: LinkSetup, point: BudgetPoint, name: string | undefined): Mode | undefined {
  const modes = linkModes(setup.link, setup.pins);
  const allowed = name === undefined ? modes : modes.filter(({ modcod }) => modcod === findModcod(name));
  if (name !== undefined && allowed.length === 0)
    throw new InputError(`${quoted(name)} is not one of this link's MODCODs.`);
  if (allowed.length === 0) return undefined;
  const levels = signalLevels(pointBudget(setup, point), setup.link, allowed, 1);
  return bestSignal(allowed, (mode) => levels(mode)[0], setup.link.marginDb) ?? mostRobust(allowed);
}

function quantity(id: TermId, value: number): string {
  const { unit } = TERMS[id];
  const number = unit.startsWith('dB') ? Number(value.toFixed(2)) : Number(value.toPrecision(4));
  return `${number}${unit === '' || unit === '°' ? '' : ' '}${unit}`;
}

function inWords(
  budget: Budget,
  { input, output, target }: NonNullable<BudgetQuestion['solve']>,
  solution: Solution,
): string {
  const inputName = TERMS[input].name;
  const outputName = TERMS[output].name;
  const wanted = `${outputName} = ${quantity(output, target)}`;
  switch (solution.kind) {
    case 'unrelated':
      return `No solution: in this budget ${outputName} does not depend on ${inputName}.`;
    case 'out-of-reach': {
      const [low, high] = TERMS[input].range.map((end) => quantity(input, end));
      return `No solution: no value of ${inputName} from ${low} to ${high} gives ${wanted}. The nearest is ${quantity(output, solution.output)}, at ${quantity(input, solution.input)}.`;
    }
    case 'step':
      return `No exact solution: the model steps over ${wanted} at ${inputName} = ${quantity(input, solution.input)}, where it gives ${quantity(output, solution.output)}.`;
    case 'solved': {
      const others =
        solution.others.length > 0
          ? ` So does ${solution.others.map((other) => quantity(input, other)).join(' or ')}.`
          : '';
      return `${inputName} = ${quantity(input, solution.input)} gives ${wanted} (now ${quantity(input, budget.at(input))} and ${quantity(output, budget.at(output))}).${others}`;
    }
  }
}

export function computeBudget({
  inputs,
  question,
}: {
  inputs: PlanningInputs;
  question: BudgetQuestion;
}): BudgetAnswer {
  const { scenario } = inputs;
  const link = linkById(scenario, question.linkId);
  const asked = {
    ...inputs,
    pins: question.pins,
    scenario: { ...scenario, weather: question.weather ?? scenario.weather },
  };
  const downlink = buildLinkSetup(
    asked,
    stationById(scenario, question.stationId),
    question.weather ? { ...link, objective: undefined } : link,
  );
  const setup = question.isUplink ? { ...uplinkSetup(downlink), pins: question.pins } : downlink;
  const satellite = inputs.satellites.find(({ noradId }) => noradId === link.noradId);
  const orbitAltitudeKm =
    question.orbitAltitudeKm ?? (satellite && meanAltitudeKm(trajectoryAt(satellite, question.atMs)));
  if (orbitAltitudeKm === undefined)
    throw new InputError(
      `There are no elements for satellite ${link.noradId}. Give them, or the orbit's altitude.`,
    );
  const point = { elevationDeg: question.elevationDeg, orbitAltitudeKm };
  const mode = chooseMode(setup, point, question.modcod);
  const budget = pointBudget(setup, point, mode);
  const { solve: wanted, sweep: swept } = question;
  const solution = wanted && solve(budget, wanted.input, wanted.output, wanted.target);
  return {
    ...modeReport(mode ?? null, setup.link),
    terms: buildWorksheet(budget),
    weather: describeWeather(setup.weather),
    climate: describeClimate(setup.climate),
    flags: [
      ...validityFlags(budget, setup.climate, setup.weather),
      ...interferenceFlags(setup),
      ...leftOutAtPoint(setup),
    ],
    solution: solution && { ...solution, text: inWords(budget, wanted, solution) },
    sweep: swept && {
      input: swept.input,
      output: swept.output,
      isLog: spansDecades(swept.from, swept.to),
      points: sweep(budget, swept.input, swept.output, swept.from, swept.to, swept.points),
    },
  };
}
