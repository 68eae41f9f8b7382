// Models, and what they give, as the window sees them.
import type { Target } from '../inference/rise.ts';
import { counted } from '../text.ts';
import type { Crop } from './explore.ts';
import type { JsonObject } from './json.ts';
import type { Tile } from './records.ts';

export interface Inspection {
  launcher: string;
  /** To be stored. */
  options: JsonObject;
  /** What the file itself says. */
  found?: JsonObject;
  /** The options that the file does not settle, and that have no default. */
  missing: string[];
  about: string;
  isEmbedder?: boolean;
}

export interface RunTotals {
  images: number;
  predictions: number;
  /** Done before, or without a picture. */
  skipped: number;
  /** Why each picture that could not be decoded was not. */
  failures: string[];
}

export interface Explanation {
  /** What the model finds in the image, the surest first. */
  found: (Target & { score: number })[];
  target: Target;
  samples: number;
  values: number[];
}

/** The likeness is a cosine, 1 for the same. */
export type Lookalike = { likeness: number } & ({ tile: Tile } | { crop: Crop });

export const layerFor = (model: string, as: 'predictions' | 'prelabels'): string =>
  as === 'predictions' ? model : `${model} pre-labels`;

export const describeRun = ({ predictions, images, skipped, failures }: RunTotals, layer: string): string =>
  [
    `Put ${counted(predictions, 'prediction')} on ${counted(images, 'image')} into "${layer}".`,
    skipped > 0 && `${counted(skipped, 'other was', 'others were')} done before or without a picture.`,
    failures.length > 0 && `${counted(failures.length, 'image')} could not be decoded.`,
  ]
    .filter(Boolean)
    .join(' ');

/** The launcher of the models that outline what is clicked on. */
export const SEGMENT_ANYTHING = 'segment-anything';

export interface ModelRecord {
  name: string;
  file: string;
  launcher: string;
  options: JsonObject;
  about: string;
  isEmbedder?: boolean;
}
