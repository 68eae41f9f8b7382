// The ways in which data gets into a project: opening its folder, importing, and importing again.
import path from 'node:path';
import { UserError } from '../../shared/errors.ts';
import { TRUTH_LAYER_ID } from '../../shared/model/records.ts';
import type { ImportReport } from '../../shared/model/reports.ts';
import { warning } from '../../shared/model/reports.ts';
import { firstFree, listSome } from '../../shared/text.ts';
import { withoutExtension } from '../formats/files/paths.ts';
import { images } from '../formats/media-folder.ts';
import { isZipFile, locateInput } from '../formats/reading/input.ts';
import type { Input } from '../formats/reading/input.ts';
import type { ReadOptions } from '../formats/reading/read-dataset.ts';
import type { Task } from '../jobs/task.ts';
import { allLayers, layerById, layerNamed, listLayers } from '../project/records/layers.ts';
import { existingProjectFolder, projectRoot } from '../project/location.ts';
import { mostMedia } from '../project/records/media.ts';
import { reading } from '../project/project.ts';
import type { Project } from '../project/project.ts';
import { listSources, PROJECT_FORMAT } from '../project/records/sources.ts';
import { isWithin, statOf } from '../system/disk.ts';
import { catchUp } from './catch-up.ts';
import { importFiles, importProject } from './import-dataset.ts';
import { withWarnings } from './narrow.ts';
import { withProjectInput } from './project-input.ts';
import type { ImportOptions } from './save-import.ts';
import { unpackBeside, unpackInto } from './unpack.ts';
import { withNewOrOldProject, withProject } from './with-project.ts';

export type Watch = Pick<ReadOptions, 'onDetected' | 'onItem'>;

export interface ImportRequest extends Partial<Omit<ImportOptions, 'layer' | 'isRefresh'>> {
  /** The folder that holds, or will hold, the project. */
  root: string;
  input: string;
  as: 'truth' | 'prelabels' | 'predictions';
  layer?: string;
  from?: string;
  slice?: string;
}

/** After the file, or with its folder where another file has that name: trainers call every run's output the same. */
function runNameFor(project: Project, given: string, { root, focus }: Input): string {
  const isTaken = (name: string): boolean => {
    const id = allLayers(project).find((layer) => layer.name === name)?.id;
    return (
      id !== undefined &&
      !listSources(project).some(
        (each) =>
          each.layerId === id &&
          (isZipFile(given)
            ? each.name === path.basename(given)
            : each.root === root && each.focus === focus),
      )
    );
  };
  const { dir, base } = path.parse(path.resolve(given));
  const name = withoutExtension(base);
  return isTaken(name) ? firstFree(`${path.basename(dir)} ${name}`, isTaken, ' ') : name;
}

function layerFor(
  project: Project,
  { as, layer, input }: ImportRequest,
  located: Input,
): ImportOptions['layer'] {
  if (as !== 'truth') return { name: layer ?? runNameFor(project, input, located), kind: as };
  const truth = layerNamed(project, undefined);
  return layer === undefined || layer === truth.name ? truth : { name: layer, kind: 'annotator' };
}

/** Of another project: its layer of the same name if it has one, and else its truth. */
async function importOther(
  project: Project,
  root: string,
  { where, slice, ...options }: ImportOptions & { slice?: string },
  task: Task,
): Promise<ImportReport | undefined> {
  const others = (await reading(root, listLayers))
    .filter(({ kind, annotations }) => kind === 'annotator' && annotations > 0)
    .map(({ name }) => name);
  const layer = others.find((name) => name === options.layer.name);
  const which =
    layer === undefined
      ? `Only its truth was read, and not its layers ${listSome(others)}. To read one, import into a layer of the same name.`
      : `Its layer "${layer}" was read, and not its truth.`;
  const imported = await withProjectInput(
    root,
    { task, where, slice, layer },
    async ({ dataset, notices, stored }) =>
      importProject(
        project,
        root,
        {
          dataset,
          notices: withWarnings(notices, others.length > 0 ? [warning(which)] : []),
        },
        // With the slice, as one query.
        { ...options, where: stored?.filter?.query },
        task,
      ),
  );
  return imported?.value;
}

export function importInto(request: ImportRequest, task: Task, watch: Watch = {}): Promise<ImportReport> {
  const { input: given, from, replaceEdits, where, slice, mode, match, labelMap } = request;
  const root = projectRoot(request.root);
  // Before anything is created, so that a mistyped input leaves nothing behind.
  const located = locateInput(path.basename(given) === '.plumbline' ? projectRoot(given) : given);
  return withNewOrOldProject(root, async (project) => {
    const name = request.name ?? path.basename(path.resolve(given));
    const isOpening = request.isOpening ?? listSources(project).length === 0;
    const options = {
      name,
      layer: layerFor(project, request, located),
      replaceEdits,
      isOpening,
      mode,
      match,
      labelMap,
    };
    await catchUp(project, task);
    if (
      located.root !== root &&
      located.focus === undefined &&
      from === undefined &&
      existingProjectFolder(located.root)
    ) {
      const imported = await importOther(project, located.root, { ...options, where, slice }, task);
      if (imported) return imported;
    }
    if (slice !== undefined) throw new UserError(`${given}: Only a project has slices. Use --where instead.`);
    const input = isZipFile(given) ? { root: await unpackInto(project, given, task) } : located;
    return importFiles(project, input, { ...options, ...watch, from, where }, task);
  });
}

/** More files than this are not looked at while someone waits for the window. */
const MANY_FILES = 2000;

/** Makes or updates the project for a path, and returns its root. `isFollowed` says that a watcher will catch up next. */
export async function prepareProject(
  given: string,
  task: Task,
  watch: Watch = {},
  isFollowed = false,
): Promise<string> {
  const input = isZipFile(given)
    ? { root: await unpackBeside(given, task) }
    : locateInput(statOf(given)?.isDirectory() ? projectRoot(given) : given);
  await withNewOrOldProject(input.root, async (project) => {
    const isOwn = ({ root, layerId }: Input & { layerId: number }): boolean =>
      layerId === TRUTH_LAYER_ID && isWithin(project.root, root);
    const isImported = listSources(project).some(isOwn);
    if (!(isImported && isFollowed && mostMedia(project) > MANY_FILES)) await catchUp(project, task);
    if (isImported) return;
    const options = { name: path.basename(input.focus ?? input.root), layer: layerNamed(project, undefined) };
    await importFiles(project, input, { ...options, ...watch, isOpening: true, allowEmpty: true }, task);
  });
  return input.root;
}

export function reimport(
  root: string,
  sourceId: number,
  replaceEdits: boolean,
  task: Task,
): Promise<ImportReport> {
  return withProject(root, async (project) => {
    await catchUp(project, task);
    const source = listSources(project).find(({ id }) => id === sourceId);
    const layer = source && layerById(project, source.layerId);
    if (!source || !layer) throw new UserError('That source is no longer in the project.', 'not-found');
    const options = { ...source.settings, name: source.name, layer, replaceEdits, isRefresh: true };
    if (source.format === PROJECT_FORMAT) {
      const imported = await importOther(project, source.root, options, task);
      if (imported) return imported;
    }
    const from = source.format === images.id ? undefined : source.format;
    return importFiles(project, source, { ...options, from }, task);
  });
}
