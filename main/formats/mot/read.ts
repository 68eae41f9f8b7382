import type { ItemLayer } from '../../../shared/model/dataset.ts';
import { baseName, folderOf } from '../files/paths.ts';
import type { ReadContext, ReadItem } from '../format.ts';
import { ClassLists } from '../common/classes/numbered.ts';
import { SEQUENCE_FILE, SEQUENCE_INFO, sequenceOf } from '../common/sequences/files.ts';
import { Sequences } from '../common/sequences/sequences.ts';
import { findRowFiles } from './layout.ts';
import { isTruth, readRows } from './read-rows.ts';

/** TrackEval keeps a tracker's results in `TRACKER/data/`. */
const layerName = (file: string): string =>
  SEQUENCE_FILE.test(file) ? 'det' : baseName(folderOf(file).replace(/\/data$/, '')) || 'results';

/** Each sequence's files of rows. Results that are named after a sequence that is here belong to it. */
function filesBySequence({ files }: ReadContext, rowFiles: readonly string[]): Map<string, string[]> {
  const described = files.candidates(SEQUENCE_INFO).map(folderOf);
  const folders = new Set([
    ...rowFiles.filter((file) => SEQUENCE_FILE.test(file)).map(sequenceOf),
    ...described,
  ]);
  const byName = new Map([...folders].map((folder) => [baseName(folder), folder]));
  const grouped = Map.groupBy(rowFiles, (file) => {
    const own = sequenceOf(file);
    if (folders.has(own)) return own;
    return byName.get(baseName(own)) ?? (folders.has(folderOf(file)) ? folderOf(file) : own);
  });
  for (const folder of described) if (!grouped.has(folder)) grouped.set(folder, []);
  return grouped;
}

export async function* read(context: ReadContext): AsyncGenerator<ReadItem> {
  const rowFiles = findRowFiles(context.files);
  const grouped = filesBySequence(context, rowFiles);
  const sequences = new Sequences(context, [...grouped.keys()]);
  const lists = new ClassLists(context, 'labels.txt');
  const hasTruth = rowFiles.some(isTruth);
  context.about.variant = hasTruth ? 'gt' : 'det';
  for (const [folder, own] of grouped) {
    const main = hasTruth ? own.find(isTruth) : (own.find((file) => !SEQUENCE_FILE.test(file)) ?? own[0]);
    const rows = new Map(own.map((file) => [file, readRows(context, lists, file)]));
    const named = new Set([...rows.values()].flatMap((frames) => [...frames.keys()]));
    const items = [...sequences.frames(folder, named, main ?? own[0])].map(([number, item]) => {
      const layers: ItemLayer[] = [];
      for (const [file, frames] of rows) {
        const annotations = frames.get(number) ?? [];
        if (file === main) item.annotations = annotations;
        else if (hasTruth || !context.runOn)
          layers.push({ name: layerName(file), kind: 'predictions', annotations });
      }
      return layers.length > 0 ? { ...item, layers } : item;
    });
    yield* await sequences.orVideo(folder, items);
  }
  if (sequences.frameRates.size > 0)
    context.about.header = { frameRates: Object.fromEntries(sequences.frameRates) };
}
