// For layouts in which an image's folder is its class or its person.
import type { Label } from '../../../../shared/model/dataset.ts';
import { remembered } from '../../../../shared/remembered.ts';
import { fold } from '../../../../shared/text.ts';
import { claim, safeStep } from '../../writing/names.ts';

/** Where Datumaro and CVAT put the images that have no class. */
export const NO_LABEL = 'no_label';

/** Each class's folder, by its name. That of "n01440764 tench" is its WordNet id. */
export const classFolders = remembered((labels: readonly Label[]): Map<string, string> => {
  // A dash stands for no person in LFW's pairs.
  const taken = new Set([NO_LABEL, '-', 'synsets.txt']);
  return new Map(
    labels.map(({ name }) => [name, claim(taken, /^n\d{8}(?=\s)/.exec(name)?.[0] ?? safeStep(name))]),
  );
});

/** The inverse, which also knows a class by a folder of its exact name. Keys are folded. */
export function classesByFolder(names: readonly string[]): Map<string, string> {
  const folders = classFolders(names.map((name) => ({ name })));
  return new Map([
    ...names.map((name) => [fold(name), name] as const),
    ...[...folders].map(([name, folder]) => [fold(folder), name] as const),
  ]);
}

/** Gives the class that a folder stands for. One that is not listed is a class of its own name. */
export function folderReader(names: readonly string[]): (folder: string) => string | undefined {
  const [exact, classes] = [new Set(names), classesByFolder(names)];
  return (folder) => {
    if (folder === '' || folder === NO_LABEL) return undefined;
    return exact.has(folder) ? folder : (classes.get(fold(folder)) ?? folder);
  };
}
