import { UserError } from '../../../shared/errors.ts';
import type { DatasetQuestion, Size } from '../../../shared/model/dataset.ts';
import { formatCount } from '../../../shared/text.ts';
import { isOutside } from '../../../shared/tracks/tracks.ts';
import { toNumber } from '../files/decode-text.ts';
import { baseName, baseOf, extensionOf, joinPath, withoutExtension } from '../files/paths.ts';
import { childNamed, childText, parseXml } from '../files/xml.ts';
import type { XmlElement } from '../files/xml.ts';
import type { ReadContext, ReadItem } from '../format.ts';
import { mediaKindOf } from '../../media/kinds.ts';
import { warnOfOverrun } from '../common/sequences/find-video.ts';
import { BadRow } from '../reading/reporter.ts';
import { sizeOf } from '../reading/values.ts';
import { isCvatFile } from './index.ts';
import { annotationsIn } from './read-annotation.ts';
import type { Source } from './read-annotation.ts';
import { readLabels } from './read-labels.ts';
import { findFrames, findImage, videoOf } from './read-media.ts';
import { ownerIn, tasksIn } from './read-tasks.ts';
import type { CvatTask } from './read-tasks.ts';
import { keyframesOf, readTracks, shapesByFrame } from './read-tracks.ts';
import { frameName } from './vocabulary.ts';

const MOST_FRAMES = 500_000;

/** What else is in the dataset, which decides how far to look for media and how to name it. */
interface Company {
  isSoleTask: boolean;
  isProject: boolean;
  /** Put before the names of frames, which are the same in every task. */
  prefix: string;
}

function frameOf({ attributes }: XmlElement): number | undefined {
  const id = toNumber(attributes.id);
  return Number.isSafeInteger(id) && Number(id) >= 0 ? id : undefined;
}

const sizeIn = (image: XmlElement | undefined, task: CvatTask): Size | undefined =>
  sizeOf(image?.attributes.width, image?.attributes.height) ?? task.size;

function imageItem(image: XmlElement, task: CvatTask, source: Source, { isSoleTask }: Company): ReadItem {
  const subset = image.attributes.subset || task.subset;
  const [statedSize, frame] = [sizeIn(image, task), frameOf(image)];
  return {
    ...findImage(source, image.attributes.name || frameName(frame ?? 0), subset, !isSoleTask),
    subset,
    labelFile: source.file,
    statedSize,
    frame: task.isVideo || task.tracks.length > 0 ? frame : undefined,
    annotations: annotationsIn(image, statedSize, source),
  };
}

function statedFrames(
  { start, stop = -1, step }: CvatTask,
  last: number,
  { report, file }: Source,
): number[] {
  const length = Math.floor((Math.max(stop, last) - start) / step) + 1;
  if (length <= MOST_FRAMES) return Array.from({ length }, (_, i) => start + i * step);
  const message = `The task has over ${formatCount(MOST_FRAMES)} frames, so only those that its tracks list were read. Put the video beside this file to keep them whole.`;
  report.skip('cvat-frames', { file }, message);
  return [];
}

async function* taskItems(task: CvatTask, source: Source, company: Company): AsyncGenerator<ReadItem> {
  const { file, files } = source;
  if (!task.isVideo && task.tracks.length === 0) {
    for (const image of task.images) yield imageItem(image, task, source, company);
    return;
  }
  const listed = Map.groupBy(task.images, frameOf);
  const tracks = readTracks(task.tracks, (frame) => sizeIn(listed.get(frame)?.[0], task), source);
  const pictures = findFrames(source, task);
  const common = {
    subset: task.tracks[0]?.attributes.subset || task.subset,
    labelFile: file,
    statedSize: task.size,
  };
  const hasPicture = ({ attributes: { name = '' } }: XmlElement): boolean =>
    files.imagesNamed(withoutExtension(baseName(name))).length > 0 &&
    findImage(source, name, common.subset, true).path !== undefined;
  const hasImages = pictures.size > 0 || task.images.some(hasPicture);
  const video = await videoOf(source, task, !company.isProject, { isSole: company.isSoleTask, hasImages });
  if (video) {
    const untracked = task.images.flatMap((image) =>
      annotationsIn(image, sizeIn(image, task), source).map((each) => ({
        ...each,
        frame: Math.max(0, (frameOf(image) ?? 0) - task.offset),
      })),
    );
    const annotations = [...keyframesOf(tracks, task, video.timing?.frames), ...untracked];
    for (const picture of pictures.values()) files.used.add(picture);
    warnOfOverrun(
      source,
      video,
      annotations.reduce((last, each) => Math.max(last, isOutside(each) ? 0 : (each.frame ?? 0)), 0),
    );
    source.about.variant = 'video';
    // A video that the project has already stays in its subset.
    const { subset } = video.item.path === undefined ? video.item : common;
    yield { ...video.item, subset, statedSize: sizeIn(task.images[0], task), annotations };
    return;
  }

  const used = tracks.flatMap(({ steps }) =>
    steps.flatMap(({ frame, isOutside }) => (isOutside && frame > (task.stop ?? Infinity) ? [] : frame)),
  );
  const known = [...listed.keys(), ...pictures.keys()].filter((frame) => frame !== undefined);
  // The images are all the frames there are, unless they only hold the tags of a video that is absent.
  const isWhole =
    pictures.size > 0 || (known.length > 0 && !(tracks.length > 0 && task.videoNames.some(mediaKindOf)));
  const last = used.reduce((most, frame) => Math.max(most, frame), -1);
  const frames = [...new Set([...known, ...used, ...(isWhole ? [] : statedFrames(task, last, source))])].sort(
    (a, b) => a - b,
  );
  for (const [frame, tracked] of shapesByFrame(tracks, frames, source)) {
    const [first, ...others] = (listed.get(frame) ?? []).map((image) =>
      imageItem(image, task, source, company),
    );
    const path = pictures.get(frame);
    const [stem, extension] =
      path === undefined ? [frameName(frame), '.png'] : [withoutExtension(baseName(path)), extensionOf(path)];
    const expectedPath =
      path === undefined
        ? joinPath(baseOf(file), 'images', company.isSoleTask ? '' : common.subset, stem + extension)
        : undefined;
    const item = first ?? {
      ...common,
      name: joinPath(company.prefix, stem),
      extension,
      path,
      expectedPath,
      frame,
      annotations: [],
    };
    yield { ...item, annotations: [...tracked, ...item.annotations] };
    yield* others;
  }
  for (const image of listed.get(undefined) ?? []) yield imageItem(image, task, source, company);
}

function parsed(file: string, { files, report }: ReadContext, isAlone: boolean): XmlElement | undefined {
  if (!isAlone)
    return report.attempt(
      () => ({ file }),
      () => parseXml(files.text(file)),
    );
  try {
    return parseXml(files.text(file));
  } catch (error) {
    if (error instanceof BadRow)
      throw new UserError(`${files.absolute(file)}:${error.line}: ${error.message}`);
    throw error;
  }
}

export async function* read(context: ReadContext): AsyncGenerator<ReadItem> {
  const { files, report, about } = context;
  const documents = files.candidates(/\.xml$/i).filter((file) => isCvatFile(files, file));
  const bases = new Set(documents.map(baseOf));
  const questions = new Map<string, DatasetQuestion>();
  about.variant = 'images';
  for (const file of documents) {
    const root = parsed(file, context, documents.length === 1);
    if (!root) continue;
    const owner = ownerIn(childNamed(root, 'meta'));
    const source = {
      ...context,
      file,
      schema: readLabels(childNamed(owner, 'labels'), file, context, questions),
    };
    for (const { name, line } of root.children)
      if (!['version', 'meta', 'image', 'track'].includes(name))
        report.skip(
          'cvat-element',
          { file, line },
          `<${name}> is not read here. Shapes belong in an <image> or a <track>.`,
        );
    for (const subset of childText(owner, 'subsets').split(/\s*\n\s*/))
      if (subset) about.subsets.push(subset);
    const tasks = tasksIn(root, file);
    const own =
      bases.size > 1 ? baseName(baseOf(file)) : documents.length > 1 ? withoutExtension(baseName(file)) : '';
    for (const task of tasks) {
      if (task.tracks.length > 0 || (task.isVideo && task.images.length === 0)) about.variant = 'video';
      const prefix = own === task.subset ? '' : own;
      yield* taskItems(task, source, {
        isSoleTask: tasks.length === 1 && bases.size === 1,
        isProject: tasks.length > 1,
        prefix,
      });
    }
  }
  if (questions.size > 0) about.questions = [...questions.values()];
}
