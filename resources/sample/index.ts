// The dataset behind "Try the sample". It is drawn on demand, so the app ships no photographs.
import type { Label } from '../../shared/model/dataset.ts';
import { paletteColor } from '../../shared/model/palette.ts';
import { FAULTS, nearDuplicate } from './faults.ts';
import { predict } from './model-run.ts';
import { seeded } from './random.ts';
import { RECIPES } from './recipes.ts';
import { composeScene } from './scene.ts';
import { svgDocument } from './svg.ts';
import type { Draft, SampleImage } from './types.ts';

export type { SampleImage } from './types.ts';

/** Each colour is far from that of its fruit, so that outlines show. */
export const SAMPLE_LABELS: Label[] = [
  { name: 'apple', color: paletteColor(0) },
  { name: 'banana', color: paletteColor(14) },
  { name: 'lemon', color: paletteColor(9) },
  { name: 'orange', color: paletteColor(7) },
  { name: 'pear', color: paletteColor(6) },
  { name: 'strawberry', color: paletteColor(3) },
  { name: 'Apple', color: paletteColor(1) },
];

const SEED = 100;
const LAST_TRAIN = 24;
const LAST_VAL = 30;
/** This training image turns up again as the last one of the validation set. */
const LEAKED = 19;

export function sampleImages(): SampleImage[] {
  const drafts = RECIPES.map((recipe, index): Draft => {
    const random = seeded(SEED + index);
    const scene = composeScene(recipe, random);
    const { decoys, ...image } = scene;
    return { ...image, predictions: predict(scene, random) };
  });
  drafts.splice(LAST_VAL - 1, 0, ...drafts.slice(LEAKED - 1, LEAKED).map(nearDuplicate));

  return drafts.map((draft, index) => {
    const number = index + 1;
    const { picture, ...image } = FAULTS[number]?.(draft) ?? draft;
    return {
      name: `table_${String(number).padStart(3, '0')}`,
      subset: number <= LAST_TRAIN ? 'train' : number <= LAST_VAL ? 'val' : 'test',
      ...image,
      svg: svgDocument(image, picture),
    };
  });
}
