import { round } from '../../../shared/geometry/point.ts';
import { DEFAULT_SUBSET } from '../../../shared/model/dataset.ts';
import type { Annotation } from '../../../shared/model/dataset.ts';
import type { Json } from '../../../shared/model/json.ts';
import type { Cuboid3d } from '../../../shared/shapes/cuboid-3d.ts';
import { joinPath } from '../files/paths.ts';
import { xmlElement, xmlLeaves } from '../files/xml.ts';
import type { WriteContext, Writer } from '../format.ts';
import { putCloud } from '../common/clouds.ts';
import { FRAME_LIST } from './index.ts';
import { buildOf, OCCLUSIONS, trackOf, TRUNCATIONS } from './limits.ts';
import { SCANS } from './read-tracklets.ts';

type Pose = Annotation & { shape: Cuboid3d };

interface Tracklet {
  first: number;
  poses: [Pose, ...Pose[]];
}

interface Drive {
  names: string[];
  nextFrame: number;
  tracklets: Tracklet[];
  latest: Map<string | undefined, Tracklet>;
}

/** Boost describes a class where it first appears. */
const classOf = (id: number, version: number, isFirst: boolean): Record<string, number> =>
  isFirst ? { class_id: id, tracking_level: 0, version } : {};

const stateAmong = (value: Json | undefined, states: number[]): number | undefined =>
  states.find((state) => state === (value === true ? 1 : value));

function poseLines(
  { shape, attributes = {} }: Pose,
  track: number,
  isCvat: boolean,
  isFirst: boolean,
): string[] {
  const [[tx, ty, z], [rx, ry, rz]] = [shape.position, shape.rotation];
  const occlusion = stateAmong(attributes.occluded, OCCLUSIONS);
  const truncation = stateAmong(attributes.truncation, isCvat ? [0, 1] : TRUNCATIONS);
  const said: Record<string, unknown> = { occluded: occlusion, truncation, track_id: track };
  const others = Object.entries(isCvat ? attributes : {}).flatMap(([name, value]) =>
    typeof value === 'object' || (Object.hasOwn(said, name) && said[name] === value)
      ? []
      : [xmlElement('attribute', xmlLeaves({ name, value: String(value) }))],
  );
  // prettier-ignore
  const values = xmlLeaves({
    tx, ty, tz: isCvat ? z : round(z - shape.scale[2] / 2, 12), rx, ry, rz, state: 2,
    occlusion: occlusion ?? -1, occlusion_kf: 0, truncation: truncation ?? 0,
    amt_occlusion: -1, amt_occlusion_kf: -1, amt_border_l: -1, amt_border_r: -1, amt_border_kf: -1,
  });
  const extras = others.length > 0 ? [xmlElement('attributes', others)] : [];
  return xmlElement('item', [...values, ...extras], classOf(3, 2, isFirst));
}

function trackletLines({ first, poses }: Tracklet, index: number, isCvat: boolean): string[] {
  const [{ label = '', shape }] = poses;
  const [x, y, z] = shape.scale;
  const lines = poses.map((pose, i) => poseLines(pose, index + 1, isCvat, index + i === 0));
  return xmlElement(
    'item',
    [
      ...xmlLeaves({ objectType: label, h: isCvat ? x : z, w: y, l: isCvat ? z : x, first_frame: first }),
      xmlElement(
        'poses',
        [...xmlLeaves({ count: poses.length, item_version: 2 }), ...lines],
        classOf(2, 0, index === 0),
      ),
      ...xmlLeaves({ finished: 1 }),
    ],
    classOf(1, 1, index === 0),
  );
}

function documentOf(tracklets: Tracklet[], isCvat: boolean): string {
  // A reader numbers the tracks as they come.
  const numberOf = ({ poses }: Tracklet): number => Number(poses[0].attributes?.track_id ?? NaN);
  const rank = (tracklet: Tracklet): number =>
    Number.isNaN(numberOf(tracklet)) ? Number.MAX_VALUE : numberOf(tracklet);
  const items = tracklets
    .toSorted((a, b) => rank(a) - rank(b))
    .map((each, index) => trackletLines(each, index, isCvat));
  const list = xmlElement(
    'tracklets',
    [...xmlLeaves({ count: items.length, item_version: 1 }), ...items],
    classOf(0, 0, true),
  );
  return [
    '<?xml version="1.0" encoding="UTF-8" standalone="yes" ?>',
    '<!DOCTYPE boost_serialization>',
    ...xmlElement('boost_serialization', [list], { signature: 'serialization::archive', version: 9 }),
    '',
  ].join('\n');
}

export function write({ variant, sink }: WriteContext): Writer {
  const isCvat = variant === 'raw-cvat';
  const drives = new Map<string, Drive>();
  return {
    async add(item) {
      const folder = item.subset === DEFAULT_SUBSET ? '' : item.subset;
      const drive: Drive = drives.get(folder) ?? {
        names: [],
        nextFrame: 0,
        tracklets: [],
        latest: new Map(),
      };
      drives.set(folder, drive);
      const frame = isCvat ? drive.nextFrame : Number(item.name);
      drive.nextFrame = frame + 1;
      drive.names.push(`${frame} ${item.name}\n`);
      for (const pose of item.annotations.filter((each): each is Pose => each.shape?.kind === 'cuboid-3d')) {
        const open = trackOf(pose) === undefined ? undefined : drive.latest.get(trackOf(pose));
        if (open && open.first + open.poses.length === frame && buildOf(open.poses[0]) === buildOf(pose)) {
          open.poses.push(pose);
          continue;
        }
        const tracklet: Tracklet = { first: frame, poses: [pose] };
        drive.tracklets.push(tracklet);
        drive.latest.set(trackOf(pose), tracklet);
      }
      await putCloud(sink, item, joinPath(folder, SCANS, item.name), isCvat ? '.pcd' : '.bin');
    },
    finish() {
      if (drives.size === 0) sink.write('tracklet_labels.xml', documentOf([], isCvat));
      for (const [folder, { names, tracklets }] of drives) {
        sink.write(joinPath(folder, 'tracklet_labels.xml'), documentOf(tracklets, isCvat));
        if (isCvat) sink.write(joinPath(folder, FRAME_LIST), names.join(''));
      }
    },
  };
}
