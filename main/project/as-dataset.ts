import path from 'node:path';
import type { Dataset, Item } from '../../shared/model/dataset.ts';
import { unlessEmpty } from '../../shared/model/json.ts';
import type { JsonObject } from '../../shared/model/json.ts';
import { statOf } from '../system/disk.ts';
import { annotationsIn, toDatasetAnnotations } from './annotations.ts';
import { SELECT_ITEMS, sizeFrom } from './items.ts';
import type { ItemRow } from './items.ts';
import { datasetLabels, labelsByIndex } from './labels.ts';
import { folderPaths } from './media.ts';
import { fromJson } from './project.ts';
import type { Project } from './project.ts';
import { listSources } from './sources.ts';
import { workOn } from './work.ts';

const PAGE = 500;

/** One layer of a project, read a page at a time. */
export function projectAsDataset(project: Project, layerId: number): Dataset {
  const labels = datasetLabels(project);
  const folders = folderPaths(project);
  const sources = listSources(project).filter((source) => source.layerId === layerId);
  const origin = sources.find(({ variant }) => variant !== undefined && variant !== 'results');

  function itemOf(row: ItemRow): Item {
    const folder = folders.get(row.folder_id ?? -1);
    const file = folder && row.path && row.state !== 'missing' ? path.join(folder, row.path) : undefined;
    const { status, answers } = workOn(project, { itemId: row.id, layerId });
    return {
      key: row.key,
      name: row.name,
      extension: row.extension,
      subset: row.subset,
      kind: row.kind,
      file: file && statOf(file) ? file : undefined,
      unreadable: row.state === 'unreadable' || undefined,
      size: sizeFrom(row.width, row.height),
      statedSize: sizeFrom(row.stated_width, row.stated_height),
      normalized: row.normalized === 1 || undefined,
      sourceId: fromJson(row.stated_id),
      status: status === 'todo' ? undefined : status,
      metadata: unlessEmpty({ ...fromJson<JsonObject>(row.metadata), ...answers }),
      annotations: toDatasetAnnotations(
        annotationsIn(project, { itemId: row.id, layerId }),
        (id) => labels.get(id)?.name,
      ),
    };
  }

  return {
    labels: labelsByIndex(project),
    subsets: [...new Set(sources.flatMap(({ subsets }) => subsets))],
    origin: origin && { format: origin.format, variant: origin.variant, header: origin.header },
    *items() {
      for (let after: number | undefined = 0; after !== undefined;) {
        const rows: ItemRow[] = project.all(
          `${SELECT_ITEMS} WHERE items.id > ? ORDER BY items.id LIMIT ?`,
          after,
          PAGE,
        );
        yield* rows.map(itemOf);
        after = rows.at(-1)?.id;
      }
    },
  };
}
