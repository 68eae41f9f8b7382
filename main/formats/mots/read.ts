import type { Annotation } from '../../../shared/model/dataset.ts';
import type { Mask } from '../../../shared/shapes/mask.ts';
import { MOST_MASK_PIXELS } from '../common/masks/size.ts';
import { baseName, folderOf, joinPath } from '../files/paths.ts';
import type { ReadContext, ReadItem } from '../format.ts';
import { findVideo } from '../common/sequences/find-video.ts';
import { asVideo } from '../common/sequences/join-frames.ts';
import { BadRow } from '../reading/reporter.ts';
import { maskOf, wholeNumber } from '../reading/values.ts';
import { ClassLists } from '../common/classes/numbered.ts';
import { gather, itemOf } from '../reading/gather.ts';
import type { Gathered, Part } from '../reading/gather.ts';
import { masksByNumber, withPicture } from '../common/masks/read-pictures.ts';
import { SEQUENCE_INFO, sequenceOf } from '../common/sequences/files.ts';
import { Sequences } from '../common/sequences/sequences.ts';
import { IGNORED, STANDARD, TRACKS_PER_CLASS } from './classes.ts';
import { CLASS_LIST, holdsRuns, pictureParts } from './layout.ts';
import { sequencesOf } from './numbering.ts';

const IGNORED_LIST = [{ name: IGNORED.name }];

function objectOf(lists: ClassLists, file: string, classId: number, track: number, shape: Mask): Annotation {
  const classes = lists.near(file) ?? lists.standard(STANDARD);
  const isIgnored = classId === IGNORED.id && classes.list.length < IGNORED.id;
  const label = isIgnored ? IGNORED.name : classes.nameOf(classId, file, 1);
  if (isIgnored) lists.standard(IGNORED_LIST);
  return { label, shape, attributes: { track_id: track } };
}

function frameOf(context: ReadContext, lists: ClassLists, gathered: Gathered, frame: number): ReadItem {
  const item = { ...itemOf(gathered, joinPath(gathered.top, 'images', `${gathered.name}.jpg`)), frame };
  const file = gathered.byRole.get('mask');
  if (file === undefined) return item;
  return withPicture(context, item, file, (picture) =>
    masksByNumber(picture).flatMap(([value, shape]) =>
      value === 0
        ? []
        : objectOf(lists, file, Math.floor(value / TRACKS_PER_CLASS), value % TRACKS_PER_CLASS, shape),
    ),
  );
}

async function* readPictures(
  context: ReadContext,
  lists: ClassLists,
  parts: readonly Part[],
): AsyncGenerator<ReadItem> {
  const sequences = sequencesOf(gather(parts));
  for (const sequence of sequences) {
    const frames = sequence.map(([gathered]) => gathered);
    const video = await findVideo(context, {
      names: [folderOf(frames[0]?.name ?? '')],
      isSole: sequences.length === 1,
      hasImages: frames.some(({ byRole }) => byRole.has('image')),
      labelFile: frames[0]?.byRole.get('mask'),
    });
    const itemAt = ([gathered, frame]: [Gathered, number]): ReadItem => {
      // CVAT names a video's frames by their numbers from 0.
      const own = video && /(?:^|\/)frame_(\d{1,9})$/.exec(gathered.name)?.[1];
      return frameOf(context, lists, gathered, own ? Number(own) : frame);
    };
    if (video) yield asVideo(context, video, sequence.map(itemAt));
    else for (const each of sequence) yield itemAt(each);
  }
}

function readRuns(
  { files, report }: ReadContext,
  lists: ClassLists,
  file: string,
): Map<number, Annotation[]> {
  const frames = new Map<number, Annotation[]>();
  function addRow(text: string): void {
    const fields = text.split(/\s+/);
    if (fields.length !== 6)
      throw new BadRow(
        `This row has ${fields.length} values. It needs a frame, an object, a class, height, width and runs.`,
      );
    const [frame = 0, id = 0, classId = 0, height = 0, width = 0] = [
      'frame',
      'object',
      'class',
      'height',
      'width',
    ].map((what, i) => wholeNumber(fields[i], what, i < 3 ? 0 : 1));
    if (width * height > MOST_MASK_PIXELS)
      throw new BadRow(`A mask cannot be ${width} x ${height}. Correct its size.`);
    const shape = maskOf({ size: [height, width], counts: fields[5] ?? '' });
    // Trackers may number their objects without the class.
    const track = Math.floor(id / TRACKS_PER_CLASS) === classId ? id % TRACKS_PER_CLASS : id;
    const annotation = objectOf(lists, file, classId, track, shape);
    if (!frames.get(frame)?.push(annotation)) frames.set(frame, [annotation]);
  }
  for (const { text, line } of files.lines(file))
    report.attempt(
      () => ({ file, line }),
      () => addRow(text),
    );
  return frames;
}

async function* readTexts(
  context: ReadContext,
  lists: ClassLists,
  texts: readonly string[],
  hasPictures: boolean,
): AsyncGenerator<ReadItem> {
  const labelled = new Set(texts.map(sequenceOf));
  const bare = hasPictures
    ? []
    : context.files
        .candidates(SEQUENCE_INFO)
        .map(folderOf)
        .filter((each) => !labelled.has(each));
  const sequences = new Sequences(context, [...labelled, ...bare]);
  for (const file of texts) {
    const frames = readRuns(context, lists, file);
    const items = [...sequences.frames(sequenceOf(file), new Set(frames.keys()), file)].map(
      ([number, item]) => {
        const annotations = frames.get(number) ?? [];
        const mask = annotations[0]?.shape as Mask | undefined;
        return {
          ...item,
          annotations,
          ...(mask && { statedSize: { width: mask.width, height: mask.height } }),
        };
      },
    );
    yield* await sequences.orVideo(sequenceOf(file), items);
  }
  for (const folder of bare) yield* sequences.frames(folder, new Set()).values();
}

export async function* read(context: ReadContext): AsyncGenerator<ReadItem> {
  const { files, about } = context;
  const lists = new ClassLists(context, 'labels.txt');
  for (const list of files.candidates(CLASS_LIST)) {
    lists.near(list);
    about.subsets.push(...[baseName(folderOf(folderOf(list)))].filter(Boolean));
  }
  const parts = files.focus === undefined ? pictureParts(files) : [];
  const painted = new Set(
    parts.filter(({ role }) => role === 'mask').map(({ file }) => baseName(folderOf(file))),
  );
  // The downloads hold each sequence in both forms.
  const isCopy = (file: string): boolean =>
    /instances_txt\//i.test(file) && painted.has(baseName(sequenceOf(file)));
  const texts = files.candidates(/\.txt$/i).filter((file) => holdsRuns(files, file));
  for (const file of texts.filter(isCopy)) files.used.add(file);
  const own = texts.filter((file) => !isCopy(file));
  const written = new Set(own.map((file) => baseName(sequenceOf(file))));
  if (painted.size > 0 || own.length === 0)
    yield* readPictures(
      context,
      lists,
      parts.filter(({ role, name }) => role === 'mask' || !written.has(folderOf(name))),
    );
  yield* readTexts(context, lists, own, painted.size > 0);
}
