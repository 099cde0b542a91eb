import type { Command } from 'commander';
import { withLogMapping } from './measurement-commands';
import { numberIn, repeated, withJson, withLinkChoice } from './options';

export function addWorkspaceCommands(program: Command): void {
  withLogMapping(withLinkChoice(withJson(program.command('import'))))
    .description('add element files, scenarios or logs to the workspace')
    .argument('<files...>')
    .option('--scenario', 'the files are scenarios; the last one is opened')
    .option('--logs', "the files are receivers' logs")
    .action(async (files, options) => (await import('./import')).importFiles(files, options));

  const workspace = program.command('workspace').description('move the whole workspace between computers');
  withJson(workspace.command('export'))
    .description('write it to a new file')
    .argument('<file>')
    .action(async (file, options) => (await import('./transfer')).exportTo(file, options));
  withJson(workspace.command('import'))
    .description('replace it with the file, after backing it up')
    .argument('<file>')
    .action(async (file, options) => (await import('./transfer')).importFrom(file, options));

  program
    .command('serve')
    .description('serve the app to a browser on this computer, and print the link')
    .option('--port <port>', 'port on 127.0.0.1 (default: any free one)', numberIn(0, 65_535))
    .option(
      '--follow <file>',
      'a log that a receiver appends to, for the Live screen to offer; may be repeated',
      repeated,
    )
    .action(async ({ port = 0, follow }: { port?: number; follow?: string[] }) => {
      const { startServer } = await import('../server/serve');
      process.stdout.write(`${await startServer(Math.trunc(port), follow)}\n`);
      process.stderr.write('Open this link in a browser. Press Ctrl+C to stop.\n');
    });
}
