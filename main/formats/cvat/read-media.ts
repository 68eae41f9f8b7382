import { remembered } from '../../../shared/remembered.ts';
import { formatCount } from '../../../shared/text.ts';
import { isImageName } from '../../media/encoding.ts';
import type { DatasetFiles } from '../files/dataset-files.ts';
import {
  baseName,
  baseOf,
  extensionOf,
  folderOf,
  isForeignPath,
  joinPath,
  ownPart,
  stepsOf,
  under,
  withoutExtension,
} from '../files/paths.ts';
import { findVideo, timingOf } from '../common/sequences/find-video.ts';
import type { Clues, FoundVideo } from '../common/sequences/find-video.ts';
import { findUnder } from '../reading/find-images.ts';
import { mediaKindOf } from '../../media/kinds.ts';
import { locateMedia } from '../reading/locate-media.ts';
import type { LocatedMedia } from '../reading/locate-media.ts';
import type { Source } from './read-annotation.ts';
import type { CvatTask } from './read-tasks.ts';

const imageFolders = (base: string, subset: string): string[] =>
  [joinPath('images', ...stepsOf(subset)), 'images', 'data', joinPath(...stepsOf(subset)), ''].map((folder) =>
    joinPath(base, folder),
  );

/** A video's frames are named without an extension. `isShared` if other subsets may have a namesake. */
export function findImage(source: Source, stated: string, subset: string, isShared: boolean): LocatedMedia {
  const { files, file } = source;
  const folders = imageFolders(baseOf(file), subset);
  const wanted = ownPart(stated);
  const name = isImageName(wanted) ? withoutExtension(wanted) : wanted;
  const exact = isImageName(wanted) ? findUnder(files, folders, stated) : undefined;
  let path = exact ?? folders.flatMap((folder) => files.imagesAt(joinPath(folder, name)))[0];
  if (path === undefined && isImageName(wanted)) {
    const far = locateMedia(source, stated, [], file).path;
    if (!isShared || (far?.split('/').includes(subset) && under(baseOf(file), far))) path = far;
  }
  if (path !== undefined) return { name, extension: extensionOf(path), path };
  const extension = wanted.slice(name.length) || '.png';
  return { name, extension, expectedPath: joinPath(folders[isShared ? 0 : 1] ?? '', name + extension) };
}

/** The video that the task names, or one that is named like the label file. */
function namedVideo(source: Source, task: CvatTask, ownsFile: boolean): LocatedMedia | undefined {
  const { files, file } = source;
  const stem = withoutExtension(baseName(file));
  const namesakes = ownsFile
    ? ['mp4', 'mov', 'avi', 'mkv', 'webm', 'm4v'].map((type) => `${stem}.${type}`)
    : [];
  for (const stated of [...task.videoNames, ...namesakes].filter((name) => mediaKindOf(name) === 'video')) {
    const beside = findUnder(files, [folderOf(file)], stepsOf(stated).at(-1) ?? '');
    const located = locateMedia(
      source,
      beside === undefined ? stated : `/${beside}`,
      ['', folderOf(file)],
      file,
    );
    if (located.path === undefined) continue;
    return isForeignPath(stated)
      ? located
      : { ...located, name: withoutExtension(stepsOf(stated).join('/')) };
  }
  return undefined;
}

export async function videoOf(
  source: Source,
  task: CvatTask,
  ownsFile: boolean,
  clues: Pick<Clues, 'isSole' | 'hasImages'>,
): Promise<FoundVideo | undefined> {
  const named = clues.hasImages ? undefined : namedVideo(source, task, ownsFile);
  if (named?.path !== undefined) {
    const timing = await timingOf(source.files.absolute(named.path));
    return { item: { ...named, subset: task.subset, labelFile: source.file, annotations: [] }, timing };
  }
  const names = [...task.videoNames, ownsFile ? withoutExtension(baseName(source.file)) : ''];
  // A task that names its video is about no other.
  const isSole = clues.isSole && !task.videoNames.some((name) => mediaKindOf(name) === 'video');
  return findVideo(source, { ...clues, isSole, names, labelFile: source.file });
}

const imagesByFolder = remembered((files: DatasetFiles) => Map.groupBy(files.images, folderOf));

/** The task's frames that are there as images, by number. */
export function findFrames({ files, file, report }: Source, task: CvatTask): Map<number, string> {
  const index = imagesByFolder(files);
  const { start, stop = Infinity, step, subset } = task;
  const base = baseOf(file);
  const folders = [...imageFolders(base, subset), joinPath(base, 'frames')].map(
    (folder) => index.get(folder) ?? [],
  );
  for (const images of folders) {
    const numbered = images
      .map((image): [number, string] => [Number(/(?:^|\/)frame_(\d+)\.\w+$/i.exec(image)?.[1]), image])
      .filter(([frame]) => frame >= start && frame <= stop);
    if (numbered.length > 0) return new Map(numbered);
  }
  // A task made of images keeps their names, which its tracks do not mention.
  const count = Math.floor((stop - start) / step) + 1;
  const images = task.images.length > 0 ? undefined : folders.find(({ length }) => length === count);
  if (!images) return new Map();
  const message = `This file names no images, so its ${formatCount(count)} frames were taken to be the images in the order of their names. Check that the shapes fit.`;
  report.warn('cvat-frame-order', { file }, message);
  return new Map(images.map((image, i) => [start + i * step, image]));
}
