import { createHash } from 'node:crypto';
import type { Annotation } from '../../../shared/model/dataset.ts';

export const shortHash = (text: string): string =>
  createHash('sha1').update(text).digest('base64').slice(0, 16);

/** Of all that annotations say but their labels and ids: a class may be renamed, and some tools renumber on each save. */
export function digestOf(annotations: readonly Annotation[]): string {
  return shortHash(JSON.stringify(annotations.map(({ label, sourceId, ...content }) => content)));
}
