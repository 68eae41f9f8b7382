import { fold } from '../../../shared/text.ts';
import { isImageName } from '../../media/encoding.ts';
import { linesOf } from '../files/decode-text.ts';
import { folderOf, joinPath, looksLikeSubset, nameInSubset, stepsOf } from '../files/paths.ts';
import { under, withoutExtension } from '../files/paths.ts';
import type { ReadContext } from '../format.ts';
import type { Config } from './config.ts';
import { labelPathOf } from './layout.ts';

export interface Membership {
  subset: string;
  name: string;
}

/**
 * Paths in these files are often stale at the front (`../train/images`, `data/obj_train_data/1.jpg`,
 * `/home/me/set/images`), so this gives every ending of one under every base, longest first.
 */
function placesFor(stated: string, bases: readonly string[]): string[] {
  const steps = stepsOf(stated);
  const places = steps.length === 0 ? [...bases] : [];
  for (let i = 0; i < steps.length; i++) {
    places.push(...bases.map((base) => joinPath(base, ...steps.slice(i))));
    // Without the subset's own folder, the rest of the path would lead to another subset.
    if (looksLikeSubset(steps[i] ?? '')) break;
  }
  return places;
}

/** Which subsets hold which images. Images are keyed by their path less its extension. */
export class Subsets {
  /** Images that a list names, whether or not they are there. */
  readonly listed = new Map<string, string>();
  readonly #folders: { folder: string; subset: string }[] = [];
  readonly #byStem = new Map<string, string[]>();
  readonly #context: ReadContext;
  readonly #knownFolders = new Map<string, string>();

  constructor(context: ReadContext, config: Config) {
    this.#context = context;
    for (const path of context.files.paths) {
      for (let f = folderOf(path); !this.#knownFolders.has(fold(f)); f = folderOf(f))
        this.#knownFolders.set(fold(f), f);
    }
    const targetOf = ([, entries]: [string, string[]]): string =>
      entries.map((e) => stepsOf(e).join('/')).join();
    // `train: images` with `val: images` is one set of images under two keys.
    for (const aliases of Map.groupBy(config.subsets, targetOf).values()) {
      const named = aliases.find((alias) =>
        stepsOf(targetOf(alias)).map(withoutExtension).includes(alias[0]),
      );
      const [subset = '', entries = []] = named ?? aliases[0] ?? [];
      const found = entries.filter((entry) => this.#add(subset, entry, config.bases));
      if (found.length > 0) context.about.subsets.push(subset);
      for (const entry of entries) {
        if (found.includes(entry) || !(looksLikeSubset(subset) || /[\\/]/.test(entry))) continue;
        context.report.warn(
          'absent-subset',
          { file: config.file },
          `"${subset}" is at ${entry}, which is not there.`,
        );
      }
    }
  }

  get isEmpty(): boolean {
    return this.#folders.length === 0 && this.#byStem.size === 0;
  }

  of(stem: string): Membership[] {
    const members = new Map<string, string>();
    for (const { folder, subset } of this.#folders) {
      const name = under(folder, stem);
      if (name !== undefined) members.set(subset, name);
    }
    for (const subset of this.#byStem.get(stem) ?? [])
      members.set(subset, nameInSubset(`${stem}.txt`, subset));
    return [...members].map(([subset, name]) => ({ subset, name }));
  }

  #add(subset: string, entry: string, bases: readonly string[]): boolean {
    const { files } = this.#context;
    if (isImageName(entry)) {
      this.#addImage(subset, entry, bases);
      return true;
    }
    for (const place of placesFor(entry, bases)) {
      const list = files.find(place);
      if (list !== undefined) {
        for (const { text } of linesOf(files.text(list))) {
          if (!text.startsWith('#'))
            this.#addImage(subset, text.replace(/^"|"$/g, ''), [folderOf(list), ...bases]);
        }
        return true;
      }
      const labelFolder = folderOf(labelPathOf(joinPath(place, 'any.jpg')));
      if (this.#knownFolders.has(fold(place)) || this.#knownFolders.has(fold(labelFolder))) {
        this.#folders.push({ folder: this.#knownFolders.get(fold(place)) ?? place, subset });
        return true;
      }
    }
    return false;
  }

  #addImage(subset: string, stated: string, bases: readonly string[]): void {
    const { files } = this.#context;
    const places = placesFor(stated, bases);
    const path =
      places.map((place) => files.imagesAt(withoutExtension(place))[0]).find(Boolean) ??
      places.find((place) => files.find(labelPathOf(place)) !== undefined) ??
      stepsOf(stated).join('/');
    const stem = withoutExtension(path);
    this.listed.set(stem, path);
    this.#byStem.set(stem, [...(this.#byStem.get(stem) ?? []), subset]);
  }
}
