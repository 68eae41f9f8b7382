import { round } from '../../../shared/geometry/point.ts';
import { packRuns } from '../../../shared/geometry/runs.ts';
import type { Annotation, Label, SourceId } from '../../../shared/model/dataset.ts';
import { unlessEmpty } from '../../../shared/model/json.ts';
import { jointIndexes } from '../../../shared/model/skeletons.ts';
import { areaOf, boundsOf } from '../../../shared/shapes/index.ts';
import type { Shape } from '../../../shared/shapes/index.ts';
import { IdSet } from '../../../shared/text-table.ts';
import type { WriteContext, Writer } from '../format.ts';
import { partnerOf, triplesOf } from '../../../shared/model/keypoints.ts';
import { JsonList } from '../writing/json-list.ts';
import { rowOfPair } from './limits.ts';
import { VARIANT_TASKS } from './tasks.ts';
import type { Task } from './tasks.ts';
import { panopticFields, writeSegments } from './write-panoptic.ts';

/** Keeps each source id unless its file has used it, and otherwise counts on from the highest. */
function idGiver(highest: number): (scope: IdSet, wanted: SourceId | undefined) => SourceId {
  let last = highest;
  return (scope, wanted) => (wanted !== undefined && scope.take(wanted) ? wanted : ++last);
}

function segmentationOf(shape: Shape, isCrowd: boolean): object {
  if (shape.kind === 'polygon') return shape.parts.map(([outline]) => outline);
  if (shape.kind !== 'mask') return [];
  // COCO's own files list a crowd's runs and pack all others.
  return { counts: isCrowd ? shape.runs : packRuns(shape.runs), size: [shape.height, shape.width] };
}

function fieldsOf({ shape, text, stated, score, attributes = {} }: Annotation): object {
  const { is_crowd, ...others } = attributes;
  if (!shape) return { caption: text, score, attributes: unlessEmpty(attributes) };
  const { x, y, w, h } = shape.kind === 'box' ? shape : (stated?.bounds ?? boundsOf(shape));
  const isCrowd = is_crowd === true || is_crowd === 1;
  return {
    bbox: [x, y, w, h],
    area: stated?.area ?? round(shape.kind === 'skeleton' ? w * h : areaOf(shape), 4),
    iscrowd: Number(isCrowd),
    segmentation: segmentationOf(shape, isCrowd),
    score,
    attributes: unlessEmpty(others),
  };
}

interface Rows {
  rows: JsonList;
  ids: IdSet;
}

function taskOf({ shape, text }: Annotation): Task {
  if (shape) return shape.kind === 'skeleton' ? 'person_keypoints' : 'instances';
  return text === undefined ? 'labels' : 'captions';
}

function categoriesOf(
  labels: readonly Label[],
  more: (label: Label) => object,
): { id: SourceId; name: string }[] {
  const idFor = idGiver(
    labels.reduce((highest, { sourceId }) => Math.max(highest, Number(sourceId) || 0), 0),
  );
  const taken = new IdSet();
  return labels.flatMap((label) => {
    const { name, parent, sourceId, skeleton, isGap } = label;
    // A gap uses up an id too, so that the ids after it stay as they were.
    const id = idFor(taken, sourceId);
    const joints = skeleton && jointIndexes(skeleton).map((pair) => pair.map((index) => index + 1));
    return isGap
      ? []
      : [
          {
            id,
            name,
            supercategory: parent ?? '',
            keypoints: skeleton?.points,
            skeleton: joints,
            ...more(label),
          },
        ];
  });
}

export function write({ dataset, sink, variant, highestIds }: WriteContext): Writer {
  const main = VARIANT_TASKS[variant] ?? 'instances';
  const categories = categoriesOf(dataset.labels, panopticFields(dataset, main === 'panoptic'));
  const categoryIds = new Map(categories.map(({ name, id }) => [name, id]));
  const header = { info: {}, licenses: [], ...(dataset.origin?.format === 'coco' && dataset.origin.header) };
  const [imageId, annotationId] = [idGiver(highestIds.item), idGiver(highestIds.annotation)];
  const listIn = (name: string): JsonList => new JsonList(sink.open(`annotations/${name}.part`));

  // Each task that has rows gets a file of its own, and all of a subset's files list the same images.
  const subsets = new Map(
    dataset.subsets.map((subset) => {
      const tasks = new Map<Task, Rows>();
      const task = (name: Task): Rows => {
        const rows = tasks.get(name) ?? { rows: listIn(`${name}_${subset}`), ids: new IdSet() };
        tasks.set(name, rows);
        return rows;
      };
      task(main);
      return [subset, { images: listIn(`images_${subset}`), imageIds: new IdSet(), tasks, task }];
    }),
  );

  return {
    add(item) {
      const subset = subsets.get(item.subset);
      if (!subset) throw new Error(`the subset ${item.subset} was not announced`);
      const own = {
        id: imageId(subset.imageIds, item.sourceId),
        file_name: item.name + item.extension,
        ...item.size,
      };
      subset.images.add({ ...own, ...item.metadata, ...own });
      sink.copyMedia(item, `images/${item.subset}/${own.file_name}`);
      if (main === 'panoptic') {
        const row = writeSegments(sink, item, categoryIds);
        return row && subset.task(main).rows.add({ image_id: own.id, ...row });
      }
      const ids = new Map<Annotation, SourceId>();
      for (const annotation of item.annotations) {
        const { shape, label } = annotation;
        // Alone in its export, a keypoints file has each outline in its skeleton's row.
        if (main === 'person_keypoints' && shape?.kind !== 'skeleton') continue;
        const task = main === 'instances' ? taskOf(annotation) : main;
        const partner = shape?.kind === 'skeleton' ? partnerOf(annotation, item.annotations) : undefined;
        // A skeleton's row repeats its partner's, id included, which is how a reader pairs the two again.
        const object = partner ?? annotation;
        const id = ids.get(object) ?? annotationId(subset.task(shape ? main : task).ids, object.sourceId);
        ids.set(object, id);
        const keypoints = shape?.kind === 'skeleton' && {
          keypoints: triplesOf(shape),
          num_keypoints: shape.visibility.filter(Boolean).length,
        };
        const row = {
          id,
          image_id: own.id,
          category_id: categoryIds.get(label ?? ''),
          ...fieldsOf(partner ? rowOfPair(partner, annotation) : annotation),
          ...keypoints,
        };
        subset.task(task).rows.add(row);
      }
    },
    finish() {
      for (const [subset, { images, tasks }] of subsets) {
        for (const [task, { rows }] of tasks) {
          const file = sink.open(`annotations/${task}_${subset}.json`);
          file.write(`${JSON.stringify({ ...header, categories }).slice(0, -1)},\n"images":[`);
          file.append(images.file);
          file.write('\n],\n"annotations":[');
          rows.file.write('\n]}\n');
          file.append(rows.file);
          rows.file.remove();
        }
        images.file.remove();
      }
    },
  };
}
