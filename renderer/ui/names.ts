import type { MediaKind } from '../../shared/model/dataset.ts';
import { MEDIA_NOUNS, nounFor } from '../../shared/model/dataset.ts';
import { app } from '../state/app.svelte.ts';

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** What to call the open project's items: by their kind if they share one. */
export const noun = {
  get one(): string {
    return nounFor(app.project?.kinds ?? []);
  },
  get many(): string {
    return `${this.one}s`;
  },
  get Many(): string {
    return capitalised(this.many);
  },
};

/** What to call an item in a sentence. An s makes it plural. */
export const itemNoun = (item: { kind: MediaKind } | undefined): string =>
  item ? MEDIA_NOUNS[item.kind] : noun.one;

/** A key without its folders. */
export const shortName = (key: string): string => key.slice(key.lastIndexOf('/') + 1) || key;
