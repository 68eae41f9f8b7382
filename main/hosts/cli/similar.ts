import { UserError } from '../../../shared/errors.ts';
import { counted } from '../../../shared/text.ts';
import { findSimilar } from '../../models/similar.ts';
import { itemDetail } from '../../project/browsing/browse.ts';
import { datasetLabels } from '../../project/ontology/labels.ts';
import { inProject } from './in-project.ts';
import type { ProjectFlags } from './in-project.ts';
import { printJson, say, table } from './terminal.ts';

export interface SimilarFlags extends ProjectFlags {
  object?: number;
  model?: string;
  limit: number;
}

export const listSimilar = (
  root: string,
  key: string,
  { object, model, limit, ...flags }: SimilarFlags,
): Promise<void> =>
  inProject(root, flags, async ({ project, layerId, task }) => {
    const { id: itemId, annotations } = itemDetail(project, key, layerId);
    const objects = annotations.filter(({ shape }) => shape);
    const objectId = objects[(object ?? 0) - 1]?.id;
    if (object !== undefined && objectId === undefined)
      throw new UserError(`${key} has ${counted(objects.length, 'object')}. Count from 1.`);
    const labels = datasetLabels(project);
    const results = (
      await findSimilar(
        project,
        { of: objectId ? 'objects' : 'items', id: objectId ?? itemId, layerId, model, limit },
        task,
      )
    ).map(({ likeness, ...found }) =>
      'tile' in found
        ? { key: found.tile.key, likeness }
        : {
            key: found.crop.item.key,
            likeness,
            label: labels.get(found.crop.labelId ?? -1)?.name,
            box: found.crop.bounds,
          },
    );
    if (flags.json) printJson({ results });
    else
      say(
        table(
          ['Image', 'Likeness', ...(object ? ['Label'] : [])],
          results.map((each) => [each.key, each.likeness.toFixed(3), ...(object ? [each.label ?? ''] : [])]),
        ),
      );
  });
