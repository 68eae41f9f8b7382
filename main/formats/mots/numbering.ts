// MOTS states no frame numbers: they follow from the names in a folder.
import type { Dataset } from '../../../shared/model/dataset.ts';
import { remembered } from '../../../shared/remembered.ts';
import { compareNatural } from '../../../shared/text.ts';
import { folderOf } from '../files/paths.ts';
import { numbersInNames } from '../common/sequences/files.ts';
import { Namer } from '../writing/names.ts';

/** Each sequence in its order, with the frame that each image is. */
export function sequencesOf<T extends { subset: string; name: string }>(
  images: readonly T[],
): [T, number][][] {
  const sorted = images.toSorted((a, b) => compareNatural(a.name, b.name));
  return [...Map.groupBy(sorted, ({ subset, name }) => `${subset}/${folderOf(name)}`).values()].map((own) => {
    const numbers = numbersInNames(own.map(({ name }) => name));
    const first = numbers?.includes(0) ? 0 : 1;
    return own.map((image, index) => [image, (numbers?.[index] ?? index + 1) - first]);
  });
}

/** By key, as they will be read back. */
export const framesOf = remembered((dataset: Dataset): Map<string, number> => {
  const namer = new Namer({ uniqueNames: 'subset' });
  const images = [];
  for (const item of dataset.items())
    if (item.kind === 'image') images.push({ key: item.key, subset: item.subset, name: namer.item(item) });
  return new Map(sequencesOf(images).flatMap((own) => own.map(([{ key }, frame]) => [key, frame] as const)));
});
