import type { Task } from '../../jobs/task.ts';
import { WINDOWS } from '../../media/looks/hashes.ts';
import type { LookCache } from '../../project/look-cache.ts';
import { glance, isWindowOf, mirrored, Specimen } from './compare.ts';
import { HashIndex } from './hash-index.ts';

/** Of a picture's candidates, how many get a glance, and how many of those may fail a close look. */
const MOST_GLANCES = 16;
const MOST_MISSES = 2;
const MOST_LINKS = 3;

export type Link = [content: string, copy: string];

interface Search {
  searched: string[];
  links: Link[];
}

/** Asks, of each of `wholes`, whether any of `parts` is a window of it. */
async function linkUp(
  wholes: string[],
  parts: string[],
  links: Link[],
  cache: LookCache,
  task: Task,
): Promise<void> {
  if (wholes.length === 0 || parts.length === 0) return;
  const index = new HashIndex(
    cache.together(() => parts.map((content) => cache.hashes(content).slice(0, 2))),
  );
  const linked = new Set(links.map((link) => link.toSorted().join()));
  for (const content of wholes) {
    const candidates = index.candidates(
      cache.hashes(content),
      (place) => parts[place] !== content,
      MOST_GLANCES,
    );
    if (task.advance()) await task.breathe();
    if (candidates.length === 0) continue;
    const whole = new Specimen(cache.likeness(content));
    const promising = candidates.flatMap((candidate) => {
      const other = parts[candidate.index] as string;
      const part = new Specimen(cache.likeness(other));
      const window = mirrored(WINDOWS[candidate.window] as (typeof WINDOWS)[number], candidate.mirror);
      const match = glance(whole, part, window);
      return match ? { other, part, window, match } : [];
    });
    let [misses, hits] = [0, 0];
    for (const { other, part, window } of promising.sort((a, b) => b.match - a.match)) {
      const pair = [content, other].sort().join();
      if (misses >= MOST_MISSES || hits >= MOST_LINKS) break;
      if (linked.has(pair)) continue;
      if (isWindowOf(whole, part, window)) {
        linked.add(pair);
        links.push([content, other]);
        hits++;
      } else misses++;
    }
  }
}

/** Pairs of pictures that are copies. Only those that are new since the dataset's last search are looked up. */
export async function findCopies(
  contents: ReadonlySet<string>,
  dataset: string,
  cache: LookCache,
  task: Task,
): Promise<Link[]> {
  const last = cache.note<Search>('copies', dataset) ?? { searched: [], links: [] };
  const isWhole = (link: Link): boolean => link.every((content) => contents.has(content));
  const links = last.links.filter(isWhole);
  // A picture whose copy has gone may have been tied to its other copies only through that one.
  const loosened = new Set(last.links.filter((link) => !isWhole(link)).flat());
  const old = new Set(last.searched.filter((content) => contents.has(content) && !loosened.has(content)));
  const fresh = [...contents].filter((content) => !old.has(content));
  if (fresh.length === 0) return links;
  task.begin('Searching for copies', contents.size);
  await linkUp(fresh, [...contents], links, cache, task);
  await linkUp([...old], fresh, links, cache, task);
  cache.saveNote('copies', dataset, { searched: [...contents], links } satisfies Search);
  return links;
}
