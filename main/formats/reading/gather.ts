// Bringing an image together with the files that label it, which lie in other folders under the same name.
import { fold } from '../../../shared/text.ts';
import { extensionOf } from '../files/paths.ts';
import type { ReadItem } from '../format.ts';

export interface Part {
  file: string;
  /** `image`, or the kind of label file. */
  role: string;
  /** The folder that holds the format's own. Images and labels often come in archives of their own. */
  top: string;
  subset: string;
  name: string;
}

export interface Gathered extends Pick<Part, 'top' | 'subset' | 'name'> {
  byRole: Map<string, string>;
}

export function gather(parts: readonly Part[]): Gathered[] {
  return [...Map.groupBy(parts, ({ subset, name }) => fold(`${subset}/${name}`)).values()]
    .flatMap((alike) => {
      const areSeveralItems = new Set(alike.map(({ role }) => role)).size < alike.length;
      return areSeveralItems
        ? [...Map.groupBy(alike, ({ top, name }) => `${top}/${name}`).values()]
        : [alike];
    })
    .map((own) => {
      const { top, subset, name } = own.find(({ role }) => role === 'image') ?? (own[0] as Part);
      return { top, subset, name, byRole: new Map(own.toReversed().map(({ role, file }) => [role, file])) };
    });
}

/** As yet without annotations. */
export function itemOf({ name, subset, byRole }: Gathered, expectedPath: string): ReadItem {
  const path = byRole.get('image');
  const extension = extensionOf(path ?? expectedPath);
  return { name, subset, extension, ...(path === undefined ? { expectedPath } : { path }), annotations: [] };
}
