import { baseName, folderOf } from '../files/paths.ts';
import type { ReadContext } from '../format.ts';
import { readLabelMap } from './label-map.ts';
import { stemOf } from './layout.ts';

export type LabelOf = (id: number | undefined, text: string | undefined) => string | undefined;

/** Names the class of an object, from its text, its number and the label map of its file. */
export class Classes {
  readonly #context: ReadContext;
  readonly #maps: string[];
  readonly #lookUps = new Map<string | undefined, LabelOf>();
  readonly #unmapped = new Map<string, { id: number; unnamed: boolean }>();

  constructor(context: ReadContext) {
    this.#context = context;
    const { files } = context;
    // A frozen graph is a .pbtxt too.
    this.#maps = files.paths.filter(
      (file) => /\.pbtxt$/i.test(file) && /\bitem\s*:?\s*[{<]/.test(files.glimpse(file)),
    );
  }

  forFile(file: string): LabelOf {
    const beside = this.#maps.filter((map) => folderOf(map) === folderOf(file));
    const map = beside.find((each) => baseName(each).startsWith(stemOf(file))) ?? beside[0] ?? this.#maps[0];
    const lookUp = this.#lookUps.get(map) ?? this.#lookUpIn(map);
    this.#lookUps.set(map, lookUp);
    return lookUp;
  }

  /** With no map, the records' numbers still give the classes their order. */
  declareUnmapped(): void {
    if (this.#maps.length > 0) return;
    const met = [...this.#unmapped].sort(([, a], [, b]) => a.id - b.id);
    this.#context.labels.declare(
      met.map(([name, { id, unnamed }]) => ({ name, sourceId: id, ...(unnamed && { unnamed }) })),
      {},
    );
  }

  #lookUpIn(map: string | undefined): LabelOf {
    const { labels, report } = this.#context;
    const classes = map === undefined ? [] : readLabelMap(this.#context, map);
    const names = labels.declare(
      classes.map(({ id, name }) => ({ name, sourceId: id })),
      { file: map },
    );
    const byId = new Map(classes.map((each, i) => [each.id, { ...each, label: names[i] }]));
    const byText = new Map(
      classes.flatMap(({ name, code = name }, i) => [code, name].map((text) => [text, names[i]] as const)),
    );
    return (id, text) => {
      const numbered = id === undefined ? undefined : byId.get(id);
      // Datumaro drops every letter beyond ASCII from the text.
      const spellings = numbered ? [numbered.name, numbered.code, numbered.name.replace(/[^ -~]/g, '')] : [];
      if (numbered && (!text || spellings.includes(text))) return numbered.label;
      if (numbered) {
        const message = `Class ${numbered.id} is "${numbered.name}" here, but "${text}" in a record. The record's name is used.`;
        report.warn('other-class-name', { file: map }, message);
      }
      // Without a text, 0 and below say that there is no class.
      if (!text && (id === undefined || id < 0 || (id === 0 && text !== undefined))) return undefined;
      const name = text ? (byText.get(text) ?? text) : `class_${id}`;
      if (id !== undefined && !this.#unmapped.has(name)) this.#unmapped.set(name, { id, unnamed: !text });
      if (!text && map !== undefined)
        report.warn('unmapped', { file: map }, `Class ${id} is not listed, so it is named ${name}.`);
      return name;
    };
  }
}
