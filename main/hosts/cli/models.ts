import { describeRun, layerFor } from '../../../shared/model/models.ts';
import { launcherFor, LAUNCHERS } from '../../models/launcher.ts';
import { addModel } from '../../models/models.ts';
import { runModel } from '../../models/run-model.ts';
import { listModels, removeModel } from '../../project/documents/models.ts';
import { reading } from '../../project/project.ts';
import { parsePairs } from './declared-options.ts';
import { inProject, requireProject } from './in-project.ts';
import type { ProjectFlags } from './in-project.ts';
import { printJson, remark, say, table } from './terminal.ts';

export interface ModelFlags extends ProjectFlags {
  name: string;
  launcher?: string;
  option?: string[];
  model: string;
  tile?: number;
  as: 'predictions' | 'prelabels';
}

export async function add(
  root: string,
  file: string,
  { name, launcher, option, json }: ModelFlags,
): Promise<void> {
  const { id, options } = launcherFor(file, launcher);
  const model = await inProject(root, {}, ({ project }) =>
    addModel(project, { name, file, launcher: id, options: parsePairs(id, options, option) }),
  );
  if (json) printJson(model);
  else say(`Added the model "${name}": ${model.about}.`);
}

export async function list(root: string, { json }: ProjectFlags): Promise<void> {
  const models = await reading(requireProject(root), listModels);
  if (json) return printJson({ models });
  say(
    models.length > 0
      ? table(
          ['Model', 'Is', 'File'],
          models.map(({ name, about, file }) => [name, about, file]),
        )
      : 'There are no models.',
  );
  for (const { id, help, options } of LAUNCHERS)
    say(
      [
        `\nThe launcher ${id}: ${help}`,
        ...options.map(
          (each) =>
            `  --option ${each.name}=…  ${each.help}${each.choices ? `: ${each.choices.join(', ')}` : ''}`,
        ),
      ].join('\n'),
    );
}

export async function remove(root: string, name: string, { json }: ProjectFlags): Promise<void> {
  await inProject(root, {}, ({ project }) => removeModel(project, name));
  if (json) printJson({ name });
  else say(`Removed the model "${name}".`);
}

export async function run(
  root: string,
  { model, as, tile, layer = layerFor(model, as), ...flags }: ModelFlags,
): Promise<void> {
  const done = await inProject(root, flags, ({ project, filter, task }) =>
    runModel(project, { model, as, layer, filter, tile }, task),
  );
  for (const failure of done.failures) remark(`skipped: ${failure}`);
  if (flags.json) printJson({ ...done, layer });
  else say(describeRun(done, layer));
}
