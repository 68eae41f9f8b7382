import { UserError } from '../../../shared/errors.ts';
import type { BulkResult } from '../../../shared/model/explore.ts';
import { counted, listSome } from '../../../shared/text.ts';
import { annotationsWithIds, deleteAnnotation } from '../records/annotations.ts';
import { change } from '../history/history.ts';
import { layerById } from '../records/layers.ts';
import type { Project } from '../project.ts';
import { eraseItem } from '../records/removals.ts';
import { deleteRun } from '../records/runs.ts';
import { listSources } from '../records/sources.ts';
import type { Source } from '../records/sources.ts';
import { itemNoun } from '../tallies/kinds.ts';
import { isEdited } from '../records/work.ts';

export function sourceNamed(project: Project, name: string): Source {
  const all = listSources(project);
  const [found, another] = all.filter((source) => source.name === name || `#${source.id}` === name);
  if (found && !another) return found;
  throw new UserError(
    `${found ? 'Several sources are' : 'No source is'} named "${name}". Use one of: ${listSome(
      all.map((each) => `${each.name} (#${each.id})`),
      12,
    )}.`,
    'not-found',
  );
}

/** Takes out what it alone brought. Items that someone has worked on stay, with all that they have. */
export function removeSource(project: Project, id: number): BulkResult {
  const { name, layerId } = sourceNamed(project, `#${id}`);
  const sources = listSources(project);
  if (sources.length === 1)
    throw new UserError(
      `"${name}" is the project's only source. Add another first, or delete the project's .plumbline folder.`,
    );
  const noun = itemNoun(project);
  return change(project, { title: (result) => result.title }, () => {
    if (
      layerById(project, layerId)?.kind === 'predictions' &&
      sources.filter((each) => each.layerId === layerId).length === 1
    ) {
      deleteRun(project, layerId);
      return { title: `Remove the source "${name}"`, changed: 1, left: [] };
    }
    const inItsFolder =
      'SELECT items.id FROM items JOIN media ON media.id = media_id WHERE folder_id = (SELECT folder_id FROM sources WHERE id = @id) AND (SELECT count(*) FROM sources WHERE folder_id = media.folder_id) = 1';
    const itemIds = project.column(
      `SELECT item_id FROM item_sources WHERE source_id = @id UNION ${inItsFolder}`,
      { id },
    );
    project.run('DELETE FROM item_sources WHERE source_id = ?', id);
    let [removed, kept, annotations] = [0, 0, 0];
    for (const itemId of itemIds) {
      const isWorkedOn =
        project.get(
          'SELECT 1 FROM work WHERE item_id = ? AND (edited_at NOT NULL OR review NOT NULL OR answers NOT NULL OR comments NOT NULL)',
          itemId,
        ) !== undefined;
      const own = annotationsWithIds(
        project,
        project.column('SELECT id FROM annotations WHERE item_id = ? AND source_id = ?', itemId, id),
      );
      const untouched = own.filter((record) => !isEdited(project, record));
      for (const record of untouched) deleteAnnotation(project, record, record.id);
      annotations += untouched.length;
      const isOthers = project.get(
        `SELECT 1 FROM item_sources JOIN sources ON sources.id = source_id WHERE item_id = @itemId AND layer_id = @layerId
          UNION ALL SELECT 1 FROM items JOIN media ON media.id = media_id JOIN sources USING (folder_id) WHERE items.id = @itemId AND sources.id <> @id`,
        { itemId, layerId, id },
      );
      if (untouched.length < own.length) kept++;
      if (!isWorkedOn && !isOthers && layerById(project, layerId)?.kind === 'truth')
        removed += (eraseItem(project, itemId), 1);
    }
    project.run('DELETE FROM sources WHERE id = ?', id);
    return {
      title: `Remove the source "${name}", with ${counted(annotations, 'annotation')} and ${counted(removed, noun)}`,
      changed: 1,
      left: kept > 0 ? [{ count: kept, reason: `${noun}s that you worked on` }] : [],
    };
  });
}
