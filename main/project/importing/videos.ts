// What importing needs to know of a project's videos.
import path from 'node:path';
import type { Annotation, AnnotationContent, Dataset } from '../../../shared/model/dataset.ts';
import type { KnownVideo } from '../../../shared/model/video.ts';
import { listSome } from '../../../shared/text.ts';
import { keyframeBefore, tracksOf } from '../../../shared/tracks/tracks.ts';
import { isImageName } from '../../media/encoding.ts';
import { SELECT_ITEMS } from '../records/items.ts';
import type { ItemRow } from '../records/items.ts';
import { folderPaths } from '../records/media.ts';
import type { Project } from '../project.ts';
import { eraseItem } from '../records/removals.ts';

function withFiles(project: Project, condition: string): (ItemRow & { file?: string })[] {
  const folders = folderPaths(project);
  return project.all<ItemRow>(`${SELECT_ITEMS} WHERE ${condition}`).map((row) => {
    const folder = folders.get(row.folder_id ?? -1);
    return { ...row, file: folder && row.path ? path.join(folder, row.path) : undefined };
  });
}

export function knownVideos(project: Project): KnownVideo[] {
  const isAlone = project.count('SELECT count(*) FROM items') === 1;
  return withFiles(project, "kind = 'video'").map(({ key, name, extension, subset, file }) => ({
    key,
    name,
    extension,
    subset,
    file,
    isAlone,
  }));
}

/** Inside a change: images that become a video's frames stop being items, unless they have been worked on. */
export function absorbFrames(project: Project, dataset: Dataset): string[] {
  const folders = new Set<string>();
  for (const { file } of dataset.items()) if (file && isImageName(file)) folders.add(path.dirname(file));
  const worked = new Set(
    project.column<number>('SELECT item_id FROM annotations UNION SELECT item_id FROM work'),
  );
  const frames = withFiles(project, "kind = 'image'").filter(
    ({ file }) => file && folders.has(path.dirname(file)),
  );
  for (const { id } of frames) if (!worked.has(id)) eraseItem(project, id);
  const kept = frames.flatMap(({ id, key }) => (worked.has(id) ? key : []));
  return kept.length > 0
    ? [`Frames that were labelled as images stay in the project as images too (${listSome(kept)}).`]
    : [];
}

/** An incoming track continues one that is there only if they agree wherever both have a keyframe. Others get numbers of their own. */
export function retracked<T extends AnnotationContent>(
  incoming: Annotation[],
  present: readonly T[],
  isSame: (own: T, other: Annotation) => boolean,
): Annotation[] {
  const [own, others] = [tracksOf(present), tracksOf(incoming)];
  if (own.length === 0) return incoming;
  let highest = Math.max(own.at(-1)?.id ?? 0, others.at(-1)?.id ?? 0);
  const numbers = new Map(
    others.map(({ id, keyframes }) => {
      const twin = own.find((track) =>
        keyframes.every((keyframe, i) => {
          const there = track.keyframes[keyframeBefore(track, keyframe.frame ?? 0)];
          return there && there.frame === keyframe.frame ? isSame(there, keyframe) : i > 0;
        }),
      );
      return [id, twin?.id ?? (own.some((track) => track.id === id) ? ++highest : id)];
    }),
  );
  return incoming.map((each) =>
    each.track === undefined ? each : { ...each, track: numbers.get(each.track) ?? each.track },
  );
}
