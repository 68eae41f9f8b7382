import type { Label } from '../../../shared/model/dataset.ts';
import { firstFree } from '../../../shared/text.ts';
import { claim } from '../writing/names.ts';

/** From entries such as `traffic light faaa1e`. */
export const labelsOf = (entries: string): Label[] =>
  entries
    .trim()
    .split(/,\s+/)
    .map((entry) => ({ name: entry.slice(0, -7), color: `#${entry.slice(-6)}` }));

/** By label id. KITTI's masks use them too. The last has the id -1, and is in no official picture. */
export const CITYSCAPES_CLASSES = labelsOf(`
  unlabeled 000000, ego vehicle 000000, rectification border 000000, out of roi 000000, static 000000,
  dynamic 6f4a00, ground 510051, road 804080, sidewalk f423e8, parking faaaa0, rail track e6968c,
  building 464646, wall 66669c, fence be9999, guard rail b4a5b4, bridge 966464, tunnel 96785a, pole 999999,
  polegroup 999999, traffic light faaa1e, traffic sign dcdc00, vegetation 6b8e23, terrain 98fb98, sky 4682b4,
  person dc143c, rider ff0000, car 00008e, truck 000046, bus 003c64, caravan 00005a, trailer 00006e,
  train 005064, motorcycle 0000e6, bicycle 770b20, license plate 00008e`);

export const isBackgroundName = (name = ''): boolean => /^(background|unlabell?ed|void)$/i.test(name.trim());

/** The classes by their number in a picture, where 0 is always what nobody labelled. */
export function withBackgroundFirst(labels: readonly Label[]): readonly Label[] {
  if (isBackgroundName(labels[0]?.name)) return labels;
  const isTaken = (name: string): boolean => labels.some((label) => label.name === name);
  const name = ['background', 'unlabeled', 'void'].find((each) => !isTaken(each));
  return [{ name: name ?? firstFree('background', isTaken, '_') }, ...labels];
}

export const isOneWord = (name: string): boolean => !/[\s,;"]/.test(name);

/** Each name as one word that no other has, for lines that their tools split at blanks. */
export function wordsFor(labels: readonly Label[]): Map<string, string> {
  const taken = new Set(labels.map(({ name }) => name));
  return new Map(
    labels.map(({ name }) => [
      name,
      isOneWord(name) ? name : claim(taken, name.replace(/[\s,;"]+/g, '_'), String),
    ]),
  );
}

export const placesOf = (labels: readonly Label[], first = 0): Map<string | undefined, number> =>
  new Map(labels.map(({ name }, index) => [name, first + index]));

export const nameLines = (labels: readonly Label[]): string => labels.map(({ name }) => `${name}\n`).join('');
