import fs from 'node:fs';
import path from 'node:path';
import { fillParts, packRuns } from '../../shared/geometry/runs.ts';
import { REPOSITORY } from '../support/cli.ts';

export const TEAM_GENERATOR = path.join(REPOSITORY, '../shared/bench/make-coco.mjs');

/** Writes a COCO file with the proportions of val2017: 80 classes, about 7.3 outlines an image, 1% crowds. */
export function writeSyntheticCoco(file: string, imageCount: number) {
  let state = 2017;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const round = (value: number) => Math.round(value * 100) / 100;
  const [width, height] = [640, 480];

  function outline(x: number, y: number, side: number) {
    const corners = Math.round(6 + Math.sqrt(side) * (0.8 + 2.4 * random()));
    return Array.from({ length: corners }, (_, i) => {
      const [turn, radius] = [(2 * Math.PI * i) / corners, (side / 2) * (0.75 + random() / 4)];
      return [round(x + side / 2 + radius * Math.cos(turn)), round(y + side / 2 + radius * Math.sin(turn))];
    }).flat();
  }

  const images = Array.from({ length: imageCount }, (_, i) => ({
    id: i + 1,
    file_name: `${String(i + 1).padStart(12, '0')}.jpg`,
    width,
    height,
  }));
  const annotations = Array.from({ length: Math.round(imageCount * 7.3) }, (_, i) => {
    const side = 8 + 380 * random() ** 3.2;
    const [x, y] = [random() * (width - side), random() * (height - side)];
    const rings =
      random() < 0.1
        ? [outline(x, y, side / 2), outline(x + side / 2, y + side / 2, side / 2)]
        : [outline(x, y, side)];
    const iscrowd = Number(random() < 0.011);
    return {
      id: i + 1,
      image_id: 1 + Math.floor(random() * imageCount),
      category_id: 1 + Math.floor(80 * random() ** 2),
      iscrowd,
      bbox: [x, y, side, side].map(round),
      area: round(side * side * 0.6),
      segmentation: iscrowd
        ? { size: [height, width], counts: fillParts([rings], width, height).runs }
        : rings,
    };
  });
  const categories = Array.from({ length: 80 }, (_, i) => ({ id: i + 1, name: `class_${i + 1}` }));
  fs.writeFileSync(file, JSON.stringify({ images, annotations, categories }));
}

/** A hundred detections an image: its own objects, ever further off and less sure, and then other images'. */
export function writeSyntheticResults(file: string, truthFile: string, hasMasks: boolean) {
  const { images, annotations } = JSON.parse(fs.readFileSync(truthFile, 'utf8'));
  const outlined = annotations.filter((each: any) => !each.iscrowd);
  const byImage = Map.groupBy(outlined, (each: any) => each.image_id);
  const rows = images.flatMap(({ id, width, height }: any) =>
    Array.from({ length: 100 }, (_, i) => {
      const own = byImage.get(id) ?? [];
      const {
        category_id,
        bbox: [x, y, w, h],
        segmentation,
      } = (i < 50 && own[i % own.length]) || outlined[(id * 97 + i) % outlined.length];
      const shift = Math.round(w * i) / 100;
      const rings = hasMasks && segmentation.map((ring: number[]) => ring.map((value) => value + shift));
      const mask = rings
        ? { size: [height, width], counts: packRuns(fillParts([rings], width, height).runs) }
        : undefined;
      return JSON.stringify({
        image_id: id,
        category_id,
        bbox: [x + shift, y + shift, w, h].map((value) => +value.toFixed(2)),
        score: +(1 / (1.1 + i + (id % 89) / 89)).toFixed(5),
        segmentation: mask,
      });
    }),
  );
  fs.writeFileSync(file, `[${rows.join()}]`);
}
