import { baseName } from '../formats/files/paths.ts';
import type { FileFacts } from './file-facts.ts';

type Located = FileFacts & { path: string };

/**
 * Works out which known file each new or changed one is. Content counts before the path, so that files
 * which swapped names keep their own annotations; among copies, the path, the inode and the name decide.
 */
export function pairFiles<Known extends Located, Seen extends Located>(
  departed: readonly Known[],
  arrived: readonly Seen[],
): Map<Seen, Known> {
  const pairs = new Map<Seen, Known>();
  const free = new Set(departed);
  const byContent = (more: (file: Located) => string) => (file: Located) =>
    file.fingerprint && file.bytes > 0 ? `${file.fingerprint} ${more(file)}` : undefined;
  const clues = [
    byContent(({ path }) => path),
    byContent(({ inode }) => inode),
    byContent(({ path }) => baseName(path)),
    byContent(() => ''),
    ({ path }: Located) => path,
  ];
  for (const clue of clues) {
    const candidates = Map.groupBy(free, clue);
    for (const seen of arrived) {
      const key = pairs.has(seen) ? undefined : clue(seen);
      const known = key === undefined ? undefined : candidates.get(key)?.shift();
      if (!known) continue;
      pairs.set(seen, known);
      free.delete(known);
    }
  }
  return pairs;
}
