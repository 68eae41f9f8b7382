import { counted, formatCount } from '../../../shared/text.ts';
import { launcherFor, LAUNCHERS } from '../../models/launcher.ts';
import { addModel, listModels, removeModel, runModel } from '../../models/models.ts';
import { reading } from '../../project/project.ts';
import { parsePairs } from './declared-options.ts';
import { inProject, requireProject } from './in-project.ts';
import type { ProjectFlags } from './in-project.ts';
import { printJson, say, table } from './terminal.ts';

export interface ModelFlags extends ProjectFlags {
  name: string;
  launcher?: string;
  option?: string[];
  model: string;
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
  else say(`Added the model "${name}". "plumbline model run" runs it.`);
}

export async function list(root: string, { json }: ProjectFlags): Promise<void> {
  const models = await reading(requireProject(root), listModels);
  if (json) return printJson({ models });
  say(
    models.length > 0
      ? table(
          ['Model', 'Launcher', 'File'],
          models.map(({ name, launcher, file }) => [name, launcher, file]),
        )
      : 'There are no models.',
  );
  for (const { id, help, options } of LAUNCHERS)
    say(
      [
        `\nThe launcher ${id}: ${help}`,
        ...options.map((each) => `  --option ${each.name}=…  ${each.help}`),
      ].join('\n'),
    );
}

export async function remove(root: string, name: string, { json }: ProjectFlags): Promise<void> {
  await inProject(root, {}, ({ project }) => removeModel(project, name));
  if (json) printJson({ name });
  else say(`Removed the model "${name}".`);
}

export async function run(root: string, { model, as, layer = model, ...flags }: ModelFlags): Promise<void> {
  const done = await inProject(root, flags, ({ project, filter, task }) =>
    runModel(project, { model, as, layer, filter }, task),
  );
  if (flags.json) return printJson({ ...done, layer });
  const skipped =
    done.skipped > 0 ? ` ${formatCount(done.skipped)} were done before, or have no picture.` : '';
  say(
    `Put ${counted(done.predictions, 'prediction')} on ${counted(done.images, 'image')} into "${layer}".${skipped}`,
  );
}
