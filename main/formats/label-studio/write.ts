import { DEFAULT_SUBSET, SOURCE_URL } from '../../../shared/model/dataset.ts';
import type { Annotation, Dataset, Item, ItemLayer } from '../../../shared/model/dataset.ts';
import { hasKeys } from '../../../shared/model/json.ts';
import type { JsonObject } from '../../../shared/model/json.ts';
import { SERIES_SETTINGS, settingsIn } from '../../../shared/series/layout.ts';
import { firstFree } from '../../../shared/text.ts';
import { joinPath } from '../files/paths.ts';
import type { WriteContext, Writer } from '../format.ts';
import { JsonList } from '../writing/json-list.ts';
import type { Sink } from '../writing/sink.ts';
import { frameRatesOf, inTicks } from './frame-rate.ts';
import { Project } from './project.ts';
import { columnsIn, settingsFor } from './series.ts';
import { isInline, LOCAL_FILES, mediumOf, OWN_MODEL } from './vocabulary.ts';
import { configsOf } from './write-config.ts';
import { resultsOf } from './write-results.ts';

/** Label Studio refuses a task that lacks anything that its config shows, so each medium is a project. */
function grouper(): (item: Item) => string {
  const [byKey, byColumns] = [new Map<string, string>(), new Map<string, string>()];
  return (item) => {
    if (mediumOf(item) !== 'series')
      return mediumOf(item) + (item.kind === 'text' && !isInline(item) ? '-files' : '');
    // A config names the columns too, so only series that are alike can share one.
    const columns = byKey.get(item.key) ?? JSON.stringify(settingsFor(item));
    byKey.set(item.key, columns);
    if (!byColumns.has(columns))
      byColumns.set(columns, byColumns.size > 0 ? `series-${byColumns.size + 1}` : 'series');
    return byColumns.get(columns) ?? '';
  };
}

function projectsOf(dataset: Dataset, groupOf: (item: Item) => string): Map<string, Project> {
  const groups = new Map<string, { first: Item; keys: Set<string> }>();
  for (const item of dataset.items()) {
    const group = groups.get(groupOf(item)) ?? { first: item, keys: new Set() };
    groups.set(groupOf(item), group);
    if (!isInline(item)) for (const key in item.metadata) group.keys.add(key);
  }
  const { questions = [] } = dataset;
  if (groups.size === 0) return new Map([['image', new Project('image', 'image', false, questions)]]);
  return new Map(
    [...groups].map(([name, { first, keys }]) => {
      const key = firstFree(mediumOf(first), (each) => keys.has(each), '_');
      const project = new Project(mediumOf(first), key, name.endsWith('-files'), questions);
      if (project.medium === 'series') project.series = settingsFor(first);
      return [name, project];
    }),
  );
}

function dataOf(item: Item, all: JsonObject, { key, series }: Project, sink: Sink): JsonObject {
  const { [SERIES_SETTINGS]: settings, ...others } = all;
  const metadata = series && settingsIn(all) ? others : all;
  if (series?.inline && item.file !== undefined) return { [key]: columnsIn(item.file), ...metadata };
  if (isInline(item)) return { [key]: item.metadata?.[key] ?? '', ...metadata };
  const path = `media/${item.subset}/${item.name}${item.extension}`;
  const { [SOURCE_URL]: url, ...rest } = metadata;
  if (!sink.copyMedia(item, path) && typeof url === 'string') return { [key]: url, ...rest };
  return { [key]: LOCAL_FILES + path.split('/').map(encodeURIComponent).join('/'), ...metadata };
}

/** Label Studio orders tasks by it. It stands in for a missing score when read, so all must have one. */
function meanScore(annotations: readonly Annotation[]): number | undefined {
  if (annotations.length === 0 || annotations.some(({ score }) => score === undefined)) return undefined;
  return annotations.reduce((sum, { score = 0 }) => sum + score, 0) / annotations.length;
}

function taskOf(item: Item, project: Project, sink: Sink): object {
  const { annotations, layers = [], sourceId } = item;
  const split = Map.groupBy(Object.entries(item.metadata ?? {}), ([key, value]) =>
    project.fields.isAsked(key, value),
  );
  const [answers, metadata] = [
    Object.fromEntries(split.get(true) ?? []),
    Object.fromEntries(split.get(false) ?? []),
  ];
  const hasAnnotators = layers.some(({ kind }) => kind === 'annotator');
  // Beside other annotators it stays an annotation, or the first of them would take its place.
  const kind = meanScore(annotations) === undefined || hasAnnotators ? 'annotator' : 'predictions';
  const own: ItemLayer = { name: OWN_MODEL, kind, annotations, answers };
  const isLabelled = annotations.length > 0 || hasKeys(answers) || hasAnnotators || item.status === 'done';
  const all = Map.groupBy(isLabelled ? [own, ...layers] : layers, (layer) => layer.kind);
  const resultOf = (layer: ItemLayer): object[] =>
    inTicks(
      resultsOf(layer.annotations, layer.answers ?? {}, project, item.normalized ? undefined : item.size),
      item,
    );
  return {
    id: sourceId,
    data: dataOf(item, metadata, project, sink),
    // A `completed_by` who is no member there would make it refuse the file.
    annotations: (all.get('annotator') ?? []).map((layer) => ({
      created_username: layer === own ? undefined : layer.name,
      result: resultOf(layer),
    })),
    predictions: (all.get('predictions') ?? []).map((layer) => ({
      model_version: layer.name,
      score: meanScore(layer.annotations),
      result: resultOf(layer),
    })),
  };
}

export function write({ dataset, sink }: WriteContext): Writer {
  const groupOf = grouper();
  const projects = projectsOf(dataset, groupOf);
  const rates = frameRatesOf(dataset);
  const pathIn = (group: string, name: string): string => joinPath(projects.size > 1 ? group : '', name);
  const lists = new Map<string, JsonList>();
  const unwritten = new Set(dataset.subsets);
  function listFor(group: string, subset: string): JsonList {
    const path = pathIn(group, subset === DEFAULT_SUBSET ? 'tasks.json' : `${subset}.tasks.json`);
    const list = lists.get(path) ?? new JsonList(sink.open(path));
    if (!lists.has(path)) list.file.write('[');
    lists.set(path, list);
    unwritten.delete(subset);
    return list;
  }
  return {
    add(item) {
      const group = groupOf(item);
      listFor(group, item.subset).add(taskOf(rates.withRate(item), projects.get(group) as Project, sink));
    },
    finish() {
      const groups = [...projects.keys()];
      for (const subset of unwritten) listFor(groups[0] ?? '', subset);
      for (const { file } of lists.values()) file.write('\n]\n');
      configsOf([...projects.values()], dataset, rates.frameRate).forEach((config, index) =>
        sink.write(pathIn(groups[index] ?? '', 'config.xml'), config),
      );
    },
  };
}
