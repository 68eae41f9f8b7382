import path from 'node:path';
import sharp from 'sharp';
import type { Sharp } from 'sharp';
import { colorToRgb } from '../../../../shared/model/palette.ts';
import { countOf } from '../../../../shared/point-clouds/cloud.ts';
import type { Cloud, CloudDetails } from '../../../../shared/point-clouds/cloud.ts';
import { BACKDROP, colorsOf, extentOf } from '../../../../shared/point-clouds/looks.ts';
import { cloudIn } from '../../cloud-measures.ts';
import type { MediaDecoder } from './index.ts';

/** With x upwards, as a car drives. Where points share a pixel, the highest shows. */
function fromAbove(cloud: Cloud, width: number): Sharp {
  const height = Math.ceil(width * 0.75);
  const { centre, size } = extentOf(cloud);
  const scale = 0.92 * Math.min(width / size[1], height / size[0]);
  const dot = Math.max(1, Math.round(width / (countOf(cloud) < 5000 ? 140 : 300)));
  const [colors, tops] = [colorsOf(cloud, 'file'), new Float64Array(width * height).fill(-Infinity)];
  const pixels = Buffer.alloc(3 * width * height, Uint8Array.from(colorToRgb(BACKDROP)));
  const { positions } = cloud;
  for (let at = 0; at < positions.length; at += 3) {
    const left = Math.floor(width / 2 - ((positions[at + 1] ?? 0) - centre[1]) * scale);
    const top = Math.floor(height / 2 - ((positions[at] ?? 0) - centre[0]) * scale);
    const z = positions[at + 2] ?? 0;
    if (!(left >= 0 && top >= 0 && left + dot <= width && top + dot <= height)) continue;
    for (let part = 0; part < dot * dot; part++) {
      const pixel = (top + Math.floor(part / dot)) * width + left + (part % dot);
      if (z <= (tops[pixel] ?? 0)) continue;
      tops[pixel] = z;
      for (let channel = 0; channel < 3; channel++) pixels[3 * pixel + channel] = colors[at + channel] ?? 0;
    }
  }
  return sharp(pixels, { raw: { width, height, channels: 3 } });
}

const loaded = (file: string): Promise<Cloud> => Promise.resolve(file).then(cloudIn);

export const decoder: MediaDecoder = {
  measure: (file) => loaded(file).then(() => ({})),
  thumbnail: async (file, longestSide) => fromAbove(await loaded(file), longestSide),
  async details(file): Promise<CloudDetails> {
    const extension = path.extname(file).toLowerCase();
    if (extension !== '.json') return { extension };
    const { positions, intensities = [], sensor } = await loaded(file);
    return { positions: [...positions], intensities: [...intensities], sensor: [...sensor] };
  },
};
