import { nounOf } from '../shapes/index.ts';
import { kindOf } from './dataset.ts';
import type { Annotation } from './dataset.ts';

/** `"cat" box`. */
export function nameOf(annotation: Annotation): string {
  const noun = annotation.shape ? nounOf(annotation.shape) : kindOf(annotation);
  return annotation.label === undefined ? noun : `"${annotation.label}" ${noun}`;
}
