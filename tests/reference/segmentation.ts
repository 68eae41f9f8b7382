// Gives GrabCut the true box of each real outline, and measures how much of the outline it finds.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import sharp from 'sharp';
import { fillParts, pixelCount, runsFromRanges, sharedPixels } from '../../shared/geometry/runs.ts';
import { grabCut } from '../../shared/segment/grabcut.ts';
import type { Photo } from '../../shared/segment/grid.ts';
import { boundsOf } from '../../shared/shapes/index.ts';
import type { Mask } from '../../shared/shapes/mask.ts';
import { toMask } from '../../shared/shapes/regions.ts';
import { readJson } from '../support/files.ts';

type Outlined = { photo: Photo; truth: Mask };

/** By how much the mean IoU must exceed the box's. */
const CLEAR_LEAD = 0.08;
/** VOC's palette marks what is to be ignored with this. */
const IGNORED = 0xe0e0c0;

async function photoOf(file: string | Buffer): Promise<Photo> {
  const { data, info } = await sharp(file).ensureAlpha().raw().toBuffer({ resolveWithObject: true });
  const size = { width: info.width, height: info.height };
  return { pixels: { data, ...size }, size };
}

/** Polygons of one label and group are one object. */
async function labelmeObjects(file: string): Promise<Outlined[]> {
  const { shapes, imagePath, imageData } = readJson(file);
  const photo = await photoOf(
    imageData ? Buffer.from(imageData, 'base64') : path.join(file, '..', imagePath),
  );
  const groups = Map.groupBy<unknown, any>(
    shapes.filter(
      ({ shape_type = 'polygon', label }: any) => shape_type === 'polygon' && label !== '__ignore__',
    ),
    ({ label, group_id }, index) => (group_id == null ? index : `${label} ${group_id}`),
  );
  return [...groups.values()].map((group) => {
    const parts = group.map(({ points }) => [points.flat()]);
    return { photo, truth: { kind: 'mask', ...fillParts(parts, photo.size.width, photo.size.height) } };
  });
}

async function paintedObjects(root: string, name: string): Promise<Outlined[]> {
  const photo = await photoOf(path.join(root, 'JPEGImages', name.replace('.png', '.jpg')));
  const { data, width, height } = (await photoOf(path.join(root, 'SegmentationObject', name))).pixels;
  const byColour = Map.groupBy(Array(width * height).keys(), (place) =>
    (data as Buffer).readUIntBE(4 * ((place % height) * width + Math.floor(place / height)), 3),
  );
  return [...byColour]
    .filter(([colour]) => colour !== 0 && colour !== IGNORED)
    .map(([, places]) => places.map((place): [number, number] => [place, place + 1]))
    .map((ranges) => ({ photo, truth: { kind: 'mask', ...runsFromRanges(ranges, width, height) } }));
}

function iou(a: Mask, b: Mask) {
  const both = sharedPixels(a.runs, b.runs);
  return both / (pixelCount(a.runs) + pixelCount(b.runs) - both);
}

export async function measureSegmentation(shared: string) {
  const labelme = path.join(shared, 'reference/formats/labelme');
  const masks = path.join(shared, 'reference/formats/segmentation-mask/photos-instances/input');
  const sets = {
    labelme: ['grouped-polygons', 'embedded-image']
      .map((name) => path.join(labelme, name, 'input'))
      .flatMap((folder) => fs.readdirSync(folder).map((name) => path.join(folder, name)))
      .filter((file) => file.endsWith('.json'))
      .map(labelmeObjects),
    'segmentation-mask': fs
      .readdirSync(path.join(masks, 'SegmentationObject'))
      .map((name) => paintedObjects(masks, name)),
  };
  for (const [name, loading] of Object.entries(sets)) {
    const scores = (await Promise.all(loading)).flat().map(({ photo, truth }) => {
      const box = boundsOf(truth);
      return {
        ours: iou(grabCut(photo, { box, strokes: [], reach: 0 }), truth),
        box: iou(toMask({ kind: 'box', ...box }, photo.size), truth),
      };
    });
    const mean = (of: 'ours' | 'box') => scores.reduce((sum, each) => sum + each[of], 0) / scores.length;
    const wins = scores.filter(({ ours, box }) => ours > box).length;
    console.log(
      `GrabCut on ${name}: mean IoU ${mean('ours').toFixed(3)} against the box's ${mean('box').toFixed(3)}, and better for ${wins} of ${scores.length} objects`,
    );
    assert.ok(mean('ours') >= mean('box') + CLEAR_LEAD, `GrabCut hardly beats the box on ${name}`);
  }
}
