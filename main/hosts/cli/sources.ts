import path from 'node:path';
import { formatCount } from '../../../shared/text.ts';
import { reimport } from '../../operations/import-into.ts';
import { layerById } from '../../project/records/layers.ts';
import { reading } from '../../project/project.ts';
import { removeSource, sourceNamed } from '../../project/importing/remove-source.ts';
import { listSources } from '../../project/records/sources.ts';
import { inProject, printChange, requireProject } from './in-project.ts';
import type { ProjectFlags } from './in-project.ts';
import { printJson, remarkOn, say, table, terminalTask } from './terminal.ts';

export async function list(root: string, { json }: ProjectFlags): Promise<void> {
  const sources = await reading(requireProject(root), (project) =>
    listSources(project).map(({ id, name, format, layerId, root: folder, focus = '', report }) => ({
      id,
      name,
      format,
      layer: layerById(project, layerId)?.name ?? '',
      items: report?.items ?? 0,
      path: path.join(folder, focus),
    })),
  );
  if (json) printJson({ sources });
  else
    say(
      table(
        ['Source', 'Format', 'Layer', 'Items', 'Path'],
        sources.map((each) => [each.name, each.format, each.layer, each.items, each.path]),
      ),
    );
}

export async function refresh(
  given: string,
  name: string | undefined,
  { json, replaceEdits = false }: ProjectFlags & { replaceEdits?: boolean },
): Promise<void> {
  const [root, task] = [requireProject(given), terminalTask()];
  const sources = await reading(root, (project) =>
    name === undefined ? listSources(project) : [sourceNamed(project, name)],
  );
  const reports: object[] = [];
  for (const { id } of sources) {
    const report = await reimport(root, id, replaceEdits, task);
    remarkOn(report.notices);
    reports.push({ ...report, notices: report.notices.listed });
    if (!json)
      say(
        `${report.source}: ${formatCount(report.addedItems)} new, ${formatCount(report.updatedItems)} updated.`,
      );
  }
  if (json) printJson({ sources: reports });
}

export const remove = async (root: string, name: string, { json }: ProjectFlags): Promise<void> =>
  printChange(
    await inProject(root, {}, ({ project }) => removeSource(project, sourceNamed(project, name).id)),
    json,
  );
