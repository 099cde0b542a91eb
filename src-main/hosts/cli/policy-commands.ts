import { Argument, type Command, Option } from 'commander';
import { withLogMapping } from './measurement-commands';
import { numberIn, repeated, SCENARIO_HELP, withLinkChoice, withWindow } from './options';

function withLoop(command: Command): Command {
  return withLinkChoice(withWindow(command))
    .argument('[scenario]', SCENARIO_HELP)
    .addOption(
      new Option('--sites <half>', 'made-up links at built-in sites, in place of a scenario').choices([
        'training',
        'held-out',
      ]),
    )
    .option('--seed <number>', 'of the weather and the noise', numberIn(0, 2 ** 32 - 1), 1)
    .option('--step-s <seconds>', 'between decisions (default: 1)', numberIn(1, 60))
    .option('--delay-s <seconds>', 'of the feedback, beside the light time (default: 1)', numberIn(0, 60))
    .option('--noise-db <dB>', 'of the estimator (default: 0.3)', numberIn(0, 5))
    .option('--implementation-loss-db <dB>', "on top of the link's own (default: 0)", numberIn(0, 30))
    .option('--rainy-percent <percent>', 'of the episodes (default: 25)', numberIn(0, 100));
}

export function addPolicyCommands(program: Command): void {
  const policy = program
    .command('policy')
    .description('closed-loop ACM: compare policies, train agents, or serve the environment');
  withLogMapping(withLoop(policy.command('evaluate')))
    .description('fly every policy through the same episodes')
    .option('--episodes <count>', 'how many', numberIn(1, 20_000), 200)
    .option('--agent <file>', 'a trained agent to enter too; may be repeated', repeated)
    .option('--log <file>', "a receiver's log, in place of simulated weather; may be repeated", repeated)
    .action(async (scenario, options) => (await import('./policy')).evaluate(scenario, options));
  withLoop(policy.command('train').addArgument(new Argument('<method>').choices(['dqn', 'ppo'])))
    .description('train an agent, and tune the classical policies on the same episodes')
    .option('--steps <count>', 'decisions to learn from', numberIn(1000, 1e8), 500_000)
    .option('--output <file>', 'write it here instead of to the workspace')
    .action(async (method, scenario, options) => (await import('./policy')).train(method, scenario, options));
  withLoop(policy.command('env'))
    .description('serve the environment as JSON lines on standard input and output')
    .option('--history <count>', 'reports in each observation (default: 16)', numberIn(1, 600))
    .action(async (scenario, options) => (await import('./policy')).serveEnvironment(scenario, options));
}
