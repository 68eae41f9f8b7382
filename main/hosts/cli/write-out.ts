// What the commands that write a dataset have in common.
import { UserError } from '../../../shared/errors.ts';
import type { Dataset } from '../../../shared/model/dataset.ts';
import type { JsonObject } from '../../../shared/model/json.ts';
import type { ExportPlan, ExportSettings, Loss, Notices } from '../../../shared/model/reports.ts';
import { counted } from '../../../shared/text.ts';
import { isZipName } from '../../formats/files/zip.ts';
import { exportFormats, writableFormat } from '../../formats/registry.ts';
import { candidateVariants } from '../../formats/writing/write-dataset.ts';
import type { Task } from '../../jobs/task.ts';
import { exportDataset } from '../../operations/export-dataset.ts';
import type { Exported } from '../../operations/export-dataset.ts';
import type { OpenInput } from '../../operations/open-input.ts';
import { parsePairs } from './declared-options.ts';
import { EXIT, printJson, remark, say } from './terminal.ts';

export interface WriteFlags extends ExportSettings {
  out?: string;
  option?: string[];
  dryRun?: boolean;
  strict?: boolean;
  overwrite?: boolean;
  update?: boolean;
  json?: boolean;
}

const withExample = ({ message, count, items: [first] }: Loss): string =>
  first === undefined ? message : `${message}; ${count > 1 ? 'for example ' : ''}in ${first}`;

const failsStrict = (plan: ExportPlan, notices: Notices): boolean => plan.losses.length + notices.skipped > 0;

export function remarkOnLosses(plan: ExportPlan): void {
  for (const loss of plan.losses) remark(`loss: ${withExample(loss)}`);
  for (const note of plan.notes) remark(`note: ${withExample(note)}`);
}

export function describePlan(
  { items, annotations, format, variant, changedFiles }: ExportPlan,
  out?: string,
): string {
  const what = `${counted(items, 'item')} and ${counted(annotations, 'annotation')} as ${format} (${variant})`;
  if (out === undefined) return what;
  return `Wrote ${what} to ${out}${changedFiles === undefined ? '' : `, in which ${counted(changedFiles, 'file')} changed`}.`;
}

/** A note may be of ids or keys that are dropped. */
function verdictOn({ losses, notes }: ExportPlan): string {
  if (losses.length > 0) return 'with the losses above';
  return notes.length > 0 ? 'with no labelling lost' : 'with nothing lost';
}

/** Before a long read, which a slip should not have to wait for. */
export function checkWriteFlags(flags: WriteFlags): void {
  if (flags.format) candidateVariants(flags);
  if (!flags.out && !flags.dryRun) throw new UserError('Say where to write with -o OUT, or use --dry-run.');
  if (flags.update && isZipName(flags.out ?? '')) throw new UserError('--update needs a folder, not a zip.');
}

export const formatOptionsOf = ({ format, option }: WriteFlags): JsonObject =>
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
  opened: Exported & Pick<OpenInput, 'notices'>,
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
    { ...flags, options: formatOptionsOf(flags), destination, approve },
    task,
  );

  const refused = strict && failsStrict(plan, notices);
  if (refused) {
    process.exitCode = EXIT.gateFailed;
    remark('error: Nothing was written, because --strict allows no loss and no skipped row.');
  }
  if (flags.json)
    printJson({ ...plan, written, out: written ? out : undefined, notices: notices.listed, ...more });
  else if (!refused)
    say(written ? describePlan(plan, out) : `Would write ${describePlan(plan)}, ${verdictOn(plan)}.`);
  return written;
}
