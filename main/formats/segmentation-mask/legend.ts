import { hexColor, packedColor, vocColor } from '../common/masks/colors.ts';
import type { LabelPicture } from '../common/masks/label-picture.ts';
import { colorIn } from '../common/masks/label-picture.ts';
import type { ReadContext } from '../format.ts';
import { BadRow } from '../reading/reporter.ts';
import type { MaskClass } from './class-list.ts';
import { isBackground, VOID } from './conventions.ts';

const BACKGROUND = 'background';
const GREY = 0x010101;
/** More values than this that no class has are a photograph's, or a smoothed edge's. */
const MOST_UNKNOWN = 64;
const VOC_INDEXES = new Map(Array.from({ length: 256 }, (_, index) => [vocColor(index), index]));

/** Tells which class each value of a class mask stands for. */
export class Legend {
  readonly #context: ReadContext;
  readonly #byIndex: Map<number, string>;
  readonly #byColor = new Map<number, string>();
  readonly #invented = new Set<string>();

  constructor(context: ReadContext, classes: readonly MaskClass[]) {
    this.#context = context;
    this.#byIndex = new Map(classes.map(({ index, name }) => [index, name]));
    for (const { name, color } of classes) {
      if (color === undefined) continue;
      const value = packedColor(color);
      const first = this.#byColor.get(value);
      if (first === undefined) this.#byColor.set(value, name);
      else {
        const message = `"${first}" and "${name}" have one colour, which is read as "${first}". Give each its own.`;
        context.report.warn('same-colour', {}, message);
      }
    }
  }

  /** The label for each of a picture's values, except the background's. */
  labelsOf(picture: LabelPicture, values: readonly number[], file: string): Map<number, string> {
    const { isColour, palette } = picture;
    const colorOf = (value: number): number => colorIn(picture, value);
    const colors = values.map(colorOf).filter((color) => color !== 0 && color !== VOID.color);
    const isListed =
      this.#byColor.size > 0
        ? colors.some((color) => this.#byColor.has(color))
        : colors.every((color) => this.#byIndex.has(VOC_INDEXES.get(color) ?? -1));
    // Numbers are often saved as three equal channels, and a palette is often only for show.
    const areColours = isColour
      ? isListed || values.some((value) => value % GREY !== 0)
      : palette !== undefined && isListed && colors.length > 0;
    const isBinary = colors.length === 1 && colors[0] === 0xffffff;
    const keys = values.map((value) => (areColours ? colorOf(value) : isColour ? value / GREY : value));
    const names = keys.map((key) => (areColours ? this.#ofColor(key) : this.#ofIndex(key, isBinary, file)));
    const unknown = names.filter((name) => name === undefined).length;
    if (unknown > MOST_UNKNOWN) {
      throw new BadRow(
        `It has ${unknown} values that are no class, as a photograph or a smoothed mask has. Save it with one value for each class.`,
      );
    }
    return new Map(
      keys.flatMap((key, i) => {
        const name = names[i] ?? this.#invent(key, areColours, file);
        return isBackground(name) ? [] : [[values[i] as number, name]];
      }),
    );
  }

  #ofColor(color: number): string | undefined {
    const index = VOC_INDEXES.get(color);
    const listed = this.#byColor.size > 0 ? this.#byColor.get(color) : this.#byIndex.get(index ?? -1);
    return listed ?? (color === 0 ? BACKGROUND : color === VOID.color ? this.#void() : undefined);
  }

  #ofIndex(index: number, isBinary: boolean, file: string): string | undefined {
    const listed = this.#byIndex.get(index) ?? (index === 0 ? BACKGROUND : this.#byColor.get(index * GREY));
    if (listed !== undefined || index !== VOID.index || this.#byIndex.size === 0) return listed;
    const only = isBinary && this.#byIndex.size === 2 ? this.#byIndex.get(1) : undefined;
    if (only !== undefined)
      this.#context.report.warn('white-class', { file }, `White is read as "${only}", the only class.`);
    return only ?? this.#void();
  }

  #void(): string {
    this.#context.labels.declare([{ name: VOID.name, color: hexColor(VOID.color) }], {});
    return VOID.name;
  }

  #invent(key: number, isColour: boolean, file: string): string {
    const color = isColour ? hexColor(key) : undefined;
    const index = isColour ? (this.#byColor.size === 0 ? VOC_INDEXES.get(key) : undefined) : key;
    const name = `class_${index ?? color?.slice(1)}`;
    if (this.#invented.has(name)) return name;
    this.#invented.add(name);
    this.#context.labels.declare([{ name, color, unnamed: true }], {});
    const message = `No class has the value ${color ?? key}, so it is named ${name}. List it in labelmap.txt.`;
    this.#context.report.warn('unnamed-class', { file }, message);
    return name;
  }
}
