// Class lists in which a class's place is its number: labels.txt, label_colors.txt and their kin.
import type { Label } from '../../../../shared/model/dataset.ts';
import { rgbToColor } from '../../../../shared/model/palette.ts';
import { baseName, folderOf, joinPath } from '../../files/paths.ts';
import type { ReadContext } from '../../format.ts';
import { META_FILE, readMetaFile } from './meta-file.ts';

export const COLOR_LIST = 'label_colors.txt';

const COLOR_FIRST = /^(?<rgb>\d+[\s,;]+\d+[\s,;]+\d+)[\s,;]+(?<name>.+)$/;
const NAME_FIRST = /^"?(?<name>.+?)"?\s*[,;\t]\s*(?<rgb>\d+[\s,;]+\d+[\s,;]+\d+)[,;]*$/;

function readList(context: ReadContext, file: string): Label[] {
  if (/\.json$/i.test(file)) return readMetaFile(context.files, file);
  const lines = [...context.files.lines(file)];
  if (/^(labels|codes)\./i.test(baseName(file))) return lines.map(({ text }) => ({ name: text }));
  const isTable = /\.csv$/i.test(file);
  return lines.flatMap(({ text, line }, index) => {
    const { name = text, rgb } = (isTable ? NAME_FIRST : COLOR_FIRST).exec(text)?.groups ?? {};
    if (rgb === undefined && (isTable ? index === 0 : text.startsWith('#'))) return [];
    const color = rgbToColor(rgb?.split(/\D+/).map(Number) ?? []);
    if (color === undefined && (isTable || /^[-\d.]+[\s,;]/.test(text))) {
      const message = `"${name}" has no colour. Give it red, green and blue, each from 0 to 255.`;
      context.report.warn('class-colour', { file, line }, message);
    }
    return { name, color };
  });
}

/** One list, declared to the dataset. */
export class Classes {
  readonly list: readonly Label[];
  /** Undefined for a format's standard classes. */
  readonly file: string | undefined;
  readonly #context: ReadContext;
  readonly #unlisted = new Set<number>();

  constructor(context: ReadContext, list: readonly Label[], file?: string) {
    const names = context.labels.declare(list, { file });
    this.list = list.map((label, index) => ({ ...label, name: names[index] ?? label.name }));
    this.file = file;
    this.#context = context;
  }

  /** The name of a class number, where the list starts at `first`. One that it lacks is made up. */
  nameOf(number: number, file: string, first = 0): string {
    const listed = this.list[number - first]?.name;
    const name = listed ?? `class_${number}`;
    if (listed !== undefined || this.#unlisted.has(number)) return name;
    this.#unlisted.add(number);
    this.#context.labels.declare([{ name, unnamed: true }], { file });
    const message = `Class ${number} is not in ${this.file ?? 'any class list'}, so it is called "${name}".`;
    this.#context.report.warn('unlisted-class', { file }, message);
    return name;
  }
}

/** Finds the list that applies to a file, and reads each only once. */
export class ClassLists {
  readonly #context: ReadContext;
  readonly #names: readonly string[];
  readonly #known = new Map<string | readonly Label[], Classes>();

  /** `listNames` are the format's own files. */
  constructor(context: ReadContext, ...listNames: string[]) {
    this.#context = context;
    this.#names = [META_FILE, ...listNames];
  }

  /** The list in the file's folder, or in the nearest one above. */
  near(file: string): Classes | undefined {
    const { files } = this.#context;
    const folder = folderOf(file);
    const lists = this.#names.flatMap((name) => files.find(joinPath(folder, name)) ?? []);
    const [list] = lists;
    if (list === undefined) return folder === '' ? undefined : this.near(folder);
    for (const each of lists) files.used.add(each);
    return this.#once(list, () => new Classes(this.#context, readList(this.#context, list), list));
  }

  standard(list: readonly Label[]): Classes {
    return this.#once(list, () => new Classes(this.#context, list));
  }

  #once(key: string | readonly Label[], make: () => Classes): Classes {
    const classes = this.#known.get(key) ?? make();
    this.#known.set(key, classes);
    return classes;
  }
}
