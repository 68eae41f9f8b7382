import { UserError } from '../../../shared/errors.ts';
import { DEFAULT_SUBSET, kindOf, SOURCE_URL } from '../../../shared/model/dataset.ts';
import type { AnnotationKind, DatasetQuestion, Label } from '../../../shared/model/dataset.ts';
import { isJsonObject, listOf, objectOf, textOf, unlessEmpty } from '../../../shared/model/json.ts';
import type { Json, JsonObject } from '../../../shared/model/json.ts';
import { JsonFile } from '../files/json.ts';
import { baseName, extensionOf, folderOf, joinPath, subsetOnPath } from '../files/paths.ts';
import type { ReadContext, ReadItem } from '../format.ts';
import { locateMedia } from '../reading/locate-media.ts';
import type { LocatedMedia } from '../reading/locate-media.ts';
import { BadRow } from '../reading/reporter.ts';
import { addConfigured, KINDS, newEntry, questionMaker } from './entries.ts';
import type { Entry } from './entries.ts';
import { roleOf, STATUSES, TASKS_FILE } from './files.ts';
import { asExported } from './internal.ts';
import { addObjects, answersOf } from './read-labels.ts';
import type { TaskContext } from './read-labels.ts';

const SCHEMA = "This is DataGym's JSON schema for imports. It holds no labels.";

/** A name that came from a link is still escaped, and an id alone has no extension. */
function mediaOf(context: ReadContext, file: string, name: string, url?: string): LocatedMedia {
  const folders = [joinPath(folderOf(file), 'images'), folderOf(file)];
  const located = locateMedia(context, name, folders, file);
  if (located.path !== undefined) return located;
  const [only, another] = context.files.imagesNamed(name);
  if (only !== undefined && !another) return { name, extension: extensionOf(only), path: only };
  if (!url && !name.includes('%')) return located;
  return { ...located, path: locateMedia(context, url ?? `file:///${name}`, folders, file).path };
}

function addClasses({ types }: TaskContext, classes: Json | undefined): void {
  for (const { class_name, geometry_type, classification_type } of listOf(classes).map(objectOf)) {
    // DataGym lists a segmentation class as a classification.
    const [name, type] = [textOf(class_name), textOf(geometry_type ?? classification_type)?.toLowerCase()];
    if (name && type) (KINDS.has(type) ? types.classes : types.questions).set(name, type);
  }
}

function itemsIn(
  context: ReadContext,
  file: string,
  root: Entry,
  types: TaskContext['types'],
): Iterable<ReadItem> {
  const { files, report, about } = context;
  const json = new JsonFile(files, file);
  const subset =
    (baseName(file) === TASKS_FILE ? baseName(folderOf(file)) : subsetOnPath(file)) || DEFAULT_SUBSET;
  const items = new Map<string, ReadItem>();
  about.subsets.push(subset);

  function add(task: JsonObject, reading: TaskContext): void {
    const id = textOf(task.internal_media_ID ?? task.internal_image_ID) || undefined;
    const name = textOf(task.external_media_ID ?? task.external_image_ID) || id;
    if (name === undefined)
      throw new BadRow('It has no "internal_media_ID", which says which image it is on. Give it one.');
    const [url, labeler] = [textOf(task.url), textOf(task.labeler)];
    const item = items.get(id ?? name) ?? {
      ...mediaOf(context, file, name, url),
      subset,
      labelFile: file,
      sourceId: id,
      annotations: [],
    };
    items.set(id ?? name, item);
    if (/^false$/i.test(JSON.stringify(task.keepData ?? true).replaceAll('"', '')))
      Object.assign(item, { replaces: true, annotations: [], metadata: undefined });
    item.status = STATUSES.get(textOf(task.status)?.toLowerCase() ?? '') ?? item.status;
    const answers = report.attempt(reading.place, () =>
      answersOf(task.global_classifications, root, reading),
    );
    item.metadata = unlessEmpty({
      ...item.metadata,
      ...(url && { [SOURCE_URL]: url }),
      ...(labeler && { labeler }),
      ...answers,
    });
    addObjects(item.annotations, task.labels, root, reading);
    if (task.task_export_url != null) {
      item.kind = 'video';
      throw new BadRow("DataGym leaves a video's labels out of its export, so only the video was read.");
    }
  }

  let index = 0;
  for (const entry of json.hasList('') ? json.entries('') : [json.without()]) {
    const at = index++;
    const reading: TaskContext = { types, report, place: () => json.placeOf('', at) };
    report.attempt(reading.place, () => {
      if (!isJsonObject(entry)) throw new BadRow('This is not a JSON object. Correct or remove it.');
      addClasses(reading, entry.label_classes);
      for (const configured of listOf(objectOf(entry.labelConfig).entries)) addConfigured(root, configured);
      if ('labelIteration' in entry) add(asExported(entry), reading);
      else if (!('label_classes' in entry) || 'labels' in entry) add(entry, reading);
    });
  }
  return items.values();
}

function declare(
  { labels, report, about }: ReadContext,
  root: Entry,
  listed: Map<string, string>,
  met: Map<string, Set<AnnotationKind>>,
): void {
  const found = new Map<string, { entry: Entry; parent?: string }>();
  const owners: [string | undefined, Entry][] = [[undefined, root]];
  for (const [parent, { classes }] of owners) {
    for (const [name, entry] of classes) {
      owners.push([name, entry]);
      if (name && !found.has(name)) found.set(name, { entry, parent });
    }
  }
  const labelOf = (name: string): Label => {
    const { entry, parent } = found.get(name) ?? {};
    const kind = KINDS.get(entry?.type ?? listed.get(name));
    return {
      name,
      color: entry?.color,
      parent,
      allowedKinds: kind && [...new Set([kind, ...(met.get(name) ?? [])])],
    };
  };
  labels.declare([...new Set([...listed.keys(), ...found.keys()])].map(labelOf), {});
  const [questionsOf, questions] = [questionMaker(), new Map<string, DatasetQuestion>()];
  report.attempt(
    () => ({}),
    () => {
      for (const [label, entry] of owners)
        for (const definition of questionsOf(entry))
          questions.set(JSON.stringify([label, definition.name]), {
            scope: label === undefined ? 'item' : 'object',
            label,
            definition,
          });
    },
  );
  about.questions = [...questions.values()];
}

export function* read(context: ReadContext): Generator<ReadItem> {
  const { files, report } = context;
  const roles = Map.groupBy(files.candidates(/\.json$/i), (file) => roleOf(files, file));
  for (const file of roles.get('schema') ?? []) {
    if (!roles.has('tasks') && !roles.has('configuration'))
      throw new UserError(`${files.absolute(file)}: ${SCHEMA} Open an export or an import file.`);
    files.used.add(file);
    report.warn('schema', { file }, SCHEMA);
  }
  const root = newEntry();
  for (const file of roles.get('configuration') ?? []) {
    const json = new JsonFile(files, file);
    const list = json.hasList('') ? '' : 'entries';
    for (const { value, place } of json.placed(list)) report.attempt(place, () => addConfigured(root, value));
  }
  const types = { classes: new Map<string, string>(), questions: new Map<string, string>() };
  const met = new Map<string, Set<AnnotationKind>>();
  for (const file of roles.get('tasks') ?? []) {
    for (const item of itemsIn(context, file, root, types)) {
      for (const each of item.annotations)
        met.set(each.label ?? '', (met.get(each.label ?? '') ?? new Set<AnnotationKind>()).add(kindOf(each)));
      yield item;
    }
  }
  declare(context, root, types.classes, met);
}
