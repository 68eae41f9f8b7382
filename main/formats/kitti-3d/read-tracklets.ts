// KITTI raw's tracklets. In KITTI's own, a pose is the middle of the bottom face and the sides are l, w and h.
// CVAT and Datumaro write the centre, and put x, y and z in the three sides' tags in the order that those come.
import { DEFAULT_SUBSET } from '../../../shared/model/dataset.ts';
import type { Annotation } from '../../../shared/model/dataset.ts';
import type { Json, JsonObject } from '../../../shared/model/json.ts';
import type { Vector } from '../../../shared/shapes/cuboid-3d.ts';
import { linesOf, toNumber } from '../files/decode-text.ts';
import {
  baseName,
  extensionOf,
  folderOf,
  joinPath,
  stepsOf,
  under,
  withoutExtension,
} from '../files/paths.ts';
import { childNamed, childNumber, childrenNamed, childText, xmlOrSkip } from '../files/xml.ts';
import type { XmlElement } from '../files/xml.ts';
import type { ReadContext, ReadItem } from '../format.ts';
import { BadRow } from '../reading/reporter.ts';
import { FRAME_LIST, trackletFiles } from './index.ts';
import { frameName } from './limits.ts';

export const SCANS = 'velodyne_points/data';
/** Out of the picture and behind it, which for CVAT is how a track pauses. */
const OUTSIDE = [2, 99];

const vectorOf = (parent: XmlElement, [a = '', b = '', c = '']: string[]): Vector => [
  childNumber(parent, a),
  childNumber(parent, b),
  childNumber(parent, c),
];

function valueOf(text: string): Json {
  if (text === 'true' || text === 'false') return text === 'true';
  return String(toNumber(text)) === text ? Number(text) : text;
}

const attributesIn = (parent: XmlElement): JsonObject =>
  Object.fromEntries(
    childrenNamed(childNamed(parent, 'attributes'), 'attribute').map((each) => [
      childText(each, 'name'),
      valueOf(childText(each, 'value')),
    ]),
  );

const sidesIn = (tracklet: XmlElement): string[] =>
  tracklet.children.map(({ name }) => name).filter((name) => /^[hwl]$/.test(name));

function posesOf(tracklet: XmlElement, track: number, isCvat: boolean): [number, Annotation][] {
  const [label, first] = [childText(tracklet, 'objectType'), childNumber(tracklet, 'first_frame')];
  if (!Number.isSafeInteger(first) || first < 0)
    throw new BadRow('<first_frame> must be a whole number from 0.');
  const sides = isCvat ? (sidesIn(tracklet)[0] === 'w' ? ['w', 'h', 'l'] : ['h', 'w', 'l']) : ['l', 'w', 'h'];
  const scale = vectorOf(tracklet, sides);
  let keyed: number | undefined;
  return childrenNamed(childNamed(tracklet, 'poses'), 'item').flatMap(
    (pose, index): [number, Annotation][] => {
      const [occlusion = -1, truncation = -1] = ['occlusion', 'truncation'].map((name) =>
        toNumber(childText(pose, name)),
      );
      // One that is unset is as at the last keyframe.
      if (childText(pose, 'occlusion_kf') === '1') keyed = occlusion;
      const occluded = occlusion < 0 ? (keyed ?? -1) : occlusion;
      if (isCvat && OUTSIDE.includes(truncation)) return [];
      const [x, y, z] = vectorOf(pose, ['tx', 'ty', 'tz']);
      const position: Vector = [x, y, isCvat ? z : z + scale[2] / 2];
      const annotation: Annotation = {
        label: label || undefined,
        shape: { kind: 'cuboid-3d', position, rotation: vectorOf(pose, ['rx', 'ry', 'rz']), scale },
        attributes: {
          track_id: track,
          ...(occluded >= 0 && { occluded }),
          ...(truncation > 0 && { truncation }),
          ...attributesIn(tracklet),
          ...attributesIn(pose),
        },
      };
      return [[first + index, annotation]];
    },
  );
}

function namesIn({ files, report }: ReadContext, file: string | undefined): Map<number, string> {
  const names = new Map<number, string>();
  for (const { text, line } of file === undefined ? [] : linesOf(files.text(file))) {
    const [, frame, name] = /^(\d+)\s+(.+)$/.exec(text) ?? [];
    if (name !== undefined) names.set(Number(frame), stepsOf(name).join('/'));
    else if (!text.startsWith('#'))
      report.skip('bad-row', { file, line }, 'It needs a frame number and a name.');
  }
  return names;
}

function readDrive(context: ReadContext, file: string): Iterable<ReadItem> {
  const { files, report, about } = context;
  const folder = folderOf(file);
  const items = new Map<string, ReadItem>();
  function itemNamed(name: string, path?: string): ReadItem {
    const expectedPath = joinPath(folder, SCANS, name + (about.variant === 'raw' ? '.bin' : '.pcd'));
    const item: ReadItem = items.get(name) ?? {
      name,
      subset: baseName(folder) || DEFAULT_SUBSET,
      kind: 'point-cloud',
      extension: extensionOf(path ?? expectedPath),
      ...(path === undefined ? { expectedPath } : { path }),
      labelFile: file,
      annotations: [],
    };
    items.set(name, item);
    return item;
  }
  const root = xmlOrSkip(context, file);
  const tracklets = childrenNamed(root?.name === 'tracklets' ? root : childNamed(root, 'tracklets'), 'item');
  const list = files.find(joinPath(folder, FRAME_LIST));
  const isCvat = list !== undefined || tracklets.some((each) => sidesIn(each)[0] === 'w');
  about.variant = isCvat ? 'raw-cvat' : 'raw';
  for (const path of files.paths) {
    const name = under(joinPath(folder, SCANS), path);
    if (name !== undefined && /\.(bin|pcd|ply)$/i.test(name)) itemNamed(withoutExtension(name), path);
  }
  const names = namesIn(context, list);
  for (const name of names.values()) itemNamed(name);
  tracklets.forEach((tracklet, index) => {
    const poses = report.attempt(
      () => ({ file, line: tracklet.line }),
      () => posesOf(tracklet, index + 1, isCvat),
    );
    for (const [frame, annotation] of poses ?? [])
      itemNamed(names.get(frame) ?? frameName(frame)).annotations.push(annotation);
  });
  const inOrder =
    names.size > 0 ? [...names].sort(([a], [b]) => a - b).map(([, name]) => name) : [...items.keys()].sort();
  return new Set([...inOrder.map((name) => itemNamed(name)), ...items.values()]);
}

export function* read(context: ReadContext): Generator<ReadItem> {
  for (const file of trackletFiles(context.files)) yield* readDrive(context, file);
}
