// LabelMe ties objects together only as a whole and its parts, which other tools take for a group.
import type { Annotation } from '../../../shared/model/dataset.ts';
import type { Limit } from '../writing/limits.ts';

/** Wholes and their parts, by position. */
export class Wholes {
  readonly parents = new Map<number, number>();
  readonly #above = new Map<number, number>();

  topOf(position: number): number {
    let top = position;
    while (this.#above.has(top)) top = this.#above.get(top) ?? top;
    if (top !== position) this.#above.set(position, top);
    return top;
  }

  /** Does nothing where the part has a whole already, or would become a part of itself. */
  attach(part: number, whole: number): void {
    if (this.parents.has(part) || this.topOf(whole) === part) return;
    this.parents.set(part, whole);
    this.#above.set(part, this.topOf(whole));
  }
}

export const groupsAsParts: Limit = {
  code: 'groups-as-parts',
  wording: [
    'object',
    'objects',
    'becomes a part of the first of its group',
    'become parts of the first of their groups',
  ],
  isNote: true,
  apply(item) {
    const wholes = new Wholes();
    item.annotations.forEach(({ parent }, i) => parent === undefined || wholes.attach(i, parent));
    const firsts = new Map<number, number>();
    item.annotations.forEach(({ group }, i) => {
      if (!group) return;
      if (!firsts.has(group)) firsts.set(group, i);
      wholes.attach(wholes.topOf(i), firsts.get(group) ?? i);
    });
    const annotations = item.annotations.map((each, i): Annotation => ({
      ...each,
      parent: wholes.parents.get(i),
    }));
    const count = annotations.filter(({ parent }, i) => parent !== item.annotations[i]?.parent).length;
    return { item: count > 0 ? { ...item, annotations } : item, count };
  },
};
