// Ultralytics' layout for classification: SUBSET/CLASS/image.jpg, with no label files.
import type { Item } from '../../../shared/model/dataset.ts';
import { extensionOf, joinPath, under, withoutExtension } from '../files/paths.ts';
import type { ReadContext, ReadItem } from '../format.ts';
import { claim, safeStep } from '../writing/names.ts';
import type { Config } from './config.ts';
import { labelAt } from './label-files.ts';
import { wrappingFolder } from './layout.ts';
import { readSizes } from './sizes.ts';

/** Each class's folder, by its name. */
export function classFolders(names: readonly string[]): Map<string, string> {
  const taken = new Set<string>();
  return new Map(names.map((name) => [name, claim(taken, safeStep(name))]));
}

export const classifiedPath = (
  { subset, name, extension, annotations }: Item,
  folders: Map<string, string>,
): string => `${subset}/${folders.get(annotations[0]?.label ?? '')}/${name}${extension || '.jpg'}`;

export function* readClassified(context: ReadContext, config: Config): Generator<ReadItem> {
  const { files, labels, about } = context;
  const base = config.bases.at(-1) || wrappingFolder(files);
  const names = labels.declare(
    Array.from(config.names, (_, index) => labelAt(config, index)),
    { file: config.file },
  );
  const namesByFolder = new Map([...classFolders(names)].map(([name, folder]) => [folder, name]));
  const sizes = readSizes(context, config);
  const absent = [...sizes]
    .map(([stem, { extension }]) => stem + extension)
    .filter((path) => files.find(path) === undefined);
  about.variant = 'classify';
  for (const image of [...files.images, ...absent]) {
    const [subset = '', folder = '', ...rest] = under(base, image)?.split('/') ?? [];
    if (rest.length === 0) continue;
    about.subsets.push(subset);
    yield {
      name: withoutExtension(joinPath(...rest)),
      extension: extensionOf(image),
      subset,
      path: files.find(image),
      expectedPath: image,
      labelFile: joinPath(base, subset, folder),
      statedSize: sizes.get(withoutExtension(image))?.size,
      annotations: [{ label: namesByFolder.get(folder) ?? folder }],
    };
  }
}
