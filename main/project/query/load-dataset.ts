import type { Dataset } from '../../../shared/model/dataset.ts';
import { TRUTH_LAYER_ID } from '../../../shared/model/records.ts';
import type { Task } from '../../jobs/task.ts';
import { insertAnnotation } from '../records/annotations.ts';
import { insertItem } from '../records/items.ts';
import { adoptLabels } from '../ontology/labels.ts';
import { ensureFolder, insertMedia } from '../records/media.ts';
import { Project } from '../project.ts';
import { saveWork, workOn } from '../records/work.ts';

/** A dataset in a project that lasts until it is closed, for queries. The nth item has the id n. */
export function queryableCopy(dataset: Dataset, root: string, task: Task): Project {
  const project = Project.temporary(root);
  project.transaction(() => {
    const labelIds = adoptLabels(project, dataset.labels).ids;
    const folderId = ensureFolder(project, root);
    const facts = { path: '', bytes: 0, modified: 0, inode: '', fingerprint: null };
    const [present, unreadable] = (['present', 'unreadable'] as const).map((state) =>
      insertMedia(project, folderId, { ...facts, state }),
    );
    task.begin('Indexing');
    for (const item of dataset.items()) {
      const mediaId = item.file === undefined ? undefined : item.unreadable ? unreadable : present;
      const slot = { itemId: insertItem(project, item, mediaId ?? null), layerId: TRUTH_LAYER_ID };
      for (const annotation of item.annotations)
        insertAnnotation(project, slot, annotation, labelIds.get(annotation.label ?? '') ?? null);
      if (item.status) saveWork(project, slot, { ...workOn(project, slot), status: item.status });
      task.advance();
    }
  });
  return project;
}
