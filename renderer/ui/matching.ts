import { fold } from '../../shared/text.ts';

/** Those whose title has every word of the query: an exact match first, then by how early the match comes. */
export function matching<T extends { title: string }>(entries: readonly T[], query: string): T[] {
  const wanted = fold(query.trim());
  const words = wanted.split(/\s+/);
  const rank = ({ title }: T): number => (fold(title) === wanted ? -1 : fold(title).indexOf(words[0] ?? ''));
  return entries
    .filter(({ title }) => words.every((word) => fold(title).includes(word)))
    .sort((a, b) => rank(a) - rank(b));
}
