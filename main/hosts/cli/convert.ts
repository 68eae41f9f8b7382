import { UserError } from '../../../shared/errors.ts';
import type { Dataset } from '../../../shared/model/dataset.ts';
import type { JsonObject } from '../../../shared/model/json.ts';
import type { ExportPlan, ExportSettings, Loss, Notices } from '../../../shared/model/reports.ts';
import { counted } from '../../../shared/text.ts';
import { exportFormats, writableFormat } from '../../formats/registry.ts';
import { formatRows } from '../../formats/table.ts';
import { candidateVariants } from '../../formats/writing/write-dataset.ts';
import type { Task } from '../../jobs/task.ts';
import { exportDataset } from '../../operations/export-dataset.ts';
import { openInput } from '../../operations/open-input.ts';
import type { InputOptions, OpenInput } from '../../operations/open-input.ts';
import { projectRoot } from '../../project/location.ts';
import { parsePairs } from './declared-options.ts';
import { EXIT, printJson, remark, remarkOn, say, table, terminalTask } from './terminal.ts';

export interface WriteFlags extends ExportSettings {
  out?: string;
  option?: string[];
  dryRun?: boolean;
  strict?: boolean;
  overwrite?: boolean;
  update?: boolean;
  json?: boolean;
}

export interface ConvertFlags extends InputOptions, WriteFlags {
  label?: Record<string, string>;
  save?: string;
}

const withExample = ({ message, count, items: [first] }: Loss): string =>
  first === undefined ? message : `${message}; ${count > 1 ? 'for example ' : ''}in ${first}`;

const failsStrict = (plan: ExportPlan, notices: Notices): boolean => plan.losses.length + notices.skipped > 0;

function remarkOnLosses(plan: ExportPlan): void {
  for (const loss of plan.losses) remark(`loss: ${withExample(loss)}`);
  for (const note of plan.notes) remark(`note: ${withExample(note)}`);
}

function describe({ items, annotations, format, variant, changedFiles }: ExportPlan, out?: string): string {
  const what = `${counted(items, 'item')} and ${counted(annotations, 'annotation')} as ${format} (${variant})`;
  if (out === undefined) return what;
  return `Wrote ${what} to ${out}${changedFiles === undefined ? '' : `, in which ${counted(changedFiles, 'file')} changed`}.`;
}

/** Before a long read, which a slip should not have to wait for. */
export function checkWriteFlags(flags: WriteFlags): void {
  if (flags.format) candidateVariants(flags);
  if (!flags.out && !flags.dryRun) throw new UserError('Say where to write with -o OUT, or use --dry-run.');
  if (flags.update && /\.zip$/i.test(flags.out ?? ''))
    throw new UserError('--update needs a folder, not a zip.');
}

const optionsOf = ({ format, option }: WriteFlags): JsonObject =>
  parsePairs(format, writableFormat(format).options ?? [], option);

/** Without -f, what is written is what was read. */
export function inSourceFormat<Flags extends WriteFlags>(flags: Flags, { origin }: Dataset): Flags {
  return {
    ...flags,
    format: flags.format ?? exportFormats().find(({ id }) => id === origin?.format)?.id ?? 'datumaro',
  };
}

/** Writes it and says what came of that. `more` joins the JSON. */
export async function writeOut(
  opened: OpenInput,
  flags: WriteFlags,
  task: Task,
  more: object = {},
): Promise<boolean> {
  const { out, dryRun, strict, overwrite = false, update } = flags;
  const { notices } = opened;
  const approve = (plan: ExportPlan): boolean => (
    remarkOnLosses(plan),
    !(strict && failsStrict(plan, notices))
  );
  const destination = dryRun || !out ? undefined : { out, overwrite, updates: update };
  const { plan, written } = await exportDataset(
    opened,
    { ...flags, options: optionsOf(flags), destination, approve },
    task,
  );

  const refused = strict && failsStrict(plan, notices);
  if (refused) process.exitCode = EXIT.gateFailed;
  if (refused) remark('error: Nothing was written, because --strict allows no loss and no skipped row.');
  const lost = plan.losses.length > 0 ? 'with the losses above' : 'with nothing lost';
  if (flags.json)
    printJson({ ...plan, written, out: written ? out : undefined, notices: notices.listed, ...more });
  else if (!refused) say(written ? describe(plan, out) : `Would write ${describe(plan)}, ${lost}.`);
  return written;
}

export async function convert(
  input: string,
  { label: labelMap, save, ...flags }: ConvertFlags,
): Promise<void> {
  const { format, variant, saveMedia, media, split, seed, layer, where, slice, snapshot, out = '' } = flags;
  checkWriteFlags(flags);
  const saving = save === undefined ? undefined : await import('../../operations/saved-export.ts');
  saving?.requireSavable(projectRoot(input), out);
  const task = terminalTask();
  const written = await openInput(input, { ...flags, followsDisk: true }, task, (opened) => {
    remarkOn(opened.notices);
    return writeOut(opened, { ...flags, labelMap, update: flags.update || save !== undefined }, task);
  });
  if (written && save !== undefined)
    await saving?.remember(projectRoot(input), {
      name: save,
      out,
      format,
      variant,
      saveMedia,
      media,
      labelMap,
      split,
      seed,
      layer,
      where,
      slice,
      snapshot,
      options: optionsOf(flags),
    });
}

export async function reexport(
  root: string,
  name: string | undefined,
  { json }: { json?: boolean },
): Promise<void> {
  const { exportAgain } = await import('../../operations/saved-export.ts');
  const { saved, plan } = await exportAgain(projectRoot(root), name, terminalTask());
  remarkOnLosses(plan);
  if (json) printJson({ ...plan, name: saved.name, out: saved.out });
  else say(describe(plan, saved.out));
}

export function listFormats({ json }: { json?: boolean }): void {
  const rows = formatRows();
  if (json) printJson({ formats: rows });
  else {
    const cells = rows.map(({ format, variant, holds }) => [format, variant, holds.replaceAll('`', '')]);
    say(table(['Format', 'Variant', 'Holds'], cells));
    for (const { id, options = [] } of exportFormats())
      for (const { name, help } of options) say(`${id} takes --option ${name}=VALUE: ${help}`);
  }
}
