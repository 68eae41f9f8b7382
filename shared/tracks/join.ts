import type { Changes } from '../model/edit.ts';
import type { AnnotationRecord } from '../model/records.ts';
import type { Shape } from '../shapes/index.ts';
import { combined, dropping } from './keyframes.ts';
import type { Scene, SceneTrack } from './scene.ts';
import { isOutside, stretchesOf } from './tracks.ts';

/** Shapes of one family can turn into one another. */
export const familyOf = (shape: Shape | undefined): string | undefined =>
  shape?.kind === 'rotated-box' ? 'box' : shape?.kind;

/** The earliest track takes over the others. Where that cannot be, this gives the reason. */
export function joined(
  scene: Scene,
  tracks: readonly SceneTrack[],
): { heir: SceneTrack; changes: Changes } | string {
  const [heir, ...others] = tracks.toSorted((a, b) => (a.first.frame ?? 0) - (b.first.frame ?? 0));
  if (!heir || others.length === 0) return 'Select two or more tracks to join.';
  const { shape, labelId } = heir.first;
  if (others.some(({ first }) => familyOf(first.shape) !== familyOf(shape)))
    return 'Only tracks of one kind of shape can be joined.';
  if (shape?.kind === 'skeleton' && others.some(({ first }) => first.labelId !== labelId))
    return 'Skeletons need the same label to be joined.';

  // A track that never leaves was usually just given up, so it counts only as far as its last keyframe.
  const stretches = tracks
    .flatMap((track) => stretchesOf(track, track.frames.at(-1) ?? 0))
    .sort((a, b) => a.first - b.first);
  const clash = stretches.find(({ first }, i) => first <= (stretches[i - 1]?.last ?? -1));
  if (clash) return `Two of these tracks are both on frame ${clash.first}. Have one leave there first.`;

  const all = [heir, ...others].flatMap(({ keyframes }) => keyframes);
  const left = new Set<number>();
  const isNeedless = (record: AnnotationRecord): boolean => {
    const { frame = 0 } = record;
    if (!isOutside(record)) return false;
    const isRepeated = left.has(frame);
    left.add(frame);
    return isRepeated || stretches.some(({ first, last }) => first <= frame && frame <= last);
  };
  const gone = new Set(all.filter(isNeedless));
  const kept = all.filter((record) => !gone.has(record));
  const update = kept
    .filter(({ track }) => track !== heir.id)
    .map(({ id }) => ({ id, track: heir.id, labelId }));
  const heirs = new Map([...gone].map(({ id }) => [id, (kept[0] ?? heir.first).id]));
  return { heir, changes: combined([{ update }, dropping(scene, heirs)]) };
}
