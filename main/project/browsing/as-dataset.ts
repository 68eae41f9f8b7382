import path from 'node:path';
import type { Dataset, Item, ItemLayer, Label, MediaKind } from '../../../shared/model/dataset.ts';
import type { ItemFilter } from '../../../shared/model/filter.ts';
import type { AnnotationRecord } from '../../../shared/model/records.ts';
import { unlessEmpty } from '../../../shared/model/json.ts';
import type { JsonObject } from '../../../shared/model/json.ts';
import { statOf } from '../../system/disk.ts';
import { collectEagerly } from '../../system/memory.ts';
import { itemsWhere } from '../query/filters.ts';
import { listed, raw, sql } from '../sql.ts';
import { annotationsIn, toDatasetAnnotations } from '../records/annotations.ts';
import { SELECT_ITEMS, sizeFrom } from '../records/items.ts';
import type { ItemRow } from '../records/items.ts';
import { datasetLabels, labelsByIndex } from '../ontology/labels.ts';
import { allLayers } from '../records/layers.ts';
import type { Layer } from '../records/layers.ts';
import { folderPaths } from '../records/media.ts';
import { metricsIn } from '../records/metric-rows.ts';
import { fromJson } from '../project.ts';
import type { Project } from '../project.ts';
import { listQuestions } from '../ontology/questions.ts';
import { listSources } from '../records/sources.ts';
import { workOn } from '../records/work.ts';

const PAGE = 500;
const MANY_ITEMS = 50_000;

/** An item of a project as a dataset holds it, with the records that its annotations were made from. */
export interface StoredItem {
  id: number;
  item: Item;
  records: AnnotationRecord[];
}

/** Reads items a page at a time, in the order of their ids. */
export function* storedItems(
  project: Project,
  layerId: number,
  filter: ItemFilter = {},
): Generator<StoredItem> {
  const labels = datasetLabels(project);
  const folders = folderPaths(project);
  const hasMetrics = project.get('SELECT 1 FROM item_metrics WHERE layer_id = ?', layerId) !== undefined;

  function stored(row: ItemRow): StoredItem {
    const folder = folders.get(row.folder_id ?? -1);
    const file = folder && row.path && row.state !== 'missing' ? path.join(folder, row.path) : undefined;
    const slot = { itemId: row.id, layerId };
    const { status, answers } = workOn(project, slot);
    const records = annotationsIn(project, slot);
    const item: Item = {
      key: row.key,
      externalId: row.external_id ?? undefined,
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
      frame: row.frame_number ?? undefined,
      status: status === 'todo' ? undefined : status,
      metadata: unlessEmpty({ ...fromJson<JsonObject>(row.metadata), ...answers }),
      annotations: toDatasetAnnotations(records, (id) => labels.get(id)?.name),
    };
    if (hasMetrics) item.metrics = metricsIn(project, slot);
    return { id: row.id, item, records };
  }

  const ids = project.column(
    sql`SELECT id FROM items WHERE ${itemsWhere(project, filter, layerId)} ORDER BY id`,
  );
  if (ids.length > MANY_ITEMS) collectEagerly();
  for (let start = 0; start < ids.length; start += PAGE) {
    const page = listed(ids.slice(start, start + PAGE));
    for (const row of project.all<ItemRow>(
      sql`${raw(SELECT_ITEMS)} WHERE items.id IN ${page} ORDER BY items.id`,
    ))
      yield stored(row);
  }
}

/** What the annotators and the models have on an item. */
function otherLayers(
  project: Project,
  itemId: number,
  others: Layer[],
  labels: Map<number, Label>,
): ItemLayer[] | undefined {
  const layers = others.flatMap(({ id: layerId, name, kind }): ItemLayer | [] => {
    const { status, answers } = workOn(project, { itemId, layerId });
    const records = annotationsIn(project, { itemId, layerId });
    if (records.length === 0 && status !== 'done' && !unlessEmpty(answers)) return [];
    return {
      name,
      kind: kind === 'annotator' ? kind : 'predictions',
      annotations: toDatasetAnnotations(records, (id) => labels.get(id)?.name),
      answers: unlessEmpty(answers),
    };
  });
  return layers.length > 0 ? layers : undefined;
}

/** One layer of a project, or the part of it that passes a filter. */
export function projectAsDataset(
  project: Project,
  layerId: number,
  filter?: ItemFilter,
  withLayers = false,
): Dataset {
  const sources = listSources(project).filter((source) => source.layerId === layerId);
  const origin = sources.find(({ variant }) => variant !== undefined && variant !== 'results');
  // A subset that was emptied on purpose should not come back as an empty file.
  const hasLostItems =
    project.get('SELECT 1 FROM removals UNION ALL SELECT 1 FROM items WHERE is_moved') !== undefined;
  const present = new Set(
    project.column<string>(
      sql`SELECT DISTINCT subset FROM items WHERE ${itemsWhere(project, filter ?? {}, layerId)}`,
    ),
  );
  const labels = datasetLabels(project);
  const others = allLayers(project).filter(({ kind }) => kind !== 'truth');
  const declared = [...new Set(sources.flatMap(({ subsets }) => subsets))];
  return {
    labels: labelsByIndex(project),
    subsets: filter || hasLostItems ? declared.filter((subset) => present.has(subset)) : declared,
    questions: listQuestions(project).map(({ scope, labelId, definition }) => ({
      scope,
      label: labels.get(labelId ?? -1)?.name,
      definition,
    })),
    kinds: project.column<MediaKind>('SELECT DISTINCT kind FROM items'),
    origin: origin && { format: origin.format, variant: origin.variant, header: origin.header },
    *items() {
      for (const { id, item } of storedItems(project, layerId, filter))
        yield withLayers ? { ...item, layers: otherLayers(project, id, others, labels) } : item;
    },
  };
}
