// Between the rectified camera (x right, y down, z ahead), in which KITTI labels, and the lidar.
import { clamp } from '../../../shared/geometry/point.ts';
import type { Rect } from '../../../shared/geometry/point.ts';
import { cornersOf } from '../../../shared/shapes/cuboid-3d.ts';
import type { Cuboid3d, Vector } from '../../../shared/shapes/cuboid-3d.ts';
import { toNumbers } from '../files/decode-text.ts';
import type { Line } from '../files/decode-text.ts';
import { fieldsOf } from '../files/rows.ts';
import { BadRow } from '../reading/reporter.ts';

const CAMERA = '721.5377 0 609.5593 0 0 721.5377 172.854 0 0 0 1 0';
const PICTURE = { width: 1242, height: 375 };

/** KITTI's camera, at the lidar and looking along its x. */
export const STANDARD_LINES = [
  ...[0, 1, 2, 3].map((camera) => `P${camera}: ${CAMERA}`),
  'R0_rect: 1 0 0 0 1 0 0 0 1',
  'Tr_velo_to_cam: 0 -1 0 0 0 0 -1 0 1 0 0 0',
  'Tr_imu_to_velo: 1 0 0 0 0 1 0 0 0 0 1 0',
];

/** As a row has it: `location` is the middle of the bottom face. */
export interface CameraBox {
  height: number;
  width: number;
  length: number;
  location: Vector;
  rotationY: number;
}

const each = (value: (axis: 0 | 1 | 2) => number): Vector => [value(0), value(1), value(2)];
const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = ([a, b, c]: Vector, [x, y, z]: Vector): Vector => [b * z - c * y, c * x - a * z, a * y - b * x];

/** A matrix of three rows, with or without a fourth column that shifts. */
function times(matrix: readonly number[], [x, y, z]: Vector, shift = 1): Vector {
  const width = matrix.length / 3;
  return each((row) => {
    const [a = 0, b = 0, c = 0, d = 0] = matrix.slice(row * width, (row + 1) * width);
    return a * x + b * y + c * z + d * shift;
  });
}

export class Calibration {
  readonly lines: string[];
  readonly #toCamera: (place: Vector, shift?: number) => Vector;
  /** The rows of the true inverse. The files' matrices are rounded, so the transpose would not do. */
  readonly #back: [Vector, Vector, Vector];
  readonly #projection: number[] | undefined;

  constructor(given: readonly Line[]) {
    const rows = given.map(({ text, line }) => {
      const [, name = '', rest = ''] = /^([^\s:,;]*)[\s:,;]*(.*)$/s.exec(text) ?? [];
      return { name, line, numbers: toNumbers(fieldsOf(rest, 9)) };
    });
    const matrix = (pattern: RegExp, length: number): number[] | undefined => {
      const row = rows.find(({ name }) => pattern.test(name));
      if (row && row.numbers?.length !== length)
        throw new BadRow(
          `${row.name} needs ${length} numbers, so this scan's labels went unread. Correct it.`,
          row.line,
        );
      return row?.numbers;
    };
    const [rectify, move] = [matrix(/^R0?_rect$/i, 9), matrix(/^Tr_velo(_to)?_cam$/i, 12)];
    if (!rectify || !move)
      throw new BadRow("R0_rect or Tr_velo_to_cam is missing, so this scan's labels went unread. Add it.");
    this.lines = rows.flatMap(({ name, numbers }) => (numbers ? `${name}: ${numbers.join(' ')}` : []));
    this.#projection = matrix(/^P2$/i, 12);
    this.#toCamera = (place, shift = 1) => times(rectify, times(move, place, shift));
    const column = (axis: number): Vector =>
      this.#toCamera(
        each((i) => Number(i === axis)),
        0,
      );
    const [a, b, c] = [column(0), column(1), column(2)];
    const volume = dot(a, cross(b, c));
    if (!(Math.abs(Math.abs(volume) - 1) < 0.1))
      throw new BadRow(
        "R0_rect and Tr_velo_to_cam are no rotations, so this scan's labels went unread. Correct them.",
      );
    const row = (u: Vector, v: Vector): Vector => each((i) => cross(u, v)[i] / volume);
    this.#back = [row(b, c), row(c, a), row(a, b)];
  }

  /** It stands upright for the lidar, although the camera leans by a fraction of a degree. */
  toCuboid({ height, width, length, location: [x, y, z], rotationY }: CameraBox): Cuboid3d {
    const [centre, origin]: [Vector, Vector] = [[x, y - height / 2, z], this.#toCamera([0, 0, 0])];
    const heading: Vector = [Math.cos(rotationY), 0, -Math.sin(rotationY)];
    return {
      kind: 'cuboid-3d',
      position: each((i) => dot(this.#back[i], centre) - dot(this.#back[i], origin)),
      rotation: [0, 0, Math.atan2(dot(this.#back[1], heading), dot(this.#back[0], heading))],
      scale: [length, width, height],
    };
  }

  toCameraBox({ position, rotation: [, , yaw], scale: [length, width, height] }: Cuboid3d): CameraBox {
    const [x, y, z] = this.#toCamera(position);
    // The heading that is level for the camera, and that from above the lidar sees at this yaw.
    const [ahead, up] = [this.#toCamera([Math.cos(yaw), Math.sin(yaw), 0], 0), this.#toCamera([0, 0, 1], 0)];
    const heading = each((i) => ahead[i] - (up[i] * ahead[1]) / (up[1] || 1));
    return {
      height,
      width,
      length,
      location: [x, y + height / 2, z],
      rotationY: Math.atan2(-heading[2], heading[0]),
    };
  }

  /** Around its corners in the left colour picture, taken to be of KITTI's size. Empty if it is out of sight. */
  boundsInPicture(cuboid: Cuboid3d): Rect {
    const seen = cornersOf(cuboid).map((corner) => times(this.#projection ?? [], this.#toCamera(corner)));
    const [[x, right], [y, bottom]] = ([0, 1] as const).map((axis) => {
      const places = seen.map((corner) => corner[axis] / Math.max(0.01, corner[2]));
      const side = (axis === 0 ? PICTURE.width : PICTURE.height) - 1;
      return [Math.min(...places), Math.max(...places)].map(
        (place) => Math.round(100 * clamp(place, 0, side)) / 100,
      );
    }) as [[number, number], [number, number]];
    const isSeen = seen.some((corner) => corner[2] > 0) && right > x && bottom > y;
    return isSeen ? { x, y, w: right - x, h: bottom - y } : { x: 0, y: 0, w: 0, h: 0 };
  }
}

export const STANDARD = new Calibration(STANDARD_LINES.map((text, line) => ({ text, line })));
