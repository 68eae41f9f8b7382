import { Option } from 'commander';
import type { Command } from 'commander';
import { FIX_TYPES } from '../../../shared/model/audit.ts';
import { STATUSES } from '../../../shared/model/workflow.ts';
import type { AuditFlags } from './audit.ts';
import type { EditFlags } from './edit.ts';
import type { FixFlags } from './fix.ts';
import type { ProjectFlags } from './in-project.ts';
import type { ListFlags } from './list.ts';
import { narrows, ofProject, readsItems, wholeNumber } from './options.ts';
import type { StatsFlags } from './stats.ts';

function addReadingCommands(program: Command): void {
  readsItems(program.command('list'))
    .description('print the items that pass a query')
    .option('--columns <fields>', 'fields to print after the key, such as subset,objects,meta.camera')
    .option('--sort <field>', 'a field to order by; --sort=-area puts the highest first')
    .option('--limit <number>', 'print no more than this many', wholeNumber)
    .action(async (input: string, flags: ListFlags) => (await import('./list.ts')).list(input, flags));

  readsItems(program.command('stats'))
    .description('class balance, sizes, positions, channel means and more')
    .option('--no-image-stats', 'do not decode the images')
    .action(async (input: string, flags: StatsFlags) => (await import('./stats.ts')).stats(input, flags));

  readsItems(program.command('audit'))
    .description('find broken images, copies, leaks, bad shapes and doubtful labels')
    .addOption(
      new Option('--fail-on <severity>', 'exit 1 on a finding this severe or worse').choices([
        'error',
        'warning',
        'info',
      ]),
    )
    .option(
      '--predictions <run>',
      "also rank the labels that a model contradicts: its files, or a project's run",
    )
    .option('--html <file>', 'also write a report with pictures')
    .option('--overwrite', 'let --html replace a file that is not an earlier report')
    .option('--all', 'print every finding, not only the first few of each check')
    .action(async (input: string, flags: AuditFlags) => (await import('./audit.ts')).audit(input, flags));
}

function addChangingCommands(program: Command): void {
  narrows(ofProject(program.command('fix'), "fix or dismiss an audit check's findings, as one step of undo"))
    .argument('<check>', 'such as out-of-bounds')
    .addOption(new Option('--with <fix>', "a fix other than each finding's usual one").choices(FIX_TYPES))
    .option('--id <ids...>', 'only these findings')
    .option('--predictions <run>', 'for the likely-* checks; by default the newest run')
    .option('--media <path>', 'the folder in which to look for images to relink')
    .addOption(new Option('--dismiss', 'dismiss them instead').conflicts(['with', 'media']))
    .action(async (root: string, check: string, flags: FixFlags) =>
      (await import('./fix.ts')).fix(root, check, flags),
    );

  narrows(ofProject(program.command('edit'), 'change many items at once, as one step of undo'))
    .option('--all', 'every item; without it, --where or --slice is needed')
    .option('--relabel <label>', 'give this label to the objects that the query is about')
    .option('--delete-objects', 'delete the objects that the query is about')
    .option('--tag <label>', 'add a tag')
    .option('--untag <label>', 'take a tag away')
    .option('--subset <name>', 'move to a subset')
    .addOption(new Option('--status <status>', 'set the status').choices(STATUSES))
    .option('--remove', 'remove from the project; the files stay')
    .action(async (root: string, flags: EditFlags) => (await import('./edit.ts')).edit(root, flags));

  for (const direction of ['undo', 'redo'] as const) {
    ofProject(program.command(direction), `${direction} the last step in a project`).action(
      async (root: string, flags: ProjectFlags) =>
        (await import('./edit.ts')).reverseStep(root, direction, flags),
    );
  }

  ofProject(
    program.command('metadata'),
    'add columns from a CSV or JSON file to the items that its rows name',
  )
    .argument('<file>', 'CSV, TSV, JSON or NDJSON')
    .option('--key-column <name>', 'the column that names the items, instead of detecting it')
    .action(async (root: string, file: string, flags: ProjectFlags & { keyColumn?: string }) =>
      (await import('./metadata.ts')).metadata(root, file, flags),
    );
}

function addSliceCommands(slice: Command): void {
  narrows(ofProject(slice.command('save'), 'save a query under a name'))
    .argument('<name>')
    .option('--fixed', "keep today's items instead of the query")
    .option('--overwrite', 'replace a slice of that name')
    .action(async (root: string, name: string, flags: ProjectFlags) =>
      (await import('./slice.ts')).save(root, name, flags),
    );
  ofProject(slice.command('list'), 'list the slices and their sizes').action(
    async (root: string, flags: ProjectFlags) => (await import('./slice.ts')).list(root, flags),
  );
  ofProject(slice.command('remove'), 'delete a slice; its items stay')
    .argument('<name>')
    .action(async (root: string, name: string, flags: ProjectFlags) =>
      (await import('./slice.ts')).remove(root, name, flags),
    );
}

function addKeyCommands(keys: Command): void {
  ofProject(keys.command('assign'), 'give items global keys or external ids')
    .argument('<file>', 'CSV or JSON with the columns key, and global_key or external_id')
    .action(async (root: string, file: string, flags: ProjectFlags) =>
      (await import('./keys.ts')).assign(root, file, flags),
    );
  ofProject(keys.command('lookup'), 'find items by global key')
    .argument('<keys...>')
    .option('--external-id', 'find them by external id instead')
    .action(async (root: string, values: string[], flags: ProjectFlags) =>
      (await import('./keys.ts')).lookUp(root, values, flags),
    );
}

export function addExploreCommands(program: Command): void {
  addReadingCommands(program);
  addChangingCommands(program);
  addSliceCommands(program.command('slice').description('save, list and remove slices'));
  addKeyCommands(program.command('keys').description('assign and look up global keys and external ids'));
}
