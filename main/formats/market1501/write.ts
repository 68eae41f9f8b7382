import type { WriteContext, Writer } from '../format.ts';
import { fileNameOf } from '../people/listed-image.ts';
import { claim } from '../writing/names.ts';
import { folderOfSubset, QUERY } from './layout.ts';

export function write({ dataset, sink }: WriteContext): Writer {
  const lists = new Map(dataset.subsets.map((subset) => [subset, sink.open(`images_${subset}.txt`)]));
  // The queries of all subsets share one folder.
  const queries = new Set<string>();
  return {
    add(item) {
      const folder = item.metadata?.query ? QUERY : folderOfSubset(item.subset);
      const name = folder === QUERY ? claim(queries, item.name) : item.name;
      const path = `${folder}/${fileNameOf({ ...item, name })}`;
      lists.get(item.subset)?.write(`${path}\n`);
      sink.copyMedia(item, path);
    },
    finish: () => lists.forEach((list) => list.flush()),
  };
}
