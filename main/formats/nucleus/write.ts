import { verticesOf } from '../../../shared/geometry/path.ts';
import { DEFAULT_SUBSET, SOURCE_URL } from '../../../shared/model/dataset.ts';
import type { Annotation, Item, SkeletonTemplate } from '../../../shared/model/dataset.ts';
import type { Shape } from '../../../shared/shapes/index.ts';
import type { Skeleton } from '../../../shared/shapes/skeleton.ts';
import { isMask } from '../common/masks/limits.ts';
import type { WriteContext, Writer } from '../format.ts';
import { putCloud } from '../common/clouds.ts';
import { JsonList } from '../writing/json-list.ts';
import { labelPng, paintMasks } from '../common/masks/label-png.ts';
import { claim } from '../writing/names.ts';
import type { Sink } from '../writing/sink.ts';
import { CARRIED_KEYS } from './read-payload.ts';

const vectorOf = ([x, y, z]: readonly number[]): object => ({ x, y, z });

/** The client wants a distinct name for each point, and joints that count from 0. */
function keypointsOf({ points, visibility }: Skeleton, template?: SkeletonTemplate): object {
  const [taken, joints] = [new Set<string>(), template?.joints ?? []];
  const first = joints.flat().includes(0) ? 0 : 1;
  return {
    keypoints: verticesOf(points).map((point, i) =>
      visibility[i] === 0 ? { x: null, y: null, visible: false } : { ...point, visible: visibility[i] !== 1 },
    ),
    names: visibility.map((_, i) => claim(taken, template?.points[i] ?? String(i + 1), String)),
    skeleton: joints
      .map((joint) => joint.map((point) => point - first))
      .filter((joint) => joint.length === 2 && joint.every((point) => point < visibility.length)),
  };
}

function geometryOf(
  shape: Shape | undefined,
  template?: SkeletonTemplate,
): { type: string; geometry: object } {
  if (shape?.kind === 'box')
    return { type: 'box', geometry: { x: shape.x, y: shape.y, width: shape.w, height: shape.h } };
  if (shape?.kind === 'polygon')
    return { type: 'polygon', geometry: { vertices: verticesOf(shape.parts.flat(2)) } };
  if (shape?.kind === 'polyline') return { type: 'line', geometry: { vertices: verticesOf(shape.points) } };
  if (shape?.kind === 'skeleton') return { type: 'keypoints', geometry: keypointsOf(shape, template) };
  if (shape?.kind !== 'cuboid-3d') return { type: 'category', geometry: {} };
  const { position, scale, rotation } = shape;
  return {
    type: 'cuboid',
    geometry: { position: vectorOf(position), dimensions: vectorOf(scale), yaw: rotation[2] },
  };
}

function extrasOf({ attributes = {}, score }: Annotation, isRun: boolean): object {
  const isCarried = ([key]: [string, unknown]): boolean =>
    CARRIED_KEYS.includes(key) && (isRun || key !== 'class_pdf');
  const entries = Object.entries(attributes);
  return {
    ...Object.fromEntries(entries.filter(isCarried)),
    confidence: isRun ? score : undefined,
    metadata: Object.fromEntries(entries.filter((entry) => !isCarried(entry))),
  };
}

/** An item has one picture for all its masks. */
function segmentationOf(sink: Sink, { name, annotations }: Item): object[] {
  const masks = annotations.filter(isMask);
  const taken = new Set(masks.map(({ attributes }) => attributes?.index));
  const free = [...Array(256).keys()].filter((level) => !taken.has(level));
  const background = free.shift();
  const segments = masks.flatMap(({ shape, label, attributes: { index, ...metadata } = {} }) =>
    shape?.kind === 'mask'
      ? { shape, listed: { label, index: Number(index ?? free.shift()), metadata } }
      : [],
  );
  const size = segments[0]?.shape;
  if (!size) return [];
  const url = `masks/${name}.mask.png`;
  const levels = paintMasks(
    size,
    segments.map(({ shape, listed }) => [shape, listed.index]),
    background,
  );
  sink.write(url, labelPng(size, levels, 'grey8'));
  const id = masks[0]?.sourceId?.toString();
  return [
    { type: 'mask', mask_url: url, annotation_id: id, annotations: segments.map(({ listed }) => listed) },
  ];
}

const stemOf = ({ kind, subset, name }: Item): string =>
  `${kind === 'point-cloud' ? 'point_clouds' : 'images'}/${subset}/${name}`;

function itemPayload(item: Item, { extension, isSaved }: { extension: string; isSaved: boolean }): object {
  const isCloud = item.kind === 'point-cloud';
  const path = stemOf(item) + extension;
  const { [SOURCE_URL]: url, ...others } = item.metadata ?? {};
  // Only the path can tell a subset.
  const isRemote = !isSaved && typeof url === 'string' && item.subset === DEFAULT_SUBSET;
  return {
    [isCloud ? 'pointcloud_url' : 'image_url']: isRemote ? url : path,
    ...item.size,
    metadata: isRemote ? others : (item.metadata ?? {}),
  };
}

export function write({ dataset, variant, sink }: WriteContext): Writer {
  const isRun = variant === 'predictions';
  const templates = new Map<string | undefined, SkeletonTemplate | undefined>(
    dataset.labels.map(({ name, skeleton }) => [name, skeleton]),
  );
  const open = (name: string): JsonList => {
    const list = new JsonList(sink.open(`${name}.json`));
    list.file.write(`{"${name}":[`);
    return list;
  };
  const [items, payloads, references] = [open('items'), open(variant), new Set<string>()];

  function payloadsOf(item: Item): object[] {
    // Nucleus ignores an annotation whose id it has met on the item, and the client's own ids can repeat.
    const ids = new Set<string>();
    const shapes = item.annotations
      .filter((each) => each.shape && !isMask(each))
      .map((each, i) => ({
        label: each.label,
        ...geometryOf(each.shape, templates.get(each.label)),
        annotation_id: claim(ids, String(each.sourceId ?? i + 1), String),
        ...extrasOf(each, isRun),
      }));
    // A taxonomy holds one payload an item, and only truth can list several labels in it.
    const alike = Map.groupBy(
      item.annotations.filter(({ shape }) => !shape),
      ({ attributes }, i) => (isRun ? i : JSON.stringify(attributes ?? {})),
    );
    const tags = [...alike.values()].map((own) => ({
      ...(own.length > 1
        ? { labels: own.map(({ label }) => label), type: 'multicategory' }
        : { label: own[0]?.label, type: 'category' }),
      geometry: {},
      ...extrasOf(own[0] ?? {}, isRun),
    }));
    return [...shapes, ...tags, ...segmentationOf(sink, item)];
  }

  return {
    async add(item) {
      const media =
        item.kind === 'point-cloud'
          ? await putCloud(sink, item, stemOf(item), '.json')
          : { extension: item.extension, isSaved: sink.copyMedia(item, stemOf(item) + item.extension) };
      const reference_id = claim(references, item.externalId || item.name + item.extension, String);
      items.add({ reference_id, ...itemPayload(item, media) });
      for (const payload of payloadsOf(item)) payloads.add({ reference_id, ...payload });
    },
    finish() {
      for (const { file } of [items, payloads]) file.write('\n]}\n');
    },
  };
}
