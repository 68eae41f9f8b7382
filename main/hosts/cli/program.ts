import fs from 'node:fs';
import { Command, CommanderError, InvalidArgumentError } from 'commander';
import { packagePath } from '../../system/entries.ts';
import { failureOf } from '../../system/failure.ts';
import { addEvaluationCommands } from './evaluation-commands.ts';
import { addExchangeCommands } from './exchange-commands.ts';
import { addExploreCommands } from './explore-commands.ts';
import type { InfoFlags } from './info.ts';
import { addOperationCommands } from './operation-commands.ts';
import { INPUT, readsItems } from './options.ts';
import { addProjectCommands } from './project-commands.ts';
import { EXIT, remark } from './terminal.ts';

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InvalidArgumentError('Use a number from 0 to 65535.');
}

// Each command is loaded only when it runs, because start-up counts in every conversion.
function buildProgram(): Command {
  const { version } = JSON.parse(fs.readFileSync(packagePath('package.json'), 'utf8')) as { version: string };
  const program = new Command('plumbline')
    .description(
      'Label, audit and convert datasets and evaluate models on them, offline. Without a command, opens the window.',
    )
    .version(version)
    .exitOverride()
    .showHelpAfterError('Run it with --help to see what it takes.')
    .argument('[path]', INPUT)
    .action(async (path?: string) => (await import('./open-window.ts')).openWindow(path));

  program
    .command('serve')
    .description('serve the app on loopback and print its address')
    .argument('[path]', INPUT)
    .option('--port <number>', 'the port; 0 picks a free one', parsePort)
    .action(async (path: string | undefined, { port }: { port?: number }) => {
      await (await import('./serve.ts')).serve(path, port);
    });

  addExchangeCommands(program);

  readsItems(program.command('info'))
    .description('count items, annotations, labels and subsets')
    .action(async (input: string, flags: InfoFlags) => (await import('./info.ts')).info(input, flags));

  addExploreCommands(program);
  addEvaluationCommands(program);
  addOperationCommands(program);
  addProjectCommands(program);
  return program.hook('preAction', async (_, command) => (await import('./plugins.ts')).loadFor(command));
}

export async function run(args: string[]): Promise<void> {
  // A reader such as `head` may leave early, which is no fault of ours.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
  try {
    await buildProgram().parseAsync(args, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : EXIT.unusable;
      return;
    }
    const { code, message } = failureOf(error);
    remark(code === 'cancelled' ? message : `error: ${message}`);
    if (process.env.PLUMBLINE_DEBUG) console.error(error);
    process.exitCode = code === 'cancelled' ? EXIT.cancelled : EXIT.unusable;
  }
}
