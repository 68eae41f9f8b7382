import type { ItemLayer } from '../../../shared/model/dataset.ts';
import { hasKeys, listOf, objectOf, textOf, unlessEmpty } from '../../../shared/model/json.ts';
import type { Json, JsonObject } from '../../../shared/model/json.ts';
import { firstFree } from '../../../shared/text.ts';
import { toNumber } from '../files/decode-text.ts';
import type { ReadContext, ReadItem } from '../format.ts';
import { measureImage } from '../reading/find-images.ts';
import type { Place } from '../reading/reporter.ts';
import { isOn, quoted, sourceIdOf } from '../reading/values.ts';
import type { Config, Control } from './config.ts';
import { settleFrames } from './frame-rate.ts';
import { readResults } from './read-results.ts';
import type { Scene } from './read-results.ts';
import { statedSizeOf } from './regions.ts';
import { shownIn, subjectOf } from './subject.ts';
import { OWN_MODEL } from './vocabulary.ts';

export interface Setting {
  file: string;
  subset: string;
  config: Config;
  classifier?: Control;
  answerKeys: ReadonlySet<string>;
  /** Anywhere in the file. */
  hasPredictions: boolean;
}

export const objectsIn = (list: Json | undefined): JsonObject[] => [list ?? []].flat().map(objectOf);

const isCancelled = (annotation: JsonObject): boolean =>
  isOn(annotation.was_cancelled) || isOn(annotation.skipped);

function annotatorOf({ completed_by: who, created_username: name }: JsonObject, index: number): string {
  const { email, id = who } = objectOf(who);
  const given = textOf(email) || textOf(name)?.trim() || (toNumber(who) === undefined && textOf(who));
  return given || `annotator ${textOf(id) || index + 1}`;
}

function reportUnheld({ report }: ReadContext, task: JsonObject, place: () => Place): void {
  const [annotations, predictions] = [objectsIn(task.annotations), objectsIn(task.predictions)];
  if ([...annotations, ...predictions].some((each) => !('result' in each) && !isCancelled(each)))
    report.skip(
      'no-result',
      place(),
      'An annotation or a prediction has no "result". Put its regions in a list of that name.',
    );
  const unheld = {
    drafts: listOf(task.drafts).length > 0,
    reviews: annotations.some(({ reviews }) => listOf(reviews).length > 0),
    comments: listOf(task.comments).length > 0,
    'cancelled annotations': annotations.some((each) => isCancelled(each) && listOf(each.result).length > 0),
  };
  for (const [what, isThere] of Object.entries(unheld))
    if (isThere) report.warn(what, place(), `This task's ${what} are not read.`);
}

export async function readTask(
  context: ReadContext,
  task: JsonObject,
  place: () => Place,
  setting: Setting,
): Promise<ReadItem> {
  const { report, runOn } = context;
  reportUnheld(context, task, place);
  const submitted = objectsIn(task.annotations)
    .filter((each) => !isCancelled(each))
    .sort((a, b) => Number(isOn(b.ground_truth ?? b.honeypot)) - Number(isOn(a.ground_truth ?? a.honeypot)));
  const predictions = objectsIn(task.predictions);
  const results = [...submitted, ...predictions].flatMap(({ result }) => objectsIn(result));
  const data = { ...(hasKeys(objectOf(task.meta)) && { meta: task.meta ?? null }), ...objectOf(task.data) };
  const shown = shownIn(data, results, setting.config);
  const subject = subjectOf(context, data, shown, setting);

  const stated = results
    .filter((each) => (textOf(each.to_name) ?? shown.name) === shown.name && !toNumber(each.item_index))
    .map(statedSizeOf)
    .find(Boolean);
  // Measured here, since the common code would scale neither layers nor turned boxes.
  const measured =
    results.length > 0 && subject.kind === 'image'
      ? await measureImage(context.files, subject.path)
      : undefined;
  const timing = await settleFrames(context, subject, { results, data, config: setting.config, place });
  const size = measured ?? timing?.size ?? stated;
  if (measured && stated && (measured.width !== stated.width || measured.height !== stated.height)) {
    const sizes = `labelled at ${stated.width} x ${stated.height}, but is ${measured.width} x ${measured.height}`;
    report.warn(
      'size-mismatch',
      place(),
      `${subject.path} was ${sizes}. Its shapes, but not its masks, were scaled to fit.`,
    );
  }
  const scene: Scene = {
    ...setting,
    medium: shown.medium,
    target: shown.name,
    size,
    text: textOf(subject.metadata?.text),
    attempt(result, read) {
      const within = (at: Place): Place => ({
        ...at,
        entry: `${at.entry ?? 'task'}, result ${quoted(result.id ?? result.from_name ?? result.type)}`,
      });
      report.attempt(() => within(place()), read);
    },
  };
  const names = new Set<string>();
  function layerOf(kind: ItemLayer['kind'], wanted: string, { result, score }: JsonObject): ItemLayer {
    const name = firstFree(wanted, (each) => names.has(each));
    names.add(name);
    return {
      name,
      kind,
      ...readResults(objectsIn(result), scene, kind === 'predictions' ? toNumber(score) : undefined),
    };
  }
  const layers = [
    ...submitted.map((each, index) =>
      layerOf('annotator', index === 0 ? '' : annotatorOf(each, index), each),
    ),
    ...predictions.map((each) => layerOf('predictions', textOf(each.model_version) || 'predictions', each)),
  ];
  const shapes = layers.flatMap(({ annotations }) => annotations).flatMap(({ shape }) => shape ?? []);
  if (!size && shapes.some((shape) => 'angle' in shape && shape.angle !== 0))
    report.warn(
      'turned-without-size',
      place(),
      'The size is unknown, so turned shapes are placed as if it were square. Add "original_width" and "original_height".',
    );
  const own = submitted.length > 0 || (layers[0]?.name === OWN_MODEL && !runOn) ? layers.shift() : undefined;
  // A run's answers are the model's, and not those of the people beside it.
  const answers = (runOn && setting.hasPredictions ? layers.find(({ kind }) => kind === 'predictions') : own)
    ?.answers;
  return {
    ...subject,
    subset: setting.subset,
    labelFile: setting.file,
    sourceId: sourceIdOf(task.id),
    statedSize: measured ? undefined : stated,
    normalized: !size && shapes.length > 0,
    status: submitted.length === 0 && objectsIn(task.annotations).length > 0 ? 'skipped' : undefined,
    metadata: unlessEmpty({ ...subject.metadata, ...answers }),
    annotations: own?.annotations ?? [],
    layers: (runOn ? setting.hasPredictions : layers.length > 0) ? layers : undefined,
  };
}
