import { accessSync, constants } from 'node:fs';
import { dirname } from 'node:path';
import { createInterface } from 'node:readline';
import { fixed } from '../../common/figures';
import { errorMessage, InputError } from '../../engine/base/input-error';
import { seriesSpan } from '../../engine/compare/series';
import { identifyStationAndLink } from '../../engine/compare/whose-log';
import type { Agent } from '../../engine/policies/agent';
import type { Interval, Standing } from '../../engine/policies/contest';
import { type Loop, loopSchema } from '../../engine/policies/settings';
import type { Half } from '../../engine/policies/world';
import { jsonFileText } from '../../formats/json-file';
import { printable } from '../../formats/text';
import { validated } from '../../formats/validation';
import { readAgentFile } from '../../operations/policies/workspace-policies';
import { oneSeries } from '../../queries/measurements/comparison';
import { type Arena, openArena } from '../../queries/policies/arena';
import { computeContest } from '../../queries/policies/evaluate';
import { RemoteSession } from '../../queries/policies/remote-agent';
import { trainAgent } from '../../queries/policies/train-agent';
import { selectStationsAndLinks } from './choices';
import { inputsFrom, readUserFile, windowFrom, withServices } from './input';
import { flagForField, mappingFrom, namingFlags, readLogs } from './log-input';
import type { LinkChoice, WindowOptions } from './options';
import { print, progress, table, warn, writeOutput } from './output';

interface PolicyOptions extends WindowOptions, LinkChoice {
  readonly sites?: Half;
  readonly seed: number;
  readonly log?: string[];
}

const loopFrom = (options: object): Loop =>
  validated(
    loopSchema,
    Object.fromEntries(Object.entries(options).filter(([key]) => key in loopSchema.shape)),
    ({ field }) => flagForField(field),
  );

async function arenaFrom(scenarioPath: string | undefined, options: PolicyOptions): Promise<Arena> {
  if (options.sites && (scenarioPath || options.log))
    throw new InputError('--sites takes the place of a scenario and of logs. Give one or the other.');
  if (options.sites) return { kind: options.sites };
  if (options.log) {
    const { logs, notes } = await readLogs(options.log, mappingFrom(options));
    warn(notes, 'note');
    const { series } = oneSeries(logs);
    const inputs = await inputsFrom(scenarioPath, options.elements, seriesSpan(series));
    return {
      kind: 'log',
      logs,
      subject: { inputs, ...identifyStationAndLink(inputs, selectStationsAndLinks(inputs, options), series) },
    };
  }
  const window = windowFrom(options);
  const inputs = await inputsFrom(scenarioPath, options.elements, window);
  return {
    kind: 'scenario',
    window,
    inputs: { ...inputs, scenario: { ...inputs.scenario, ...selectStationsAndLinks(inputs, options) } },
  };
}

function intervalText({ value, high }: Interval, decimals: number): string {
  if (high === null) return fixed(value, decimals);
  return `${fixed(value, decimals)} ± ${fixed(high - value, decimals)}`;
}

const standingsText = (title: string, standings: readonly Standing[]): string =>
  table(standings, [
    { title, cell: ({ name }) => name, isText: true },
    { title: 'Mbit/s', cell: (row) => fixed(row.deliveredMbps, 2) },
    { title: 'Outage, %', cell: (row) => fixed(row.outagePercent, 3) },
    { title: 'Switches/min', cell: (row) => fixed(row.switchesPerMinute, 1) },
    { title: 'Of oracle, %', cell: (row) => fixed(row.oraclePercent, 1) },
    { title: 'Gap closed, %', cell: (row) => fixed(row.gapClosedPercent, 0) },
    { title: 'Gain, Mbit/s', cell: (row) => intervalText(row.gainMbps, 2) },
    { title: 'Extra outage, %', cell: (row) => intervalText(row.extraOutagePercent, 3) },
  ]);

export function evaluate(
  scenarioPath: string | undefined,
  options: PolicyOptions & { episodes: number; agent?: string[] },
): Promise<void> {
  return namingFlags(async () => {
    const agents = (options.agent ?? []).map((path) => readAgentFile(readUserFile(path)));
    const trial = {
      loop: loopFrom(options),
      arena: await arenaFrom(scenarioPath, options),
      seed: options.seed,
      agents,
    };
    const contest = computeContest({ ...trial, episodes: Math.round(options.episodes) }, progress('Flying'));
    const { description, isSimulated, episodes, policies, dry, rainy } = contest;
    const rainyCount = episodes.filter(({ isRainy }) => isRainy).length;
    warn(contest.notes);
    print(options, contest, () => {
      const sections = [
        printable(
          `${episodes.length} episodes on ${description}, in a ${isSimulated ? 'simulated' : 'measured'} channel. Gains are over reactive-tuned, with paired 95 % intervals.`,
        ),
        standingsText('All', policies),
      ];
      if (dry.length > 0 && rainy.length > 0) {
        sections.push(standingsText(`Dry (${episodes.length - rainyCount})`, dry));
        sections.push(standingsText(`Rainy (${rainyCount})`, rainy));
      }
      return sections.join('\n\n');
    });
  });
}

export async function train(
  method: Agent['method'],
  scenarioPath: string | undefined,
  options: PolicyOptions & { steps: number; output?: string },
): Promise<void> {
  const { output, seed, steps } = options;
  if (scenarioPath && !output)
    throw new InputError(
      'With a scenario file the workspace is left alone. Name a file for the agent with --output.',
    );
  try {
    if (output) accessSync(dirname(output), constants.W_OK);
  } catch {
    throw new InputError(`${output} cannot be written. Choose another folder.`);
  }
  const agent = trainAgent(
    { method, seed, steps, loop: loopFrom(options), arena: await arenaFrom(scenarioPath, options) },
    progress('Training'),
  );
  if (output) writeOutput(output, jsonFileText(agent));
  else
    await withServices(({ workspace }) => workspace.agents.add({ name: `${method}, seed ${seed}`, agent }));
  const { weights: _weights, ...summary } = agent;
  const { curve, references } = agent;
  print(
    options,
    summary,
    () =>
      `Reward for a second went from ${fixed(curve[0].reward, 4)} to ${fixed(curve.at(-1)?.reward, 4)}; reactive-tuned has ${fixed(references.reactiveTuned, 4)} and the oracle ${fixed(references.oracle, 4)}. Saved to ${output ?? 'the workspace'}.`,
  );
}

export async function serveEnvironment(
  scenarioPath: string | undefined,
  options: PolicyOptions,
): Promise<void> {
  const { source, notes } = openArena(await arenaFrom(scenarioPath, options), loopFrom(options));
  const session = new RemoteSession(source, options.seed);
  const reply = (message: object): boolean => process.stdout.write(`${JSON.stringify(message)}\n`);
  warn(notes);
  for await (const line of createInterface({ input: process.stdin })) {
    if (line.trim() === '') continue;
    try {
      const message: { cmd?: unknown } | null = JSON.parse(line);
      if (message?.cmd === 'close') break;
      reply(session.answer(message));
    } catch (error) {
      reply({ error: errorMessage(error) });
    }
  }
  process.stdin.destroy();
}
