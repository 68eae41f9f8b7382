import type { Dataset } from '../../shared/model/dataset.ts';
import { TRUTH_LAYER_ID } from '../../shared/model/records.ts';
import { warning } from '../../shared/model/reports.ts';
import { counted, listSome } from '../../shared/text.ts';
import type { Task } from '../jobs/task.ts';
import { projectAsDataset } from '../project/browsing/as-dataset.ts';
import { layerNamed } from '../project/records/layers.ts';
import { holdsMedia } from '../project/records/media.ts';
import { Project } from '../project/project.ts';
import { rewind } from '../project/history/snapshots.ts';
import { labelFilesOf, listSources, PROJECT_FORMAT, sourceRecords } from '../project/records/sources.ts';
import { catchUp, hasFileChanges } from './catch-up.ts';
import { freshLabelFiles } from './label-files.ts';
import { filterFor, withWarnings } from './narrow.ts';
import type { InputOptions, Narrowing, OpenInput } from './open-input.ts';
import { takeInLeftEdits } from './with-project.ts';

const GLANCED_FILES = 2000;

/** Someone who edits a label file and then converts its folder would otherwise get the old labels unawares. */
function changedLabelFiles(project: Project, most: number): string[] {
  const changed = new Set(sourceRecords(project).flatMap((source) => source.changedFiles));
  for (const { id, root } of listSources(project)) {
    let left = most;
    for (const { path, stamp, hash } of labelFilesOf(project, id)) {
      if (left-- === 0) break;
      for (const now of freshLabelFiles(root, [path], () => stamp)) if (now.hash !== hash) changed.add(path);
    }
  }
  return [...changed];
}

/**
 * Runs `use` on a project's layer. Gives undefined, without calling it, if no import ever finished there.
 * With a task, a copy first catches up with the disk, so that a renamed image is still exported.
 */
export async function withProjectInput<T>(
  root: string,
  {
    layer,
    snapshot,
    task,
    isGlance,
    ...narrowing
  }: Narrowing & Pick<InputOptions, 'layer' | 'snapshot' | 'isGlance'> & { task?: Task },
  use: (input: OpenInput) => Promise<T>,
): Promise<{ value: T } | undefined> {
  takeInLeftEdits(root);
  let project = Project.read(root);
  try {
    if (task && (await hasFileChanges(project, task))) {
      project = await project.intoScratchCopy();
      await catchUp(project, task);
    }
    if (snapshot !== undefined) {
      const copy = (project = await project.intoScratchCopy());
      copy.transaction(() => rewind(copy, snapshot));
    }
    const sources = listSources(project);
    if (sources.length === 0) return undefined;
    const changed =
      snapshot === undefined ? changedLabelFiles(project, isGlance ? GLANCED_FILES : Infinity) : [];
    const what = `${counted(changed.length, 'label file')} changed after the import (${listSome(changed)})`;
    const message = `${what}. The project's annotations were read; import again to take in the changes.`;
    const listed = changed.length > 0 ? [warning(message)] : [];
    const layerId = layerNamed(project, layer).id;
    const { filter, warnings } = filterFor(project, layerId, narrowing);
    let dataset: Dataset | undefined;
    const value = await use({
      // Making it goes through the items, which counting them does not need.
      get dataset() {
        return (dataset ??= projectAsDataset(project, layerId, filter));
      },
      withLayers:
        layerId === TRUTH_LAYER_ID ? () => projectAsDataset(project, layerId, filter, true) : undefined,
      stored: { project, layerId, filter, isCopy: false },
      format: PROJECT_FORMAT,
      notices: withWarnings({ listed, skipped: 0, warnings: listed.length }, warnings),
      folders: [root, ...sources.map((source) => source.root)],
      mediaFolders: sources.flatMap(({ root, folderId }) => (holdsMedia(project, folderId) ? root : [])),
      files: [project.folder],
    });
    return { value };
  } finally {
    project.close();
  }
}
