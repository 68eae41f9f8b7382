import { UserError } from '../../../shared/errors.ts';
import type { ExportPlan, Loss, Notices } from '../../../shared/model/reports.ts';
import { counted } from '../../../shared/text.ts';
import { candidateVariants } from '../../formats/writing/write-dataset.ts';
import { exportDataset } from '../../operations/export-dataset.ts';
import { openInput } from '../../operations/open-input.ts';
import type { InputOptions } from '../../operations/open-input.ts';
import { EXIT, printJson, remark, remarkOn, say, terminalTask } from './terminal.ts';

export interface ConvertFlags extends InputOptions {
  format: string;
  variant?: string;
  out?: string;
  saveMedia: boolean;
  dryRun?: boolean;
  strict?: boolean;
  overwrite?: boolean;
  json?: boolean;
}

const withExample = ({ message, count, items: [first] }: Loss): string =>
  first === undefined ? message : `${message}; ${count > 1 ? 'for example ' : ''}in ${first}`;

const failsStrict = (plan: ExportPlan, notices: Notices): boolean => plan.losses.length + notices.skipped > 0;

export async function convert(input: string, flags: ConvertFlags): Promise<void> {
  const { format, variant, saveMedia, out, dryRun, strict, overwrite = false } = flags;
  const target = { format, variant, saveMedia };
  // A mistyped format should not have to wait for a long read.
  candidateVariants(target);
  if (!out && !dryRun) throw new UserError('Say where to write with -o OUT, or use --dry-run.');
  const task = terminalTask();

  await openInput(input, { ...flags, followsDisk: true }, task, async (opened) => {
    const { notices } = opened;
    remarkOn(notices);
    const approve = (plan: ExportPlan): boolean => {
      for (const loss of plan.losses) remark(`loss: ${withExample(loss)}`);
      for (const note of plan.notes) remark(`note: ${withExample(note)}`);
      return !(strict && failsStrict(plan, notices));
    };
    const destination = dryRun || !out ? undefined : { out, overwrite };
    const { plan, written } = await exportDataset(opened, { ...target, destination, approve }, task);

    const refused = strict && failsStrict(plan, notices);
    if (refused) process.exitCode = EXIT.gateFailed;
    if (refused) remark('error: Nothing was written, because --strict allows no loss and no skipped row.');
    if (flags.json)
      return printJson({ ...plan, written, out: written ? out : undefined, notices: notices.listed });
    if (refused) return;
    const what = `${counted(plan.items, 'item')} and ${counted(plan.annotations, 'annotation')} as ${plan.format} (${plan.variant})`;
    const lost = plan.losses.length > 0 ? 'with the losses above' : 'with nothing lost';
    say(written ? `Wrote ${what} to ${out}.` : `Would write ${what}, ${lost}.`);
  });
}
