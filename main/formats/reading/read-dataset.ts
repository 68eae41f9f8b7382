import path from 'node:path';
import { UserError } from '../../../shared/errors.ts';
import type { Dataset, Item } from '../../../shared/model/dataset.ts';
import type { JsonObject } from '../../../shared/model/json.ts';
import type { Notices } from '../../../shared/model/reports.ts';
import { counted, firstFree, fold, listSome } from '../../../shared/text.ts';
import { TextTable } from '../../../shared/text-table.ts';
import type { Task } from '../../jobs/task.ts';
import { mediaKindOf } from '../../media/kinds.ts';
import { DatasetFiles } from '../files/dataset-files.ts';
import { baseName, withoutExtension } from '../files/paths.ts';
import { walk } from '../files/walk.ts';
import type { Format, ReadContext, ReadItem } from '../format.ts';
import { knownVideoNamed } from '../common/sequences/find-video.ts';
import { allMedia, images } from '../media-folder.ts';
import { detectFormat, readableFormat } from '../registry.ts';
import { isUnfinished } from '../writing/unfinished.ts';
import { completeItem } from './complete-item.ts';
import { EmbeddedMedia } from './embedded-media.ts';
import { isNarrow } from './input.ts';
import type { Input } from './input.ts';
import { LabelTable } from './label-table.ts';
import { Reporter } from './reporter.ts';
import { Spool } from './spool.ts';

export interface ReadOptions {
  /** Overrides detection. */
  from?: string;
  /** A folder with nothing in it yet is an empty dataset, not an error. */
  allowEmpty?: boolean;
  /** A model's output usually comes without its images, which is then nothing to remark on. */
  labelsOnly?: boolean;
  runOn?: ReadContext['runOn'];
  knownVideos?: ReadContext['knownVideos'];
  /** Where to keep pictures that the label files hold inside them. */
  mediaFolder?: string;
  onDetected?(format: Format, files: DatasetFiles): void;
  onItem?(item: Item, labels: LabelTable): void;
}

export interface Reading {
  dataset: Dataset;
  format: Format;
  files: DatasetFiles;
  itemCount: number;
  /** Images in the folder that are not items of the dataset. */
  otherImages: string[];
  notices: Notices;
  lineErrors?: JsonObject[];
  dispose(): void;
}

export function listInput(input: Input, task: Task, report = new Reporter()): DatasetFiles {
  task.begin('Listing files');
  const { files, closed } = walk(input.root, task, isNarrow(input));
  for (const folder of closed) {
    report.skip(
      'closed-folder',
      { file: folder || '.' },
      'This folder cannot be listed. Check its permissions.',
    );
  }
  const listed = new DatasetFiles(input.root, files, report, input.focus);
  const megabytes = (bytes: number): number => Math.round(bytes / 1e6);
  listed.onProgress = (file, bytes) =>
    task.aside({
      stage: `Going through ${baseName(file)}, in MB`,
      done: megabytes(bytes),
      total: megabytes(listed.sizeOf(file)),
    });
  return listed;
}

function chooseFormat(files: DatasetFiles, { from, allowEmpty }: ReadOptions): Format {
  const format = from === undefined ? detectFormat(files) : readableFormat(from);
  if (format) return format;
  if (allowEmpty && files.focus === undefined) return images;
  const what =
    files.focus === undefined ? 'No images or labels were found here' : 'This is no known label file';
  throw new UserError(
    `${path.join(files.root, files.focus ?? '')}: ${what}. "plumbline formats" lists those that can be read.`,
  );
}

const MAY_HOLD_LABELS = /\.(json|ndjson|jsonl|xml|txt|csv|tfrecord)$/i;
const NEVER_LABELS =
  /^(readme|licen[cs]e|notice|copying|requirements|changelog|citation|package|notes\.json|images\.txt)/i;

const ABSENT_NAMED = 3;

/** The items whose media was not found. */
interface Absent {
  count: number;
  /** Of the first few. */
  keys: string[];
  areImages: boolean;
}

/** Nothing in the folder is passed over without a word. */
function reportLeftovers(
  { files, report }: ReadContext,
  format: Format,
  absent: Absent,
  claimed: TextTable,
  other: string[],
): void {
  if (absent.count > 0) {
    const what = counted(absent.count, absent.areImages ? 'image' : 'media file');
    const message = `Not found: ${what} (${listSome(absent.keys, ABSENT_NAMED, absent.count)}). The annotations are kept.`;
    report.warn('absent', {}, message);
  }
  if (files.focus !== undefined) return;
  const unread = files.paths.filter(
    (file) =>
      MAY_HOLD_LABELS.test(file) &&
      !files.used.has(file) &&
      !claimed.has(file) &&
      !NEVER_LABELS.test(baseName(file)),
  );
  // One among the label files, or named after an image, is surely labels that were left behind.
  const isLost = (file: string): boolean =>
    format === images ||
    /(^|\/)(annotations|labels)\//i.test(file) ||
    files.imagesAt(withoutExtension(file)).length > 0;
  for (const [lost, paths] of Map.groupBy(unread, isLost)) {
    const what = `${counted(paths.length, 'file')} that may hold labels (${listSome(paths)})`;
    if (lost)
      report.skip(
        'lost',
        {},
        `${what} could not be read as ${format === images ? 'any known format' : format.title}. If they are in another, import them too, naming it with --from.`,
      );
    else report.warn('unread', {}, `${what} went unread, as no part of the ${format.title} dataset.`);
  }
  const texts = files.paths.filter(
    (file) =>
      format === images && mediaKindOf(file) && !claimed.has(file) && !NEVER_LABELS.test(baseName(file)),
  );
  if (texts.length > 0)
    report.warn(
      'doubtful-media',
      {},
      `${counted(texts.length, 'file')} (${listSome(texts)}) stayed out. To label them too, import the folder as every media file (--from media).`,
    );
  if (other.length > 0) {
    report.warn(
      'unlisted',
      {},
      `No label file lists ${counted(other.length, 'image')} (${listSome(other)}).`,
    );
  }
}

const MOST_NESTING = 100;

function nestsBeyond(value: unknown, depth: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return depth === 0 || Object.values(value).some((each) => nestsBeyond(each, depth - 1));
}

/** Anything deeper would overflow the stack of whatever copies it later. */
function requireShallow({ key, labelFile = '', metadata, annotations }: Item, files: DatasetFiles): void {
  if (
    nestsBeyond(metadata, MOST_NESTING) ||
    annotations.some(({ attributes }) => nestsBeyond(attributes, MOST_NESTING))
  )
    throw new UserError(
      `${files.absolute(labelFile)}: The values of ${key} nest more than ${MOST_NESTING} deep. Flatten them.`,
    );
}

/** Of a file that holds people's labels beside a model's, only the model's are a run. */
function asRun({ layers, ...read }: ReadItem): ReadItem {
  if (!layers) return read;
  const { annotations = [], answers } = layers.find(({ kind }) => kind === 'predictions') ?? {};
  return { ...read, annotations, metadata: answers ? { ...read.metadata, ...answers } : read.metadata };
}

/** Detects the format, reads everything once, and returns a dataset that can be gone through at will. */
export async function readDataset(input: Input, task: Task, options: ReadOptions = {}): Promise<Reading> {
  if (isUnfinished(input.root))
    throw new UserError(
      `${input.root}: This export was cut short, and may mix old files with new. Run it again.`,
    );
  const report = new Reporter();
  const files = listInput(input, task, report);
  const format = chooseFormat(files, options);
  options.onDetected?.(format, files);
  const context: ReadContext = {
    files,
    report,
    labels: new LabelTable(report),
    runOn: options.runOn,
    knownVideos: options.knownVideos,
    about: { subsets: [] },
  };
  const [spool, embedded] = [new Spool(), new EmbeddedMedia(options.mediaFolder)];
  const dispose = (): void => (spool.dispose(), embedded.dispose());
  const [keys, kinds] = [new TextTable(), new Set<Item['kind']>()];
  const claimed = new TextTable();
  const absent: Absent = { count: 0, keys: [], areImages: true };
  try {
    task.begin(`Reading ${format.title}`, files.images.length || undefined);
    for await (const read of (await format.load()).read?.(context) ?? []) {
      const item = await completeItem(options.runOn ? asRun(read) : read, context, embedded);
      requireShallow(item, files);
      item.key = firstFree(item.key, (key) => keys.has(fold(key)));
      keys.add(fold(item.key));
      kinds.add(item.kind);
      if (read.path !== undefined) claimed.add(read.path);
      else if (
        item.name !== '' &&
        item.file === undefined &&
        item.kind !== 'text' &&
        !options.labelsOnly &&
        !knownVideoNamed(context, item.name)
      ) {
        if (absent.count++ < ABSENT_NAMED) absent.keys.push(item.key);
        absent.areImages &&= item.kind === 'image';
      }
      for (const { annotations } of [item, ...(item.layers ?? [])])
        for (const { label } of annotations) if (label !== undefined) context.labels.meet(label);
      spool.add(item);
      options.onItem?.(item, context.labels);
      if (task.advance()) await task.breathe();
    }
    if (
      options.from !== undefined &&
      files.used.size === 0 &&
      context.labels.all.length === 0 &&
      ![images, allMedia].includes(format)
    ) {
      const remedy = 'Check the format, or leave it out to have it detected.';
      throw new UserError(`${input.root}: No ${format.title} labels were found here. ${remedy}`);
    }
  } catch (error) {
    dispose();
    if (!(error instanceof RangeError && /call stack/.test(error.message))) throw error;
    throw new UserError(
      `${files.absolute([...files.used].at(-1) ?? '')}: Its values nest too deeply to be read. Flatten them.`,
    );
  }
  const otherImages = files.images.filter((image) => !claimed.has(image));
  reportLeftovers(
    context,
    format,
    absent,
    claimed,
    otherImages.filter((image) => !files.used.has(image)),
  );
  const { variant, header, subsets, questions, lineErrors } = context.about;
  return {
    dataset: {
      labels: context.labels.all,
      subsets: [...new Set(subsets)],
      questions,
      kinds: [...kinds],
      origin: { format: format.id, variant, header },
      items: () => spool.items(),
    },
    format,
    files,
    itemCount: keys.size,
    otherImages,
    notices: report.notices,
    lineErrors,
    dispose,
  };
}
