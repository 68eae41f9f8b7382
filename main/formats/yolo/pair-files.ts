import { compareNatural, fold } from '../../../shared/text.ts';
import { indexBy } from '../../../shared/text-table.ts';
import type { DatasetFiles } from '../files/dataset-files.ts';
import { baseName, folderOf, joinPath, subsetOnPath, withoutExtension } from '../files/paths.ts';
import { holdsRows, imageStemOf, labelPathOf } from './layout.ts';

/** The images at one path less its extension, which may be none, and their label file. */
interface Entry {
  stem: string;
  images: string[];
  labelFile?: string;
}

function usualLabelFile(files: DatasetFiles, stem: string): string | undefined {
  const beside = joinPath(folderOf(stem), 'labels', `${baseName(stem)}.txt`);
  for (const place of [labelPathOf(`${stem}.jpg`), `${stem}.txt`, beside]) {
    const file = files.find(place);
    if (file !== undefined && !files.used.has(file)) return file;
  }
  return undefined;
}

function orphansAmong(files: DatasetFiles, paired: readonly (string | undefined)[]): string[] {
  const taken = new Set(paired);
  return files.paths.filter(
    (file) =>
      /\.txt$/i.test(file) &&
      !files.used.has(file) &&
      !taken.has(file) &&
      ((/(^|\/)(labels|obj_.*_data)\//i.test(file) && !/(^|\/)classes\.txt$/i.test(file)) ||
        holdsRows(files, file)),
  );
}

/**
 * Pairs images with label files. Whichever is left over keeps an entry of its own, as does a `listed` stem.
 * The entries come in natural order, and are made only as they are asked for, since there may be millions.
 */
export function pairFiles(files: DatasetFiles, listed: Iterable<string>): () => Generator<Entry> {
  const imagesAt = (stem: string): string[] =>
    files.imagesAt(stem).filter((image) => withoutExtension(image) === stem);
  const firsts = files.images
    .filter((image) => imagesAt(withoutExtension(image))[0] === image)
    .sort((a, b) => compareNatural(withoutExtension(a), withoutExtension(b)));
  const usual = firsts.map((image) => usualLabelFile(files, withoutExtension(image)));
  const [adopted, bare] = [new Map<string, string>(), new Map<string, string | undefined>()];
  const isNew = (stem: string): boolean => !bare.has(stem) && imagesAt(stem).length === 0;

  const orphans = orphansAmong(files, usual);
  const namesakes = indexBy(orphans, (file) => fold(baseName(file)));
  for (const labelFile of orphans) {
    // In a layout of its own, a name that only one image and one label file have still pairs them.
    const alike = files.imagesNamed(baseName(labelFile).slice(0, -'.txt'.length));
    const [stem, another] = new Set(alike.map(withoutExtension));
    const isLone = stem !== undefined && !another && namesakes(fold(baseName(labelFile))).length === 1;
    const sameSubset = [undefined, subsetOnPath(alike[0] ?? '')].includes(subsetOnPath(labelFile));
    if (isLone && sameSubset && !usualLabelFile(files, stem)) adopted.set(stem, labelFile);
    else if (isNew(imageStemOf(labelFile))) bare.set(imageStemOf(labelFile), labelFile);
  }
  for (const stem of listed) if (isNew(stem)) bare.set(stem, undefined);
  const bareStems = [...bare.keys()].sort(compareNatural);

  return function* () {
    let next = 0;
    function* bareBefore(limit?: string): Generator<Entry> {
      for (let stem; (stem = bareStems[next]) !== undefined; next++) {
        if (limit !== undefined && compareNatural(stem, limit) >= 0) return;
        yield { stem, images: [], labelFile: bare.get(stem) };
      }
    }
    for (const [index, image] of firsts.entries()) {
      const stem = withoutExtension(image);
      yield* bareBefore(stem);
      yield { stem, images: imagesAt(stem), labelFile: usual[index] ?? adopted.get(stem) };
    }
    yield* bareBefore();
  };
}
