import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { CLI, environment, ROOT } from '../support/processes';
import { DELHI_SCENARIO, freshHome, SAMPLE_DAY, SAMPLE_ELEMENTS } from './home';

const home = freshHome();
const DELHI = [DELHI_SCENARIO, '--elements', SAMPLE_ELEMENTS, ...SAMPLE_DAY];
const evaluate = async (...args) => (await home.run('policy', 'evaluate', ...args, '--json')).json();
const named = ({ policies }, name) => policies.find((policy) => policy.name === name);

it('ships an agent that beats the tuned rule on sites and bands that it has not seen', async () => {
  const contest = await evaluate('--sites', 'held-out', '--seed', '99', '--episodes', '60');
  expect(contest.policies.map(({ name }) => name)).toEqual([
    'fixed',
    'planned',
    'reactive',
    'reactive-tuned',
    'predictive',
    'dqn',
    'ppo',
    'oracle',
  ]);
  expect(named(contest, 'dqn').gainMbps.low).toBeGreaterThan(0);
  expect(named(contest, 'dqn').outagePercent).toBeLessThanOrEqual(
    named(contest, 'reactive-tuned').outagePercent,
  );
  expect([contest.isSimulated, contest.dry.length, contest.rainy.length]).toEqual([true, 8, 8]);
});

it('trains the same agent from the same seed, and enters it', async () => {
  const files = ['a.json', 'b.json'].map((name) => join(home.path, name));
  await Promise.all(
    files.map((file) => home.run('policy', 'train', 'dqn', DELHI, '--steps', '2000', '--output', file)),
  );
  expect(readFileSync(files[0], 'utf8')).toBe(readFileSync(files[1], 'utf8'));
  expect(
    named(await evaluate(DELHI, '--episodes', '1', '--agent', files[0]), 'agent a').deliveredMbps,
  ).toBeGreaterThan(0);
  expect((await home.run('policy', 'evaluate', DELHI, '--agent', DELHI_SCENARIO)).stderr).toMatch(
    /delhi-iss\.json, read as an agent/,
  );
});

it('answers a bad request and goes on', () => {
  const input = [
    '{"cmd":"step","action":1}',
    'nonsense',
    '{"cmd":"reset","seed":4}',
    '{"cmd":"step","action":99}',
    '{"cmd":"step","action":1}',
    '{"cmd":"close"}',
  ].join('\n');
  const replies = execFileSync(process.execPath, [CLI, 'policy', 'env', ...DELHI], {
    input,
    env: environment(home.path),
    encoding: 'utf8',
  })
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(replies.map((reply) => 'error' in reply)).toEqual([true, true, false, true, false]);
  expect(replies[4]).toMatchObject({
    terminated: false,
    truncated: false,
    observation: { action: 1, second: 1 },
  });
});

it("gives the Python example's classical rule the same result as ours", async ({ skip }) => {
  const python = ['python3', 'python'].find((name) => spawnSync(name, ['--version']).status === 0);
  skip(!python, 'needs Python 3');
  const command = [
    join(ROOT, 'resources/agents/example_agent.py'),
    process.execPath,
    CLI,
    'policy',
    'env',
    '--sites',
    'training',
  ];
  const theirs = JSON.parse(execFileSync(python, command, { env: environment(home.path), encoding: 'utf8' }));
  expect(theirs.deliveredMbps).toBeCloseTo(
    named(await evaluate('--sites', 'training', '--episodes', '3'), 'reactive').deliveredMbps,
    6,
  );
});
