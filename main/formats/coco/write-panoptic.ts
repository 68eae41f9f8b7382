import { pixelCount } from '../../../shared/geometry/runs.ts';
import type { Dataset, Item, Label, SourceId } from '../../../shared/model/dataset.ts';
import { listOf, objectOf } from '../../../shared/model/json.ts';
import { colorToRgb } from '../../../shared/model/palette.ts';
import { boundsOf } from '../../../shared/shapes/index.ts';
import { vocColor } from '../common/masks/colors.ts';
import { labelPng, paintMasks } from '../common/masks/label-png.ts';
import type { Sink } from '../writing/sink.ts';
import { isSegmentId } from './details.ts';
import { swapRedAndBlue } from './tasks.ts';

/** A class is a thing unless its source said that it is stuff. */
export function panopticFields({ origin }: Dataset, isPanoptic: boolean): (label: Label) => object {
  const source = origin?.format === 'coco' ? origin : undefined;
  const stated = new Map(
    listOf(source?.header?.categories)
      .map(objectOf)
      .map(({ name, isthing }) => [name, isthing]),
  );
  return ({ name, formerNames = [], color }) => {
    const isthing = [name, ...formerNames].map((each) => stated.get(each)).find((flag) => flag !== undefined);
    return isPanoptic
      ? { isthing: isthing ?? Number(source?.variant !== 'stuff'), color: color && colorToRgb(color) }
      : { isthing };
  };
}

/** Writes an image's picture and gives its row. An image of unknown size, with no masks, has neither. */
export function writeSegments(
  sink: Sink,
  item: Item,
  categoryIds: ReadonlyMap<string, SourceId>,
): object | undefined {
  // 0 is for pixels of no segment.
  const taken = new Set([0]);
  let spare = 0;
  const segments = item.annotations.flatMap(({ shape, sourceId, label = '', attributes }) => {
    if (shape?.kind !== 'mask') return [];
    let id = isSegmentId(sourceId) ? sourceId : 0;
    while (taken.has(id)) id = swapRedAndBlue(vocColor(++spare));
    taken.add(id);
    const { x, y, w, h } = boundsOf(shape);
    const iscrowd = Number(attributes?.is_crowd === true || attributes?.is_crowd === 1);
    const info = {
      id,
      category_id: categoryIds.get(label),
      iscrowd,
      bbox: [x, y, w, h],
      area: pixelCount(shape.runs),
    };
    return [{ shape, info }];
  });
  const size = item.size ?? segments[0]?.shape;
  if (!size) return undefined;
  const pixels = paintMasks(
    size,
    segments.map(({ shape, info }) => [shape, swapRedAndBlue(info.id)]),
  );
  const file_name = `${item.name}.png`;
  sink.write(`annotations/panoptic_${item.subset}/${file_name}`, labelPng(size, pixels, 'rgb'));
  return { file_name, segments_info: segments.map(({ info }) => info) };
}
