import type { Item } from '../../../shared/model/dataset.ts';
import { firstFree, fold } from '../../../shared/text.ts';
import { TextTable } from '../../../shared/text-table.ts';
import { isLitter } from '../files/walk.ts';
import type { Variant } from '../format.ts';

const MAX_STEP_BYTES = 200;
const WINDOWS_DEVICE = /^(con(in\$|out\$)?|prn|aux|nul|(com|lpt)[\d¹²³]) *(\.|$)/i;

/** One step of a path that is legal, and visible, on Linux, macOS and Windows. */
export function safeStep(text: string): string {
  let step = text.replace(/[<>:"/\\|?*\p{Cc}\p{Cs}\p{Zl}\p{Zp}]|^\s|[\s.]$/gu, '_');
  if (step === '' || isLitter(step) || WINDOWS_DEVICE.test(step)) step = `_${step}`;
  while (Buffer.byteLength(step) > MAX_STEP_BYTES) step = `${[...step].slice(0, -2).join('')}_`;
  return step;
}

/** The wanted name or, if that is taken, the first free one after it. It is taken from then on. */
export const claim = (taken: Set<string> | TextTable, wanted: string, keyOf = fold): string => {
  const name = firstFree(wanted, (each) => taken.has(keyOf(each)), '_');
  taken.add(keyOf(name));
  return name;
};

type Naming = Pick<Variant, 'uniqueNames' | 'reservedSubsets' | 'plainLabels'>;

/** Gives subsets, items and labels names that the target can hold, none of which collide. */
export class Namer {
  readonly #variant: Naming;
  readonly #subsets = new Map<string, string>();
  readonly #takenSubsets: Set<string>;
  readonly #takenNames = new TextTable();

  constructor(variant: Naming) {
    this.#variant = variant;
    this.#takenSubsets = new Set(variant.reservedSubsets);
  }

  subset(name: string): string {
    let safe = this.#subsets.get(name);
    if (safe === undefined) {
      // Subset names are also keys in configuration files.
      this.#subsets.set(name, (safe = claim(this.#takenSubsets, safeStep(name).replace(/=|^#/g, '_'))));
    }
    return safe;
  }

  /** Call once for each item, in the dataset's order. */
  item(item: Item): string {
    const [{ name, extension, subset }, { uniqueNames }] = [item, this.#variant];
    const scope =
      typeof uniqueNames === 'function'
        ? uniqueNames(item)
        : uniqueNames === 'dataset'
          ? ''
          : this.subset(subset);
    const suffix = uniqueNames === 'file' ? extension : '';
    const safe = name.split('/').map(safeStep).join('/');
    return claim(this.#takenNames, safe, (each) => fold(`${scope}/${each}${suffix}`));
  }

  /** Maps the label names that have to change to their new names. */
  labels(names: readonly string[]): Map<string, string> {
    const renamed = new Map<string, string>();
    const taken = new Set(names);
    for (const name of this.#variant.plainLabels ? names : []) {
      const plain = name.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]+/gu, ' ').trim() || '_';
      if (plain !== name) renamed.set(name, claim(taken, plain, String));
    }
    return renamed;
  }
}

export const fileNameOf = ({ name, extension }: Item): string => name + (extension || '.jpg');
