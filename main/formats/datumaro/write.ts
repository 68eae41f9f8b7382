import type { Dataset, Item } from '../../../shared/model/dataset.ts';
import { objectOf } from '../../../shared/model/json.ts';
import { colorToRgb } from '../../../shared/model/palette.ts';
import type { WriteContext, Writer } from '../format.ts';
import { putCloud } from '../common/clouds.ts';
import { JsonList } from '../writing/json-list.ts';
import { annotationRows } from './write-annotations.ts';

function headerOf({ labels, origin }: Dataset): object {
  const kept = origin?.format === 'datumaro' ? origin.header : undefined;
  const colormap = labels.flatMap(({ color }, label_id) => {
    const [r, g, b] = colorToRgb(color ?? '');
    return color ? [{ label_id, r, g, b }] : [];
  });
  const skeletons = labels.flatMap(({ skeleton }, label_id) =>
    skeleton ? [{ label_id, labels: skeleton.points, joints: skeleton.joints }] : [],
  );
  const rows = labels.map(({ name, parent = '', attributeNames = [], sourceId }) => ({
    name,
    parent,
    attributes: attributeNames,
    plumbline: sourceId === undefined ? undefined : { id: sourceId },
  }));
  return {
    info: kept?.info ?? {},
    categories: {
      label: { labels: rows, attributes: [], ...objectOf(kept?.label) },
      mask: colormap.length > 0 ? { colormap } : undefined,
      points: skeletons.length > 0 ? { items: skeletons } : undefined,
    },
  };
}

function mediaOf({ kind, name, extension, size }: Item): object {
  const path = extension ? name + extension : '';
  if (kind === 'point-cloud') return { point_cloud: { path } };
  if (kind !== 'image') return { media: { path, kind, size: size && [size.height, size.width] } };
  return path || size ? { image: { path, size: size && [size.height, size.width] } } : {};
}

/** Datumaro keeps a source id as the attribute `id`, which the item's own metadata may have taken. */
function attributesOf({ sourceId, externalId, frame, metadata }: Item): object {
  const isIdFree = sourceId !== undefined && !(metadata && 'id' in metadata);
  const ours = { id: isIdFree ? undefined : sourceId, external_id: externalId, frame };
  return {
    attr: isIdFree ? { id: sourceId, ...metadata } : metadata,
    plumbline: Object.values(ours).some((value) => value !== undefined) ? ours : undefined,
  };
}

export function write({ dataset, sink }: WriteContext): Writer {
  const labelIndexes = new Map(dataset.labels.map(({ name }, index) => [name, index]));
  const lists = new Map(
    dataset.subsets.map((subset) => [subset, new JsonList(sink.open(`annotations/${subset}.json`))]),
  );
  const start = `${JSON.stringify(headerOf(dataset)).slice(0, -1)},\n"items":[`;
  for (const { file } of lists.values()) file.write(start);
  function list(item: Item): void {
    const annotations = annotationRows(item.annotations, labelIndexes);
    lists.get(item.subset)?.add({ id: item.name, annotations, ...attributesOf(item), ...mediaOf(item) });
  }
  return {
    add(item) {
      const stem = `${item.subset}/${item.name}`;
      if (item.kind === 'point-cloud')
        return putCloud(sink, item, `point_clouds/${stem}`, '.pcd').then(({ extension }) =>
          list({ ...item, extension }),
        );
      sink.copyMedia(item, `images/${stem}${item.extension}`);
      return list(item);
    },
    finish() {
      for (const { file } of lists.values()) file.write('\n]}\n');
    },
  };
}
