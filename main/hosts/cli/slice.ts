import { UserError } from '../../../shared/errors.ts';
import { TRUTH_LAYER_ID } from '../../../shared/model/records.ts';
import { formatQuery, test } from '../../../shared/query/syntax.ts';
import { counted } from '../../../shared/text.ts';
import { countItems } from '../../project/query/filters.ts';
import { reading } from '../../project/project.ts';
import { deleteSlice, listSlices, saveSlice, sliceNamed } from '../../project/browsing/slices.ts';
import { inProject, requireProject } from './in-project.ts';
import type { ProjectFlags } from './in-project.ts';
import { printJson, say, table } from './terminal.ts';

export async function save(
  root: string,
  given: string,
  flags: ProjectFlags & { fixed?: boolean; overwrite?: boolean },
): Promise<void> {
  const name = given.trim();
  if (name === '') throw new UserError('A slice needs a name.');
  const items = await inProject(root, flags, ({ project, filter, layerId }) => {
    const count = countItems(project, filter, layerId);
    saveSlice(project, {
      name,
      filter,
      layerId,
      isLive: !flags.fixed,
      existing: flags.overwrite ? 'replace' : undefined,
    });
    return count;
  });
  if (flags.json) printJson({ name, items });
  else say(`Saved the slice "${name}", with ${counted(items, 'item')}${flags.fixed ? '' : ' at present'}.`);
}

export async function list(root: string, flags: ProjectFlags): Promise<void> {
  const slices = await reading(requireProject(root), (project) =>
    listSlices(project).map(({ name, query }) => ({
      name,
      query: query ?? null,
      items: countItems(project, { query: formatQuery(test({ name: 'slice' }, '=', name)) }, TRUTH_LAYER_ID),
    })),
  );
  if (flags.json) return printJson({ slices });
  const rows = slices.map(({ name, items, query }) => [name, items, query ?? '(fixed list)']);
  say(slices.length > 0 ? table(['Slice', 'Items', 'Query'], rows) : 'There are no slices.');
}

export async function remove(root: string, name: string, flags: ProjectFlags): Promise<void> {
  await inProject(root, flags, ({ project }) => deleteSlice(project, sliceNamed(project, name).id));
  if (flags.json) printJson({ name });
  else say(`Deleted the slice "${name}".`);
}
