import { fold } from '../../../shared/text.ts';
import { joinPath, splitFolder } from '../files/paths.ts';
import type { ReadItem } from '../format.ts';

/** The images of one subset, each made once however many rows name it. */
export class Faces {
  readonly #byPath = new Map<string, ReadItem>();
  readonly #byName = new Map<string, ReadItem[]>();
  readonly #locate: (stated: string) => ReadItem;
  readonly #personIn: (folder: string) => string | undefined;

  constructor(locate: (stated: string) => ReadItem, personIn: (folder: string) => string | undefined) {
    this.#locate = locate;
    this.#personIn = personIn;
  }

  /** By `PERSON/NAME`, or by the name alone for an image of nobody. */
  at(stated: string): ReadItem {
    const located = this.#locate(stated);
    const known = this.#byPath.get(fold(located.name));
    if (known) return known;
    const [folder, name] = splitFolder(located.name);
    const label = this.#personIn(folder);
    const item = { ...located, name, annotations: label === undefined ? [] : [{ label }] };
    this.#byPath.set(fold(located.name), item);
    const namesakes = this.#byName.get(fold(name));
    if (namesakes) namesakes.push(item);
    else this.#byName.set(fold(name), [item]);
    return item;
  }

  has(path: string): boolean {
    return this.#byPath.has(fold(path));
  }

  named(name: string): ReadItem[] {
    return this.#byName.get(fold(name)) ?? [];
  }

  get all(): Iterable<ReadItem> {
    return this.#byPath.values();
  }
}

/** How a pair names its other image. */
export const referenceTo = ({ name, annotations }: ReadItem): string =>
  joinPath(annotations[0]?.label ?? '', name);
