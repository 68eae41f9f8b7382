import { messageOf, UserError } from '../../../shared/errors.ts';
import { listOf, objectOf } from '../../../shared/model/json.ts';
import type { Json, JsonObject } from '../../../shared/model/json.ts';
import { collectEagerly } from '../../system/memory.ts';
import type { Place } from '../reading/reporter.ts';
import type { DatasetFiles } from './dataset-files.ts';
import { lineAt, linesOf } from './decode-text.ts';
import { mapParts, readRange } from './large-json.ts';
import type { Part } from './large-json.ts';

const STRING = /"[^"\\]*(?:\\.[^"\\]*)*"/.source;

/** Python writes NaN and Infinity, which JSON lacks. As null, they spoil only their own rows. */
const withoutNonNumbers = (text: string): string =>
  text.replace(new RegExp(`${STRING}|-?Infinity|NaN`, 'g'), (token) => (token[0] === '"' ? token : 'null'));

/** A whole number of over 15 digits would be rounded, and is an id or a time stamp. */
export const withLongNumbersAsText = (text: string): string =>
  /\d{16}/.test(text)
    ? text.replace(new RegExp(`${STRING}|-?[\\d.eE+-]+`, 'g'), (token) =>
        /^-?\d{16,}$/.test(token) ? `"${token}"` : token,
      )
    : text;

/** V8 names the place of some faults only. For the rest, the shortest start of the text that fails does. */
function faultOffset(text: string, error: unknown): number {
  const stated = (fault: unknown): number => Number(/position (\d+)/.exec(messageOf(fault))?.[1] ?? NaN);
  if (stated(error) >= 0) return stated(error);
  const isSoundUpTo = (end: number): boolean => {
    try {
      JSON.parse(text.slice(0, end));
      return true;
    } catch (fault) {
      return /end of JSON/.test(messageOf(fault)) || stated(fault) >= end;
    }
  };
  let [sound, faulty] = [0, text.length];
  while (faulty - sound > 1) {
    const middle = (sound + faulty) >> 1;
    if (isSoundUpTo(middle)) sound = middle;
    else faulty = middle;
  }
  return sound;
}

function parse(text: string, file: string, remedy: string, firstLine = 1): Json {
  try {
    return JSON.parse(text) as Json;
  } catch {
    const lenient = withoutNonNumbers(text);
    try {
      return JSON.parse(lenient) as Json;
    } catch (error) {
      const offset = faultOffset(lenient, error);
      const column = offset - lenient.lastIndexOf('\n', offset - 1);
      const cause =
        offset >= lenient.trimEnd().length - 1 && !/[\]}]\s*$/.test(lenient.slice(-9))
          ? 'it ends too early, as a cut-off download does'
          : `it cannot go on with ${JSON.stringify(lenient.slice(offset, offset + 12))} at column ${column}`;
      throw new UserError(
        `${file}:${firstLine - 1 + lineAt(lenient, offset)}: This is not valid JSON: ${cause}. ${remedy}`,
      );
    }
  }
}

/** The line on which each entry of each top-level list starts. A top-level list has the key ''. */
function entryLines(text: string): Map<string, number[]> {
  const lists = new Map<string, number[]>();
  const entryDepth = /^\s*\[/.test(text) ? 1 : 2;
  let [depth, line, key, expectsEntry] = [0, 1, '', false];
  let list: number[] | undefined;
  for (const [token] of text.matchAll(new RegExp(`${STRING}|[\\n,[\\]{}]|[^\\s,[\\]{}":]+`, 'g'))) {
    if (token === '\n') {
      line++;
      continue;
    }
    if (expectsEntry) list?.push(line);
    expectsEntry = token === ',' && depth === entryDepth;
    if (token[0] === '"' && depth === 1 && entryDepth === 2) key = token.slice(1, -1);
    if (token === ']' || token === '}') depth--;
    if ((token === '[' || token === '{') && ++depth === entryDepth) {
      lists.set(key, (list = []));
      expectsEntry = true;
    }
  }
  return lists;
}

const REMEDY = 'Fix it there, or export the file again.';

/** A JSON file that can still say on which line an entry stood. With `entries` and `without`, it may be of any size. */
export class JsonFile {
  readonly file: string;
  readonly #files: DatasetFiles;
  /** Of a large file, which is not parsed until it is asked for. */
  readonly #parts: Map<string, Part> | undefined;
  #value: Json | undefined;
  #lines: Map<string, number[]> | undefined;

  constructor(files: DatasetFiles, file: string, text = files.isLarge(file) ? undefined : files.text(file)) {
    this.file = file;
    this.#files = files;
    const path = files.absolute(file);
    if (text !== undefined) {
      this.#value = parse(
        text,
        path,
        files.guessed.has(file) ? 'It is not UTF-8, which may be why; save it as UTF-8.' : REMEDY,
      );
      return;
    }
    files.used.add(file);
    collectEagerly();
    const parts = mapParts(path, files.batchBytes, (bytes) => files.onProgress(file, bytes));
    if (!parts)
      throw new UserError(
        `${path}: This is not valid JSON: it ends too early, as a cut-off download does. ${REMEDY}`,
      );
    this.#parts = new Map([...parts].map(([key, part]) => [key && String(parse(key, path, REMEDY)), part]));
  }

  get value(): Json {
    if (this.#value !== undefined) return this.#value;
    return (this.#value = this.hasList('') ? [...this.entries('')] : this.without());
  }

  /** A top-level list has the name ''. */
  hasList(name: string): boolean {
    return this.#parts ? this.#parts.get(name)?.cuts !== undefined : Array.isArray(this.#member(name));
  }

  entries(name: string): Iterable<Json> {
    return this.#parts ? this.#batches(this.#parts.get(name)?.cuts ?? []) : listOf(this.#member(name));
  }

  /** A list's entries, each with where it stands. */
  *placed(name: string): Generator<{ value: Json; place(): Place }> {
    let count = 0;
    for (const value of this.entries(name)) {
      const index = count++;
      yield { value, place: () => this.placeOf(name, index) };
    }
  }

  /** The top-level object, less some long lists. */
  without(...names: string[]): JsonObject {
    if (!this.#parts)
      return Object.fromEntries(
        Object.entries(objectOf(this.value)).filter(([name]) => !names.includes(name)),
      );
    const wanted = [...this.#parts].filter(([name]) => name !== '' && !names.includes(name));
    return Object.fromEntries(
      wanted.map(([name, { start, end, cuts }]) => [
        name,
        cuts
          ? [...this.#batches(cuts)]
          : parse(this.#text(start, end), `${this.#files.absolute(this.file)} ("${name}")`, REMEDY),
      ]),
    );
  }

  /** Reads the text again, since only files with faults ever need it. */
  placeOf(list: string, index: number): Place {
    this.#lines ??= this.#parts ? new Map() : entryLines(this.#files.text(this.file));
    return { file: this.file, line: this.#lines.get(list)?.[index], entry: `${list}[${index}]` };
  }

  #member(name: string): Json | undefined {
    return name === '' ? this.value : objectOf(this.value)[name];
  }

  #text(start: number, end: number): string {
    this.#files.onProgress(this.file, start);
    return this.#files.decoded(this.file, readRange(this.#files.absolute(this.file), start, end));
  }

  *#batches(cuts: NonNullable<Part['cuts']>): Generator<Json> {
    for (const [index, { at, line }] of cuts.slice(0, -1).entries())
      yield* listOf(
        parse(
          `[${this.#text(at + 1, cuts[index + 1]?.at ?? at)}]`,
          this.#files.absolute(this.file),
          REMEDY,
          line,
        ),
      );
  }
}

export function parsedOrNothing(text: string): Json | undefined {
  try {
    return JSON.parse(text) as Json;
  } catch {
    return undefined;
  }
}

/** One value a line. A line that is not JSON has none. */
export const jsonLines = (text: string, file: string): { place(): Place; value?: Json }[] =>
  linesOf(text).map(({ text: row, line }) => ({
    place: () => ({ file, line }),
    value: parsedOrNothing(row),
  }));
