// Masks that merely have their images' names: `images/a.jpg` with `masks/a.png`, or Roboflow's `a_mask.png`.
import type { DatasetFiles } from '../files/dataset-files.ts';
import { folderOf, joinPath } from '../files/paths.ts';

const IN_FOLDER = /^(.*\/)?([^/]*[_-])?(?:masks?|labels|annotations)\/(.+)\.png$/i;
const SUFFIX = /[_-](mask|seg|segmentation|label|gt)$/i;
const IMAGE_FOLDERS = ['images', 'image', 'imgs', 'img'];

export interface Pair {
  mask: string;
  /** The folder that would hold the class list. */
  base: string;
  /** Where the images are, whether or not this mask has one. */
  homes: string[];
  images: string[];
}

function pairOf(files: DatasetFiles, mask: string): Pair | undefined {
  const [, above = '', prefix = '', name] = IN_FOLDER.exec(mask) ?? [];
  if (name !== undefined) {
    const homes = IMAGE_FOLDERS.map((folder) => above + prefix + folder);
    const stems = homes.flatMap((home) => [name, name.replace(SUFFIX, '')].map((each) => `${home}/${each}`));
    const images = stems.map((stem) => files.imagesAt(stem)).find((found) => found.length > 0) ?? [];
    return { mask, base: above.slice(0, -1), homes, images };
  }
  const base = folderOf(mask);
  if (!/_mask\.png$/i.test(mask) || files.find(joinPath(base, '_classes.csv')) === undefined)
    return undefined;
  return { mask, base, homes: [base], images: files.imagesAt(mask.slice(0, -'_mask.png'.length)) };
}

/** None unless most have an image, since a folder of photographs may be called `masks` too. */
export function plainPairs(files: DatasetFiles, most = Infinity): Pair[] {
  const pairs: Pair[] = [];
  for (const image of files.focus === undefined ? files.images : []) {
    const pair = /\.png$/i.test(image) && pairOf(files, image);
    if (pair && pairs.push(pair) >= most) break;
  }
  return pairs.filter(({ images }) => images.length > 0).length > pairs.length / 2 ? pairs : [];
}
