import type { Annotation, Label } from '../../../shared/model/dataset.ts';
import { COCO_PERSON } from '../../../shared/model/skeletons.ts';
import type { DatasetFiles } from '../files/dataset-files.ts';
import { linesOf } from '../files/decode-text.ts';
import { under } from '../files/paths.ts';
import type { ReadContext } from '../format.ts';
import { isImpliedBox } from '../../../shared/model/keypoints.ts';
import { folderConfigs } from './config.ts';
import type { Config } from './config.ts';
import { holdsRows } from './layout.ts';
import { parseRow } from './rows.ts';
import type { Row } from './rows.ts';

/** A few steps of the sixth decimal. */
const SHARE_TOLERANCE = 3e-6;

export function labelAt({ names, pose, keypointNames }: Config, index: number): Label {
  const name = names[index];
  const numbered = Array.from({ length: pose?.count ?? 0 }, (_, i) => `point ${i + 1}`);
  const usual =
    name === 'person' && pose?.count === COCO_PERSON.points.length ? COCO_PERSON.points : numbered;
  const points = Object.keys(keypointNames).length > 0 ? keypointNames[index] : pose && usual;
  const skeleton =
    points && (points.join() === COCO_PERSON.points.join() ? COCO_PERSON : { points, joints: [] });
  return name ? { name, skeleton } : { name: `class_${index}`, skeleton, unnamed: true };
}

function annotationsOf(
  { classIndex, doubt, skeleton, ...content }: Row,
  label: Label,
  group: number,
): Annotation[] {
  const object = { ...content, label: label.name };
  if (!skeleton?.visibility.some(Boolean)) return [object];
  // Every row has as many keypoints as the largest skeleton, so a smaller one was padded.
  const count = Math.max(label.skeleton?.points.length ?? 0, skeleton.visibility.findLastIndex(Boolean) + 1);
  const shape = {
    ...skeleton,
    points: skeleton.points.slice(0, 2 * count),
    visibility: skeleton.visibility.slice(0, count),
  };
  if (object.shape.kind === 'box' && isImpliedBox(object.shape, shape, SHARE_TOLERANCE))
    return [{ ...object, shape }];
  return [
    { ...object, group },
    { ...object, shape, group },
  ];
}

/** Makes the function that reads one label file, naming new classes as it meets them. */
function readerFor(
  { files, report, labels, about, runOn }: ReadContext,
  config: Config,
): (file: string) => Annotation[] {
  const names = labels.declare(
    Array.from(config.names, (_, index) => labelAt(config, index)),
    { file: config.namesFile ?? config.file },
  );
  const warned = new Set<number>();

  return (file) =>
    linesOf(files.textOrSkip(file) ?? '').flatMap(({ text, line }) => {
      if (text.startsWith('#')) return [];
      const row = report.attempt(
        () => ({ file, line }),
        () => parseRow(text, config.pose),
      );
      if (!row) return [];
      const { classIndex, doubt } = row;
      if (doubt && !(runOn && doubt.kind === 'odd-polygon'))
        report.warn(doubt.kind, { file, line }, doubt.message);
      // The classes in between get names too, so that this one keeps its index.
      while (names.length <= classIndex) names.push(...labels.declare([labelAt(config, names.length)], {}));
      if (!runOn?.length && !config.names[classIndex] && !warned.has(classIndex)) {
        warned.add(classIndex);
        const remedy = `Add it to ${config.namesFile ?? config.file ?? 'a classes.txt'}, or rename the label.`;
        report.warn(
          'unnamed-class',
          { file, line },
          `Class ${classIndex} has no name, so it is called ${names[classIndex]}. ${remedy}`,
        );
      }
      if (row.shape.kind === 'polygon' && about.variant === 'detect') about.variant = 'segment';
      return annotationsOf(row, { ...labelAt(config, classIndex), name: names[classIndex] ?? '' }, line);
    });
}

/** Reads each label file by the class list that is nearest to it. */
export function labelFileReader(context: ReadContext, config: Config): (file: string) => Annotation[] {
  const fallback = readerFor(context, config);
  const nearestFirst = [...folderConfigs(context.files, config)]
    .map(([folder, own]) => ({ folder, read: readerFor(context, own) }))
    .sort((a, b) => b.folder.length - a.folder.length);
  return (file) =>
    (nearestFirst.find(({ folder }) => under(folder, file) !== undefined)?.read ?? fallback)(file);
}

/** A model's rows come without a `kpt_shape`. They are poses if all have the length that the truth's skeletons need. */
export function poseOfRun({ files, runOn = [] }: ReadContext): Config['pose'] {
  const count = Math.max(0, ...runOn.map(({ skeleton }) => skeleton?.points.length ?? 0));
  const lengths = (count > 0 ? files.candidates(/\.txt$/i) : [])
    .slice(0, 50)
    .filter((file) => holdsRows(files, file))
    .map((file) => linesOf(files.glimpse(file))[0]?.text.split(/\s+/).length ?? 0);
  const numbers = [3, 2].find(
    (each) => lengths.length > 0 && lengths.every((length) => [5, 6].includes(length - each * count)),
  );
  return numbers === undefined ? undefined : { count, numbers };
}

/** Rows of oriented boxes look like polygons. They show by all being parallelograms, not all of them level. */
export function holdsTurnedBoxes(files: DatasetFiles, labelFiles: readonly string[]): boolean {
  let isAnyTurned = false;
  for (const file of labelFiles) {
    for (const { text } of linesOf(files.textOrSkip(file) ?? '')) {
      const [, x0 = 0, y0 = 0, x1 = 0, y1 = 0, x2 = 0, y2 = 0, x3 = 0, y3 = NaN, ...rest] = text
        .split(/\s+/)
        .map(Number);
      const skew = Math.abs(x0 + x2 - x1 - x3) + Math.abs(y0 + y2 - y1 - y3);
      if (rest.length > 1 || !(skew < 1e-4)) return false;
      isAnyTurned ||= x0 !== x1 && y0 !== y1;
    }
  }
  return isAnyTurned;
}
