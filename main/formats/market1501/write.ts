import type { WriteContext, Writer } from '../format.ts';
import { fileNameOf } from '../writing/names.ts';
import { folderOfSubset, QUERY } from './layout.ts';

export function write({ dataset, sink }: WriteContext): Writer {
  const lists = new Map(dataset.subsets.map((subset) => [subset, sink.open(`images_${subset}.txt`)]));
  return {
    add(item) {
      const folder = item.metadata?.query ? QUERY : folderOfSubset(item.subset);
      const path = `${folder}/${fileNameOf(item)}`;
      lists.get(item.subset)?.write(`${path}\n`);
      sink.copyMedia(item, path);
    },
  };
}
