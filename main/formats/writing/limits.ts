// What a variant cannot hold, beyond kinds and features. A limit both counts a loss and brings it about.
import type { Annotation, Dataset, Item } from '../../../shared/model/dataset.ts';
import { relinked } from '../../../shared/model/links.ts';
import type { Wording } from './loss-messages.ts';

export interface LimitContext {
  dataset: Dataset;
  saveMedia: boolean;
}

export interface Limit {
  code: string;
  wording: Wording;
  /** It loses no labelling. */
  isNote?: boolean;
  /** The item as it will be read back, or none if it is left out. It must change nothing that it does not count. */
  apply(item: Item, context: LimitContext): { item?: Item; count: number; names?: string[] };
}

type Change = (annotation: Annotation, item: Item, context: LimitContext) => Annotation | Annotation[];

/** `change` gives the same object for an annotation that fits, and an empty list for one that is left out. */
export const annotationLimit = (code: string, wording: Wording, change: Change, isNote = false): Limit => ({
  code,
  wording,
  isNote,
  apply(item, context) {
    const changed = item.annotations.map((each) => change(each, item, context));
    const count = changed.filter((each, index) => each !== item.annotations[index]).length;
    if (count === 0) return { item, count };
    const kept: Annotation[] = [];
    const positions = changed.map((each) => [each].flat().map((part) => kept.push(part) - 1)[0]);
    return { item: { ...item, annotations: kept.map((each) => relinked(each, positions)) }, count };
  },
});

export const renaming = (
  code: string,
  wording: Wording,
  nameOf: (item: Item, context: LimitContext) => string,
): Limit => ({
  code,
  wording,
  isNote: true,
  apply(item, context) {
    const name = nameOf(item, context);
    return name === item.name ? { item, count: 0 } : { item: { ...item, name }, count: 1, names: [name] };
  },
});
