export type Json = string | number | boolean | null | Json[] | JsonObject;
export type JsonObject = { [key: string]: Json };

export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function hasKeys(object: object | undefined): boolean {
  for (const key in object) if (Object.hasOwn(object, key)) return true;
  return false;
}

/** The object, or undefined if it is empty: the model leaves out what says nothing. */
export const unlessEmpty = <T extends object>(object: T): T | undefined =>
  hasKeys(object) ? object : undefined;

/** The newer values over the older, also inside the objects that both have. */
export function merged(older: JsonObject, newer: JsonObject): JsonObject {
  const entries = Object.entries(newer).map(([name, value]) => {
    const old = Object.hasOwn(older, name) ? older[name] : undefined;
    return [name, isJsonObject(old) && isJsonObject(value) ? merged(old, value) : value] as const;
  });
  return { ...older, ...Object.fromEntries(entries) };
}

export const objectOf = (value: Json | undefined): JsonObject => (isJsonObject(value) ? value : {});

export const listOf = (value: Json | undefined): Json[] => (Array.isArray(value) ? value : []);

/** Text, or a number that stands for text, such as a class named 7. */
export const textOf = (value: Json | undefined): string | undefined =>
  typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;

export const asText = (value: Json): string => (typeof value === 'string' ? value : JSON.stringify(value));
