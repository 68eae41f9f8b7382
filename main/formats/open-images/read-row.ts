import type { Rect } from '../../../shared/geometry/point.ts';
import type { Annotation, Size } from '../../../shared/model/dataset.ts';
import { unlessEmpty } from '../../../shared/model/json.ts';
import type { Json, JsonObject } from '../../../shared/model/json.ts';
import { MOST_MASK_PIXELS } from '../common/masks/size.ts';
import type { DatasetFiles } from '../files/dataset-files.ts';
import { toNumber } from '../files/decode-text.ts';
import { emptyMask, masksByValue, readLabelPicture } from '../common/masks/label-picture.ts';
import { baseName, baseOf, joinPath, stepsOf } from '../files/paths.ts';
import { findUnder } from '../reading/find-images.ts';
import { BadRow } from '../reading/reporter.ts';
import { numberAt, quoted } from '../reading/values.ts';
import { BOX_FLAGS, EDGES, IMAGE_FACTS, MASK_EDGES } from './columns.ts';
import { stretched } from './limits.ts';
import type { Table } from './tables.ts';

/** Without the empty cells. */
export type Values = Record<string, string>;

const present = (values: Record<string, Json | undefined>): JsonObject | undefined =>
  unlessEmpty(
    Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as JsonObject,
  );

const optionalNumber = (values: Values, name: string): number | undefined =>
  values[name] === undefined ? undefined : numberAt(values, name);

function labelOf({ LabelName }: Values): string {
  if (LabelName === undefined) throw new BadRow('It has no LabelName. Give it one.');
  return LabelName;
}

function rectOf(values: Values, edges: readonly string[]): Rect {
  const [x = 0, right = 0, y = 0, bottom = 0] = edges.map((edge) => numberAt(values, edge));
  return { x, y, w: right - x, h: bottom - y };
}

/** -1 says that nobody looked. */
function flagOf(values: Values, column: string): boolean | undefined {
  if (/^(true|false)$/i.test(values[column] ?? '')) return /true/i.test(values[column] ?? '');
  const number = optionalNumber(values, column) ?? -1;
  return number < 0 ? undefined : number > 0;
}

export const factsOf = (values: Values): JsonObject | undefined =>
  present(
    Object.fromEntries(
      Object.entries(IMAGE_FACTS).map(([name, type]) => [
        name,
        (type === 'text' ? undefined : toNumber(values[name])) ?? values[name],
      ]),
    ),
  );

export const tagOf = (values: Values): Annotation => ({
  label: labelOf(values),
  score: optionalNumber(values, 'Confidence'),
  attributes: present({ source: values.Source }),
});

/** In shares of the image's size. */
export function boxOf(values: Values): Annotation {
  const attributes: Record<string, Json | undefined> = { source: values.Source };
  for (const [column, name] of Object.entries(BOX_FLAGS)) attributes[name] = flagOf(values, column);
  return {
    ...tagOf(values),
    shape: { kind: 'box', ...rectOf(values, EDGES) },
    attributes: present(attributes),
  };
}

export const boxOfMask = (values: Values): Rect | undefined =>
  MASK_EDGES.some((edge) => edge in values) ? rectOf(values, MASK_EDGES) : undefined;

export function maskOf(
  files: DatasetFiles,
  table: Table,
  values: Values,
  subset: string,
  size?: Size,
): Annotation {
  const [label, stated = ''] = [labelOf(values), values.MaskPath];
  const namesakes = files.named(baseName(stepsOf(stated).join('/')));
  const file =
    findUnder(files, [joinPath(baseOf(table.file), 'masks', subset)], stated) ??
    (namesakes.length === 1 ? namesakes[0] : namesakes.find((each) => each.split('/').includes(subset)));
  if (file === undefined)
    throw new BadRow(`The mask ${quoted(stated)} is not here. Put it in masks/${subset}.`);
  if (size && size.width * size.height > MOST_MASK_PIXELS)
    throw new BadRow("Its image's size is too large for a mask. Correct it.");
  const picture = readLabelPicture(files.bytes(file), file);
  const filled = picture.values.map((value) => Number((picture.palette?.[value] ?? value) > 0));
  const mask = masksByValue({ ...picture, values: filled }).get(1) ?? emptyMask(picture);
  return {
    label,
    shape: stretched(mask, size ?? mask),
    attributes: present({
      box_id: values.BoxID,
      predicted_iou: optionalNumber(values, 'PredictedIoU'),
      clicks: values.Clicks,
    }),
  };
}
