import type { SkeletonTemplate } from './dataset.ts';

const sides = (part: string): string[] => [`left_${part}`, `right_${part}`];

/** COCO's seventeen points and their joints, with a pose of our own: standing, facing the viewer. */
export const COCO_PERSON: SkeletonTemplate = {
  points: ['nose', ...['eye', 'ear', 'shoulder', 'elbow', 'wrist', 'hip', 'knee', 'ankle'].flatMap(sides)],
  // prettier-ignore
  joints: [
    [16, 14], [14, 12], [17, 15], [15, 13], [12, 13], [6, 12], [7, 13], [6, 7], [6, 8], [7, 9], [8, 10],
    [9, 11], [2, 3], [1, 2], [1, 3], [2, 4], [3, 5], [4, 6], [5, 7],
  ],
  // prettier-ignore
  pose: [
    0.5, 0.04, 0.57, 0, 0.43, 0, 0.66, 0.03, 0.34, 0.03, 0.8, 0.17, 0.2, 0.17, 0.93, 0.35, 0.07, 0.35,
    1, 0.52, 0, 0.52, 0.68, 0.52, 0.32, 0.52, 0.7, 0.76, 0.3, 0.76, 0.7, 1, 0.3, 1,
  ],
};

/** Joints as pairs of indexes into the points. Files count from 1, unless one of their joints has a 0. */
export function jointIndexes({ joints, points }: SkeletonTemplate): [number, number][] {
  const first = joints.some((joint) => joint.includes(0)) ? 0 : 1;
  return joints
    .map(([from = NaN, to = NaN]): [number, number] => [from - first, to - first])
    .filter((pair) => pair.every((index) => index in points));
}

/** For each new point, the old one's index, or -1. Points go by name; a new name in a vanished one's place is a rename. */
export function pointOrigins(before: readonly string[], after: readonly string[]): number[] {
  return after.map((name, index) => {
    const isRename =
      before.length === after.length && !before.includes(name) && !after.includes(before[index] ?? '');
    return before[index] === name || isRename ? index : before.indexOf(name);
  });
}

/** A template's own pose, or the built-in one if it has COCO's points. */
export const poseOf = ({ pose, points }: SkeletonTemplate): number[] | undefined =>
  pose ?? (points.join() === COCO_PERSON.points.join() ? COCO_PERSON.pose : undefined);
