import { round } from '../../../shared/geometry/point.ts';
import { packRuns } from '../../../shared/geometry/runs.ts';
import type { Annotation, SourceId } from '../../../shared/model/dataset.ts';
import { unlessEmpty } from '../../../shared/model/json.ts';
import { areaOf, boundsOf } from '../../../shared/shapes/index.ts';
import type { Shape } from '../../../shared/shapes/index.ts';
import type { WriteContext, Writer } from '../format.ts';
import { JsonList } from '../writing/json-list.ts';

/** Keeps each source id unless its file has used it, and otherwise counts on from the highest. */
function idGiver(highest: number): (scope: Set<string>, wanted: SourceId | undefined) => SourceId {
  let last = highest;
  return (scope, wanted) => {
    if (wanted === undefined || scope.has(String(wanted))) return ++last;
    scope.add(String(wanted));
    return wanted;
  };
}

function segmentationOf(shape: Shape, isCrowd: boolean): object {
  if (shape.kind === 'polygon') return shape.parts.map(([outline]) => outline);
  if (shape.kind !== 'mask') return [];
  // COCO's own files list a crowd's runs and pack all others.
  return { counts: isCrowd ? shape.runs : packRuns(shape.runs), size: [shape.height, shape.width] };
}

function geometryOf({ stated, score, attributes = {} }: Annotation, shape: Shape): object {
  const { is_crowd, ...others } = attributes;
  const { x, y, w, h } = shape.kind === 'box' ? shape : (stated?.bounds ?? boundsOf(shape));
  const isCrowd = is_crowd === true || is_crowd === 1;
  return {
    bbox: [x, y, w, h],
    area: stated?.area ?? round(areaOf(shape), 4),
    iscrowd: Number(isCrowd),
    segmentation: segmentationOf(shape, isCrowd),
    score,
    attributes: unlessEmpty(others),
  };
}

export function write({ dataset, sink, highestIds }: WriteContext): Writer {
  const categoryId = idGiver(Math.max(0, ...dataset.labels.map(({ sourceId }) => Number(sourceId) || 0)));
  const takenByCategories = new Set<string>();
  const categories = dataset.labels.map(({ name, parent, sourceId }) => ({
    id: categoryId(takenByCategories, sourceId),
    name,
    supercategory: parent ?? '',
  }));
  const categoryIds = new Map(categories.map(({ name, id }) => [name, id]));
  const header = { info: {}, licenses: [], ...(dataset.origin?.format === 'coco' && dataset.origin.header) };
  const [imageId, annotationId] = [idGiver(highestIds.item), idGiver(highestIds.annotation)];

  const parts = new Map(
    dataset.subsets.map((subset) => {
      const images = new JsonList(sink.open(`annotations/instances_${subset}.json`));
      const annotations = new JsonList(sink.open(`annotations/instances_${subset}.part`));
      images.file.write(`${JSON.stringify({ ...header, categories }).slice(0, -1)},\n"images":[`);
      return [subset, { images, annotations, imageIds: new Set<string>(), annotationIds: new Set<string>() }];
    }),
  );

  return {
    add(item) {
      const part = parts.get(item.subset);
      if (!part) throw new Error(`the subset ${item.subset} was not announced`);
      const own = {
        id: imageId(part.imageIds, item.sourceId),
        file_name: item.name + item.extension,
        ...item.size,
      };
      part.images.add({ ...own, ...item.metadata, ...own });
      sink.copyMedia(item, `images/${item.subset}/${own.file_name}`);
      for (const annotation of item.annotations) {
        if (!annotation.shape) continue;
        part.annotations.add({
          id: annotationId(part.annotationIds, annotation.sourceId),
          image_id: own.id,
          category_id: categoryIds.get(annotation.label ?? ''),
          ...geometryOf(annotation, annotation.shape),
        });
      }
    },
    finish() {
      for (const { images, annotations } of parts.values()) {
        images.file.write('\n],\n"annotations":[');
        annotations.file.write('\n]}\n');
        images.file.absorb(annotations.file);
      }
    },
  };
}
