import { Option } from 'commander';
import type { Command } from 'commander';
import type { ImportFlags } from './import.ts';
import { addModelCommands } from './model-commands.ts';
import { INPUT, ofProject, printsJson, PROJECT, readsInput } from './options.ts';

interface Flags {
  json?: boolean;
}

function addSnapshotCommands(program: Command): void {
  ofProject(program.command('commit'), 'take a snapshot of the items, annotations and ontology')
    .requiredOption('-m, --message <name>', 'its name')
    .action(async (root: string, flags: Flags & { message: string }) =>
      (await import('./snapshots.ts')).takeSnapshot(root, flags),
    );
  ofProject(
    program.command('checkout'),
    'go back, or forward, to a snapshot; work that none holds gets one first',
  )
    .argument('<name>')
    .option('--item <key>', 'roll back this item alone')
    .action(async (root: string, name: string, flags: Flags & { item?: string }) =>
      (await import('./snapshots.ts')).goTo(root, name, flags),
    );
  ofProject(program.command('log'), 'list the snapshots').action(async (root: string, flags: Flags) =>
    (await import('./snapshots.ts')).log(root, flags),
  );
  ofProject(program.command('status'), 'what changed since the last snapshot').action(
    async (root: string, flags: Flags) => (await import('./snapshots.ts')).status(root, flags),
  );
}

function addSourceCommands(source: Command): void {
  readsInput(source.command('add'))
    .description('import a dataset under a name; "import" has more options')
    .argument('<project>', PROJECT)
    .argument('<input>', INPUT)
    .option('--name <name>')
    .action(async (root: string, input: string, flags: ImportFlags) =>
      (await import('./import.ts')).importCommand(root, input, { ...flags, as: 'truth' }),
    );
  ofProject(source.command('list'), 'list them').action(async (root: string, flags: Flags) =>
    (await import('./sources.ts')).list(root, flags),
  );
  ofProject(source.command('refresh'), "take in what changed in a source's files")
    .argument('[name]', 'by default all')
    .option('--replace-edits', 'even on images edited in Plumbline')
    .action(async (root: string, name: string | undefined, flags: Flags) =>
      (await import('./sources.ts')).refresh(root, name, flags),
    );
  ofProject(source.command('remove'), 'take out what a source alone brought; its files stay')
    .argument('<name>')
    .action(async (root: string, name: string, flags: Flags) =>
      (await import('./sources.ts')).remove(root, name, flags),
    );
}

export function addProjectCommands(program: Command): void {
  addSnapshotCommands(program);
  addSourceCommands(
    program.command('source').description("add, list, refresh and remove a project's sources"),
  );
  ofProject(program.command('restore'), 'replace a damaged database with its newest sound backup')
    .option('--force', 'even if no damage is found')
    .action(async (root: string, flags: Flags) => (await import('./restore.ts')).restore(root, flags));
  addModelCommands(program);
  printsJson(program.command('plugins'))
    .description("list your plugins and a project's, and trust those")
    .argument('[project]', PROJECT)
    .option('--trust', "let the project's plugins run, until they change")
    .addOption(new Option('--distrust', 'take that back').conflicts('trust'))
    .action(async (root: string | undefined, flags: Flags) =>
      (await import('./plugins.ts')).plugins(root, flags),
    );
}
