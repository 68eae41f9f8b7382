import { DEFAULT_SUBSET } from '../../../shared/model/dataset.ts';
import { compareNatural } from '../../../shared/text.ts';
import { nameLines } from '../common/classes/names.ts';
import { joinPath, under } from '../files/paths.ts';
import type { WriteContext, Writer } from '../format.ts';
import { classFolders, NO_LABEL } from '../common/classes/folders.ts';
import { claim, fileNameOf } from '../writing/names.ts';
import { looksLikeClasses, SYNSETS } from './layout.ts';

function writeFolders({ dataset: { labels, subsets }, sink }: WriteContext): Writer {
  const folders = classFolders(labels);
  const isFlat = subsets.every((subset) => subset === DEFAULT_SUBSET);
  const [taken, filled] = [new Set<string>(), new Set<string>()];
  return {
    add(item) {
      const label = item.annotations[0]?.label;
      const folder = (label !== undefined && folders.get(label)) || NO_LABEL;
      const path = joinPath(isFlat ? '' : item.subset, folder, under(folder, item.name) ?? item.name);
      sink.copyMedia(item, fileNameOf({ ...item, name: claim(taken, path) }));
      filled.add(path.slice(0, path.lastIndexOf('/')));
    },
    finish() {
      // CVAT takes any text file to mean the other variant, so there is none where the folders say it all.
      filled.delete(NO_LABEL);
      const found = [...filled].sort(compareNatural);
      const isEvident =
        isFlat && looksLikeClasses(found) && found.join('\n') === labels.map(({ name }) => name).join('\n');
      if (!isEvident) sink.write(SYNSETS, nameLines(labels));
    },
  };
}

function writeLists({ dataset: { labels, subsets }, sink }: WriteContext): Writer {
  sink.write(SYNSETS, nameLines(labels));
  const indexes = new Map<string | undefined, number>(labels.map(({ name }, index) => [name, index]));
  const lists = new Map(subsets.map((subset) => [subset, sink.open(`${subset}.txt`)]));
  return {
    add(item) {
      const image = fileNameOf({ ...item, name: /\s/.test(item.name) ? `"${item.name}"` : item.name });
      const classes = item.annotations.map(({ label }) => indexes.get(label));
      lists.get(item.subset)?.write(`${[image, ...classes].join(' ')}\n`);
      sink.copyMedia(item, `images/${fileNameOf(item)}`);
    },
  };
}

export const write = (context: WriteContext): Writer =>
  context.variant === 'list' ? writeLists(context) : writeFolders(context);
