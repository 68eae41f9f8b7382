// Ids in the text layer that we make. Entities keep them for good, so how they are made must never change.
import type { AnnotationContent } from '../model/dataset.ts';
import { selectionsOf } from './words.ts';

const hex = (value: number, digits: number): string => value.toString(16).padStart(digits, '0');

/** FNV-1a. */
function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash >>> 0;
}

/**
 * Gives UUIDs of version 8 that say "the nth of this word on this page". They do not hang on any measurement,
 * and where a file's text has changed they are not found, rather than found at another word.
 */
export function idMaker(page: number): (text: string) => string {
  const counts = new Map<number, number>();
  return (text) => {
    const hash = hashOf(text);
    const count = counts.get(hash) ?? 0;
    counts.set(hash, count + 1);
    return `${hex(hash, 8)}-70df-8000-8000-${hex(page, 6)}${hex(count, 6)}`;
  };
}

export const groupIdOf = (firstWordId: string): string => firstWordId.replace('-8000-8000-', '-8000-9000-');

export const isInOwnLayer = (entity: AnnotationContent): boolean =>
  selectionsOf(entity).some(({ groupId }) => groupId.includes('-70df-8000-9000-'));
