// CVAT's importer takes <image> elements beside tracks. They keep what a track cannot: names, tags and masks.
import type { Item } from '../../../shared/model/dataset.ts';
import type { TimedItem } from '../../../shared/model/video.ts';
import { isImageName } from '../../media/encoding.ts';
import { frameFilesOf } from '../../media/frame-files.ts';
import { extensionOf, folderOf, joinPath } from '../files/paths.ts';
import { xmlElement } from '../files/xml.ts';
import type { WriteContext, Writer } from '../format.ts';
import { GrowingFile } from '../writing/sink.ts';
import { frameName } from './vocabulary.ts';
import { END, imageElement, indented, startOf, taskElement } from './write-document.ts';
import { LabelList } from './write-labels.ts';
import { trackElement, tracksOfFrames, tracksOfVideo } from './write-tracks.ts';

/** Images keep their frame numbers, and those that have none, or another's, come after. */
function inFrameOrder(items: Item[]): (Item & { frame: number })[] {
  const taken = new Set<number>();
  let next = items.reduce((most, { frame = -1 }) => Math.max(most, frame), -1) + 1;
  return items
    .map((item) => {
      const frame = item.frame === undefined || taken.has(item.frame) ? next++ : item.frame;
      taken.add(frame);
      return { ...item, frame };
    })
    .sort((a, b) => a.frame - b.frame);
}

export function writeVideo({ dataset, sink }: WriteContext): Writer {
  const sequences = new Map<string, Item[]>();
  let videos = 0;

  // Every task gets the same labels, as those of one CVAT project must, so the files are begun last.
  const labels = new LabelList(dataset);
  const files: { path: string; meta(): string[][]; body: GrowingFile }[] = [];

  function writeFile(path: string, meta: () => string[][], elements: string[][]): void {
    const body = sink.open(`${path}.part`);
    for (const lines of elements) body.write(indented(lines));
    body.flush();
    files.push({ path, meta, body });
  }

  function writeWhole(item: TimedItem): void {
    const { name, extension, subset, size, annotations, timing } = item;
    const untracked = Map.groupBy(
      annotations.filter(({ track }) => track === undefined),
      ({ frame = 0 }) => frame,
    );
    const elements = [
      ...tracksOfVideo(annotations.filter(({ track }) => track !== undefined)).map((track) =>
        trackElement(track, labels),
      ),
      ...[...untracked]
        .sort(([a], [b]) => a - b)
        .map(([id, own]) => imageElement({ id, name: frameName(id), ...size }, own, labels)),
    ];
    // Without its video, the task ends at its last annotation.
    const last = annotations.reduce(
      (most, { frame = 0 }) => Math.max(most, frame),
      (timing?.frames ?? 1) - 1,
    );
    const frames = [...new Set([0, Math.min(1, last), last])];
    const id = ++videos;
    const task = (): string[] =>
      taskElement({ id, name, subset, isVideo: true, frames, size }, labels.element);
    const stem = `videos/${subset}/${name}`;
    if (!isImageName(extension)) {
      writeFile(`${stem}.xml`, () => [task(), xmlElement('source', name + extension)], elements);
      return void sink.copyMedia(item, stem + extension);
    }
    writeFile(`${stem}/annotations.xml`, () => [task()], elements);
    for (const [frame, file] of (item.file === undefined ? [] : frameFilesOf(item.file)).entries())
      sink.copyMedia({ ...item, file }, `${stem}/images/${frameName(frame)}${extensionOf(file)}`);
  }

  function writeSequence(given: Item[], id: number, folder: string): void {
    const items = inFrameOrder(given);
    const { tracks, untracked } = tracksOfFrames(items);
    const { subset = dataset.subsets[0] ?? '', size } = items[0] ?? {};
    const images = items.map((item, i) => {
      const [name, own = []] = [item.name + item.extension, untracked[i]];
      const isCopied = sink.copyMedia(item, joinPath(folder, 'images', name));
      const goesWithoutSaying =
        isCopied && folder === '' && item.name === frameName(item.frame) && own.length === 0;
      return goesWithoutSaying ? [] : imageElement({ id: item.frame, name, ...item.size }, own, labels);
    });
    const elements = [...tracks.map((track) => trackElement(track, labels)), ...images];
    const facts = {
      id,
      name: `task_${id}`,
      subset,
      isVideo: items.length > 0,
      frames: items.map(({ frame }) => frame),
      size,
    };
    writeFile(joinPath(folder, 'annotations.xml'), () => [taskElement(facts, labels.element)], elements);
  }

  return {
    add(item) {
      if (item.kind === 'video') return writeWhole(item);
      const key = joinPath(item.subset, item.frame === undefined ? '' : folderOf(item.name));
      if (!sequences.get(key)?.push(item)) sequences.set(key, [item]);
    },
    finish() {
      const all = sequences.size + videos === 0 ? [[]] : [...sequences.values()];
      all.forEach((items, i) =>
        writeSequence(items, videos + i + 1, all.length + videos > 1 ? `task_${i + 1}` : ''),
      );
      for (const { path, meta, body } of files) {
        const file = sink.open(path);
        file.write(startOf(meta()));
        file.append(body);
        file.write(END);
        file.flush();
        body.remove();
      }
    },
  };
}
