import { openInput } from '../../operations/open-input.ts';
import type { InputOptions } from '../../operations/open-input.ts';
import { projectRoot } from '../../project/location.ts';
import { printJson, remarkOn, say, terminalTask } from './terminal.ts';
import { checkWriteFlags, describePlan, formatOptionsOf, remarkOnLosses, writeOut } from './write-out.ts';
import type { WriteFlags } from './write-out.ts';

export interface ConvertFlags extends InputOptions, WriteFlags {
  label?: Record<string, string>;
  save?: string;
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
      options: formatOptionsOf(flags),
    });
}

export async function reexport(
  root: string,
  name: string | undefined,
  { json }: { json?: boolean },
): Promise<void> {
  const { exportAgain } = await import('../../operations/saved-export.ts');
  const { saved, plan, notices } = await exportAgain(projectRoot(root), name, terminalTask());
  remarkOn(notices);
  remarkOnLosses(plan);
  if (json) printJson({ ...plan, name: saved.name, out: saved.out, notices: notices.listed });
  else say(describePlan(plan, saved.out));
}
