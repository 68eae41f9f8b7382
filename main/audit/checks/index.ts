import type { Check } from '../check.ts';
import { blurry } from './blurry.ts';
import { dark } from './dark.ts';
import { degenerateShape } from './degenerate-shape.ts';
import { duplicateAnnotation } from './duplicate-annotation.ts';
import { duplicateImage } from './duplicate-image.ts';
import { exifRotation } from './exif-rotation.ts';
import { likelyErrors } from './likely-errors.ts';
import { lowInformation } from './low-information.ts';
import { missingMedia } from './missing-media.ts';
import { nearDuplicateImage } from './near-duplicate-image.ts';
import { oddSize } from './odd-size.ts';
import { ontologyViolation } from './ontology-violation.ts';
import { outOfBounds } from './out-of-bounds.ts';
import { overexposed } from './overexposed.ts';
import { rareLabel } from './rare-label.ts';
import { selfIntersection } from './self-intersection.ts';
import { similarLabels } from './similar-labels.ts';
import { sizeMismatch } from './size-mismatch.ts';
import { sizeOutlier } from './size-outlier.ts';
import { splitLeak } from './split-leak.ts';
import { subsetImbalance } from './subset-imbalance.ts';
import { unlabelledItem } from './unlabelled-item.ts';
import { unreadableLabels } from './unreadable-labels.ts';
import { unreadableMedia } from './unreadable-media.ts';

/** In the order in which they are shown. Plugins add theirs. */
export const CHECKS: Check[] = [
  missingMedia,
  unreadableMedia,
  sizeMismatch,
  exifRotation,
  blurry,
  dark,
  overexposed,
  lowInformation,
  oddSize,
  splitLeak,
  duplicateImage,
  nearDuplicateImage,
  degenerateShape,
  outOfBounds,
  selfIntersection,
  duplicateAnnotation,
  sizeOutlier,
  unreadableLabels,
  ontologyViolation,
  similarLabels,
  rareLabel,
  unlabelledItem,
  subsetImbalance,
  ...likelyErrors,
];
