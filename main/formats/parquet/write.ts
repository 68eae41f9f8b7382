import type { Rect } from '../../../shared/geometry/point.ts';
import { kindOf } from '../../../shared/model/dataset.ts';
import type { Annotation, Item, ItemLayer } from '../../../shared/model/dataset.ts';
import { areaOf, boundsOf, hasArea } from '../../../shared/shapes/index.ts';
import type { WriteContext, Writer } from '../format.ts';
import { Table } from './table.ts';
import type { Column } from './table.ts';

interface AnnotationRow {
  item: Item;
  layer?: ItemLayer;
  position: number;
  own: Annotation;
  bounds?: Rect;
}

const ITEM_COLUMNS: Record<string, Column<Item>> = {
  key: ['text', (item) => item.key],
  name: ['text', (item) => item.name],
  extension: ['text', (item) => item.extension],
  subset: ['text', (item) => item.subset],
  kind: ['text', (item) => item.kind],
  file: ['text', (item) => item.file],
  width: ['whole', (item) => item.size?.width],
  height: ['whole', (item) => item.size?.height],
  frame: ['whole', (item) => item.frame],
  status: ['text', (item) => item.status],
  external_id: ['text', (item) => item.externalId],
  source_id: ['text', (item) => item.sourceId],
  annotation_count: ['whole', (item) => item.annotations.length],
  metadata: ['text', (item) => item.metadata],
  metrics: ['text', (item) => item.metrics],
  layers: ['text', (item) => item.layers?.map(({ name, kind, answers }) => ({ name, kind, answers }))],
};

const ANNOTATION_COLUMNS: Record<string, Column<AnnotationRow>> = {
  item_key: ['text', ({ item }) => item.key],
  layer: ['text', ({ layer }) => layer?.name],
  layer_kind: ['text', ({ layer }) => layer?.kind],
  ordinal: ['whole', ({ position }) => position],
  kind: ['text', ({ own }) => kindOf(own)],
  label: ['text', ({ own }) => own.label],
  x: ['number', ({ bounds }) => bounds?.x],
  y: ['number', ({ bounds }) => bounds?.y],
  width: ['number', ({ bounds }) => bounds?.w],
  height: ['number', ({ bounds }) => bounds?.h],
  area: ['number', ({ own: { shape } }) => (shape && hasArea(shape) ? areaOf(shape) : undefined)],
  score: ['number', ({ own }) => own.score],
  text: ['text', ({ own }) => own.text],
  is_crowd: ['flag', ({ own }) => own.attributes?.is_crowd === true],
  frame: ['whole', ({ own }) => own.frame],
  last_frame: ['whole', ({ own }) => own.lastFrame],
  track: ['whole', ({ own }) => own.track],
  group_id: ['whole', ({ own }) => own.group],
  z: ['number', ({ own }) => own.z],
  parent: ['whole', ({ own }) => own.parent],
  source_id: ['text', ({ own }) => own.sourceId],
  shape: ['text', ({ own }) => own.shape],
  span: ['text', ({ own }) => own.span],
  attributes: ['text', ({ own }) => own.attributes],
  relations: ['text', ({ own }) => own.relations],
  stated: ['text', ({ own }) => own.stated],
};

export function write({ dataset, sink }: WriteContext): Writer {
  const { labels, subsets, questions = [] } = dataset;
  const items = new Table(sink.open('items.parquet'), ITEM_COLUMNS, { labels, subsets, questions });
  const annotations = new Table(sink.open('annotations.parquet'), ANNOTATION_COLUMNS);
  return {
    async add(item) {
      const file = `media/${item.subset}/${item.name}${item.extension}`;
      await items.add({ ...item, file: sink.copyMedia(item, file) ? file : undefined });
      for (const layer of [undefined, ...(item.layers ?? [])]) {
        for (const [position, own] of (layer ?? item).annotations.entries()) {
          const bounds = own.shape && own.shape.kind !== 'cuboid-3d' ? boundsOf(own.shape) : undefined;
          await annotations.add({ item, layer, position, own, bounds });
        }
      }
    },
    async finish() {
      await items.finish();
      await annotations.finish();
    },
  };
}
