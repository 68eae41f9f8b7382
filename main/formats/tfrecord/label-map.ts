// label_map.pbtxt, in the text form of protocol buffers.
import { counted, listSome } from '../../../shared/text.ts';
import { lineAt, toNumber } from '../files/decode-text.ts';
import type { ReadContext } from '../format.ts';

export interface MappedClass {
  id: number;
  name: string;
  /** Such as "/m/01g317", where the map also has a display name. */
  code?: string;
}

const TOKEN = /#.*|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|[{}<>"']|[^\s{}<>:,;#"'[\]]+/g;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t' };

/** Escapes stand for bytes of UTF-8. */
function unquoted(token: string): string {
  const bytes = Buffer.from(token.slice(1, -1))
    .toString('latin1')
    .replace(/\\([0-7]{1,3}|x[\da-f]{1,2}|u[\da-f]{4}|.)/gis, (_, code: string) => {
      if (/^u./.test(code))
        return Buffer.from(String.fromCharCode(parseInt(code.slice(1), 16))).toString('latin1');
      if (/^x./.test(code)) return String.fromCharCode(parseInt(code.slice(1), 16));
      return /^[0-7]/.test(code) ? String.fromCharCode(parseInt(code, 8)) : (ESCAPES[code] ?? code);
    });
  return Buffer.from(bytes, 'latin1').toString();
}

/** Each top-level block's own values. One inside it shows only by its name. */
function* blocksIn(text: string): Generator<{ values: Map<string, string>; at: number }> {
  let [depth, at, values] = [0, 0, new Map<string, string>()];
  let key: string | undefined;
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (token.startsWith('#')) continue;
    if (token === '{' || token === '<') {
      if (depth++ === 0) [at, values] = [index, new Map<string, string>()];
      else if (key !== undefined) values.set(key, '');
      key = undefined;
    } else if (token === '}' || token === '>') {
      if (depth > 0 && --depth === 0) yield { values, at };
    } else if (depth === 1 && key === undefined) key = token;
    else if (depth === 1 && key !== undefined) {
      values.set(key, /^["']./.test(token) ? unquoted(token) : token);
      key = undefined;
    }
  }
  if (depth > 0) yield { values, at };
}

/** In the order of their ids. */
export function readLabelMap({ files, report }: ReadContext, file: string): MappedClass[] {
  const text = files.text(file).replaceAll(/\r\n?/g, '\n');
  const [classes, unread] = [new Map<number, MappedClass>(), new Set<string>()];
  const faulty: number[] = [];
  for (const { values, at } of blocksIn(text)) {
    const [id, code] = [toNumber(values.get('id')), values.get('name')];
    const name = values.get('display_name') || code;
    if (id === undefined || !Number.isSafeInteger(id) || !name || classes.has(id)) faulty.push(at);
    else classes.set(id, { id, name, code });
    for (const key of values.keys()) if (!['id', 'name', 'display_name'].includes(key)) unread.add(key);
  }
  if (faulty[0] !== undefined) {
    const message = `An item needs a name and an id of its own, which is not so for ${counted(faulty.length, 'item')} from here on. Correct the map.`;
    report.skip('bad-row', { file, line: lineAt(text, faulty[0]) }, message);
  }
  if (unread.size > 0)
    report.warn('map-fields', { file }, `These fields are not read: ${listSome([...unread])}.`);
  return [...classes.values()].sort((a, b) => a.id - b.id);
}

const escaped = (text: string): string =>
  text.replace(/['\\]|(?=\p{ASCII})\p{Cc}/gu, (character) =>
    /['\\]/.test(character) ? `\\${character}` : `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`,
  );

export const labelMapText = (ids: ReadonlyMap<string, number>): string =>
  [...ids].map(([name, id]) => `item {\n  id: ${id}\n  name: '${escaped(name)}'\n}\n`).join('\n');
