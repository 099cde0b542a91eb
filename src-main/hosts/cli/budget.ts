import { termText } from '../../common/figures';
import { InputError } from '../../engine/base/input-error';
import { TERMS } from '../../engine/budget/terms';
import { linkById } from '../../engine/scenario/scenario';
import { type Weather, weatherSchema } from '../../engine/scenario/weather';
import { parseDecimal, quoted } from '../../formats/text';
import { validated } from '../../formats/validation';
import { type BudgetAnswer, type BudgetQuestion, computeBudget } from '../../queries/studies/budget-study';
import { assignmentFrom, pinsFrom, requireOneLink, termFrom } from './choices';
import { inputsFrom } from './input';
import type { LinkChoice, OutputOptions } from './options';
import { print, table, warn, warnOfFlags } from './output';

interface BudgetOptions extends OutputOptions, LinkChoice {
  readonly elevation: number;
  readonly orbitAltitudeKm?: number;
  readonly elements?: string[];
  readonly weather?: string;
  readonly modcod?: string;
  readonly uplink?: boolean;
  readonly pin?: string[];
  readonly solve?: string;
  readonly target?: string;
  readonly sweep?: string;
  readonly show?: string;
}

function weatherFrom(text: string): Weather {
  if (text === 'clear') return { kind: 'clear' };
  const [, number = '', unit] = /^(.*?)\s*(%|mm\/h)$/.exec(text) ?? [];
  const value = parseDecimal(number);
  if (value === undefined)
    throw new InputError(
      `--weather ${quoted(text)} is not "clear", a percentage such as 0.1%, or a rate such as 25mm/h.`,
    );
  return validated(
    weatherSchema,
    unit === '%' ? { kind: 'statistical', percent: value } : { kind: 'rain', rateMmPerH: value },
    () => '--weather',
  );
}

function solveFrom({ solve, target }: BudgetOptions): BudgetQuestion['solve'] {
  if (solve === undefined && target === undefined) return undefined;
  if (solve === undefined || target === undefined)
    throw new InputError('--solve and --target go together: --solve diameterM --target marginDb=3.');
  const [output, [value]] = assignmentFrom('--target', target, 'marginDb=3', [1]);
  return { input: termFrom('--solve', solve), output, target: value };
}

function sweepFrom({ sweep, show }: BudgetOptions, hasModcods: boolean): BudgetQuestion['sweep'] {
  if (sweep === undefined) return undefined;
  const [input, [from, to, points = 21]] = assignmentFrom('--sweep', sweep, 'diameterM=1:5:9', [2, 3]);
  if (!Number.isInteger(points) || points < 2 || points > 1000)
    throw new InputError('--sweep takes from 2 to 1000 points.');
  return {
    input,
    from,
    to,
    points,
    output: termFrom('--show', show ?? (hasModcods ? 'marginDb' : 'cn0DbHz')),
  };
}

function readable({ terms, modcod, weather, climate, solution, sweep }: BudgetAnswer): string {
  const heading = `${modcod ? `${modcod} in` : 'In'} ${weather}. Climate from ${climate}.`;
  const worksheet = table(terms, [
    { title: 'Term', cell: (term) => term.id, isText: true },
    { title: 'Value', cell: (term) => termText(term.unit, Number(term.value)) },
    { title: 'Unit', cell: (term) => term.unit, isText: true },
    {
      title: 'Formula or source',
      cell: (term) => `${term.symbol}${term.inputs.length > 0 ? ' =' : ':'} ${term.formula}`,
      isText: true,
    },
  ]);
  const swept =
    sweep &&
    table(
      sweep.points,
      (['input', 'output'] as const).map((side) => ({
        title: sweep[side],
        cell: (point) => termText(TERMS[sweep[side]].unit, point[side]),
      })),
    );
  return [heading, solution || sweep ? '' : worksheet, solution?.text, swept].filter(Boolean).join('\n\n');
}

export async function budget(scenarioPath: string | undefined, options: BudgetOptions): Promise<void> {
  const atMs = Date.now();
  const { orbitAltitudeKm, elements = orbitAltitudeKm && scenarioPath ? [] : undefined } = options;
  const inputs = await inputsFrom(scenarioPath, elements, { fromMs: atMs, toMs: atMs });
  const ids = requireOneLink(inputs, options);
  const pins = pinsFrom(options.pin);
  const answer = computeBudget({
    inputs,
    question: {
      ...ids,
      atMs,
      pins,
      orbitAltitudeKm,
      elevationDeg: options.elevation,
      modcod: options.modcod,
      isUplink: options.uplink,
      weather: options.weather === undefined ? undefined : weatherFrom(options.weather),
      solve: solveFrom(options),
      sweep: sweepFrom(options, linkById(inputs.scenario, ids.linkId).modcods !== undefined),
    },
  });
  warn(
    Object.keys(pins)
      .filter((id) => !answer.terms.some((term) => term.id === id))
      .map((id) => `This budget has no term ${id}, so holding it does nothing.`),
  );
  warnOfFlags(answer.flags);
  print(options, answer, () => readable(answer));
}
