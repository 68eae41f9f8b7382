// Small street scenes, whose points are known.
export type Place = [number, number, number];

/** `side` cubed points, spread evenly within a box about its centre. */
export const block = ([x, y, z]: Place, [length, width, height]: Place, side: number): Place[] =>
  Array.from({ length: side ** 3 }, (_, i) => {
    const share = (step: number) => (Math.floor(i / step) % side) / (side - 1) - 0.5;
    return [x + length * share(1), y + width * share(side), z + height * share(side ** 2)];
  });

export const scanOf = (points: Place[]) =>
  Buffer.from(Float32Array.from(points.flatMap((point, i) => [...point, (i % 10) / 10])).buffer);

/** A camera at the lidar: its x, y and z are the lidar's -y, -z and x. */
export const PLAIN_CALIBRATION = 'R0_rect: 1 0 0 0 1 0 0 0 1\nTr_velo_to_cam: 0 -1 0 0 0 0 -1 0 1 0 0 0\n';

/** A KITTI row for a cube of 2 m that stands 1 m below that camera. */
export const rowAt = (label: string, x: number, y: number, score = '') =>
  `${label} 0 0 0 1 2 3 4 2 2 2 ${-y} 1 ${x} -1.570796 ${score}\n`;
