import type { Annotation, Label } from '../../../shared/model/dataset.ts';
import type { JsonObject } from '../../../shared/model/json.ts';
import type { Line } from '../files/decode-text.ts';
import { joinPath } from '../files/paths.ts';
import { fieldsOf, numbersIn } from '../files/rows.ts';
import type { ReadContext } from '../format.ts';
import { BadRow } from '../reading/reporter.ts';
import { wholeNumber } from '../reading/values.ts';
import type { ClassLists } from '../common/classes/numbered.ts';
import { sequenceOf } from '../common/sequences/files.ts';

// prettier-ignore
const STANDARD: Label[] = [
  'pedestrian', 'person on vehicle', 'car', 'bicycle', 'motorbike', 'non motorized vehicle', 'static person',
  'distractor', 'occluder', 'occluder on the ground', 'occluder full', 'reflection', 'crowd',
].map((name) => ({ name }));
const NONE: Label[] = [];
const LEAST_FIELDS = 6;

export const isTruth = (file: string): boolean => /(^|\/)gt\.txt$/i.test(file);

interface Row {
  frame: number;
  /** -1 for none. */
  classId: number;
  annotation: Annotation;
  doubt?: string;
}

/** How a spreadsheet would group thousands, given the decimal mark that the file uses. */
function thousandsIn(lines: readonly Line[]): RegExp | undefined {
  if (lines.some(({ text }) => /;-?\d+,\d/.test(text))) return /\d[.\s]\d{3}\b/;
  return lines.some(({ text }) => text.includes('.')) ? /"-?\d+,\d{3}\b/ : undefined;
}

function rowOf(text: string, isTrue: boolean, hasClassList: boolean, thousands?: RegExp): Row {
  if (thousands?.test(text))
    throw new BadRow('A number here has a thousands separator. Save the file without them.');
  const unquoted = text.replace(/"([^"]*)"/g, (_, cell: string) => cell.replace(',', '.'));
  const fields = fieldsOf(unquoted, LEAST_FIELDS);
  if (fields.length < LEAST_FIELDS)
    throw new BadRow(
      `This row has ${fields.length} values. It needs a frame, a track, left, top, width and height.`,
    );
  const [x = 0, y = 0, w = 0, h = 0, confidence = -1, eighth = -1, ninth, tenth = -1] = numbersIn(
    fields.slice(2),
  );
  const [frame, track] = [wholeNumber(fields[0], 'frame'), wholeNumber(fields[1], 'track', -1)];
  // MOT15 has a place in the world where later years have the class and the visibility.
  const isInWorld = tenth !== -1 && !hasClassList;
  const attributes: JsonObject = {};
  if (track >= 0) attributes.track_id = track;
  if (isTrue && confidence === 0) attributes.ignored = true;
  if (isInWorld) Object.assign(attributes, { world_x: eighth, world_y: ninth, world_z: tenth });
  // CVAT's rows always state a visibility. Others pad with -1.
  else if (ninth !== undefined && (ninth !== -1 || (isTrue && hasClassList && fields.length === 9)))
    attributes.visibility = ninth;
  const isFlag = confidence === -1 || (isTrue && (confidence === 0 || confidence === 1));
  const hasMore = fields.length > 10 || (tenth !== -1 && !isInWorld);
  return {
    frame,
    classId: isInWorld ? -1 : wholeNumber(fields[7] ?? '-1', 'class', -1),
    annotation: { shape: { kind: 'box', x, y, w, h }, attributes, ...(!isFlag && { score: confidence }) },
    doubt: hasMore
      ? 'Its rows have more columns than MOT gives a meaning to, and those were not read.'
      : isInWorld
        ? 'Columns 8 to 10 were read as a place in the world. If column 8 is a class, put a labels.txt beside the file.'
        : undefined,
  };
}

/** One file's boxes, by frame number. */
export function readRows(context: ReadContext, lists: ClassLists, file: string): Map<number, Annotation[]> {
  const { files, report, runOn = [] } = context;
  const listed = lists.near(file) ?? lists.near(joinPath(sequenceOf(file), 'gt/gt.txt'));
  const isTrue = isTruth(file);
  const rows: Row[] = [];
  const lines = [...files.lines(file)];
  const thousands = thousandsIn(lines);
  for (const { text, line } of lines) {
    if (/^(#|[,;\s]*$)/.test(text) || (rows.length === 0 && /^["<]?frame\D*$/i.test(text))) continue;
    const row = report.attempt(
      () => ({ file, line }),
      () => rowOf(text, isTrue, listed !== undefined, thousands),
    );
    if (row) rows.push(row);
  }
  for (const doubt of new Set(rows.map((row) => row.doubt)))
    if (doubt) report.warn('columns', { file }, doubt);
  // Numbers beyond MOTChallenge's own show that they are some detector's.
  const areStandard = rows.every(({ classId }) => classId !== 0 && classId <= STANDARD.length);
  // A run with no classes is about the benchmark's one class.
  const implied = (runOn.length === 1 ? runOn[0] : runOn.find(({ name }) => name === 'pedestrian'))?.name;
  const frames = new Map<number, Annotation[]>();
  for (const { frame, classId, annotation } of rows) {
    annotation.label =
      classId < 0
        ? implied
        : (listed ?? lists.standard(areStandard ? STANDARD : NONE)).nameOf(classId, file, 1);
    if (!frames.get(frame)?.push(annotation)) frames.set(frame, [annotation]);
  }
  return frames;
}
