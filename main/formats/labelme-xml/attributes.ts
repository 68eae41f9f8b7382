// The web tool has one free text for attributes. Datumaro and CVAT write it as `name=value, other=value`.
import type { Json, JsonObject } from '../../../shared/model/json.ts';
import { guessedValue } from '../reading/values.ts';

const escaped = (text: string): string => text.replace(/[\\=",]/g, '\\$&');
const unescaped = (text: string): string => text.replace(/\\([\\=",])/g, '$1');

/** A name with no value is a flag that is set. */
export function parseAttributes(text: string): [string, Json][] {
  const fields = (text.match(/(?:\\.?|[^,\\])+/gs) ?? []).map((field) => field.trim()).filter(Boolean);
  return fields.map((field) => {
    const [, name = '', value] = /^((?:\\.?|[^=\\])*)(?:=\s*(.*))?/s.exec(field) ?? [];
    const key = unescaped(name.trim());
    if (value === undefined) return [key, true];
    return [key, /^".*"$/s.test(value) ? unescaped(value.slice(1, -1)) : guessedValue(unescaped(value))];
  });
}

export const attributesText = (attributes: JsonObject): string =>
  Object.entries(attributes)
    .flatMap(([name, value]) => {
      if (typeof value === 'object' || value === undefined) return [];
      const text = escaped(String(value));
      const needsQuotes = typeof value === 'string' && guessedValue(value.trim()) !== value;
      return `${escaped(name)}=${needsQuotes ? `"${text}"` : text}`;
    })
    .join(', ');
