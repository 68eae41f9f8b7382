import { UserError } from '../../../shared/errors.ts';
import type { Step } from '../../../shared/model/options.ts';
import { xmlElement } from '../../formats/files/xml.ts';
import { diffDatasets } from '../../operations/diff.ts';
import { openInput } from '../../operations/open-input.ts';
import type { InputOptions } from '../../operations/open-input.ts';
import { splitSnapshot } from '../../operations/snapshot-path.ts';
import { applySteps, transformNamed, TRANSFORMS } from '../../transforms/index.ts';
import { annotationNode, itemNode } from '../../transforms/item-xml.ts';
import type { XmlNode } from '../../transforms/item-xml.ts';
import { parseDeclared, parserFor } from './declared-options.ts';
import { printDiff } from './diff.ts';
import { printJson, remarkOn, say, terminalTask } from './terminal.ts';
import { checkWriteFlags, inSourceFormat, writeOut } from './write-out.ts';
import type { WriteFlags } from './write-out.ts';

export interface TransformFlags extends InputOptions, WriteFlags {
  transform: string;
  inPlace?: boolean;
  expression?: string;
  mode: string;
}

export type FilterFlags = Omit<TransformFlags, 'filter'> & { filter?: string };

async function run(input: string, step: Step, flags: TransformFlags): Promise<void> {
  if (flags.inPlace && flags.out !== undefined) throw new UserError('Give either -o OUT or --in-place.');
  if (flags.inPlace && (flags.snapshot ?? splitSnapshot(input).snapshot) !== undefined)
    throw new UserError('A snapshot cannot be changed. Check it out first, or give -o OUT.');
  if (flags.inPlace && !flags.dryRun) {
    const [{ inProject, printChange }, { transformProject }] = await Promise.all([
      import('./in-project.ts'),
      import('../../operations/transform-project.ts'),
    ]);
    return printChange(
      await inProject(input, { ...flags, isStrict: true }, ({ project, task, ...scope }) =>
        transformProject(project, { ...scope, step }, task),
      ),
      flags.json,
    );
  }
  checkWriteFlags(flags);
  const task = terminalTask();
  await openInput(input, { ...flags, followsDisk: true }, task, async (opened) => {
    remarkOn(opened.notices);
    if (!flags.dryRun || (flags.format && !flags.inPlace))
      return writeOut(opened, { ...inSourceFormat(flags, opened.dataset), steps: [step] }, task);
    printDiff(diffDatasets(opened.dataset, await applySteps(opened.dataset, [step], task), task), flags);
  });
}

export function transform(input: string, rest: string[], flags: TransformFlags): Promise<void> {
  if (input.startsWith('-'))
    throw new UserError("Name the input first, and the transform's options after it.");
  const { id, options } = transformNamed(flags.transform);
  return run(input, { transform: id, options: parseDeclared(id, options, rest) }, flags);
}

const linesOf = ([name, content]: XmlNode): string[] =>
  xmlElement(name, typeof content === 'string' ? content : content.map(linesOf));

/** Datumaro spells --expression as --filter too. */
export async function filter(input: string, { filter: otherSpelling, ...flags }: FilterFlags): Promise<void> {
  const { expression = otherSpelling, mode, dryRun } = flags;
  const steps = expression === undefined ? [] : [{ transform: 'filter', options: { expression, mode } }];
  if (!dryRun) return run(input, steps[0] ?? { transform: 'filter' }, flags);
  const task = terminalTask();
  await openInput(input, flags, task, async ({ dataset, notices }) => {
    remarkOn(notices);
    const items: string[] = [];
    for (const item of (await applySteps(dataset, steps, task)).items()) {
      const xml = linesOf(
        itemNode(
          item,
          item.annotations.map((each) => annotationNode(each, dataset.labels)),
        ),
      ).join('\n');
      if (flags.json) items.push(xml);
      else say(xml);
    }
    if (flags.json) printJson({ items });
  });
}

export function listTransforms(): void {
  for (const { id, help, options, isForExport } of TRANSFORMS) {
    const flags = parserFor(id, options)
      .helpInformation()
      .replace(/^[^]*?(Options:\n|$)/, '');
    say(`${id}: ${help}${isForExport ? ' Not with --in-place.' : ''}\n${flags}`);
  }
}
