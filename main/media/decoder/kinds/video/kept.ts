import fs from 'node:fs';

const IDLE_MS = 10_000;

interface Entry<T> {
  value: Promise<T>;
  users: number;
  idle?: NodeJS.Timeout;
}

/** Keeps what is costly to open while it is in demand. A file that has changed is opened anew. */
export function keptOpen<T>(
  most: number,
  open: (file: string) => Promise<T> | T,
  close: (value: T) => void = () => {},
): <R>(file: string, use: (value: T) => Promise<R> | R) => Promise<R> {
  /** The least lately used comes first. */
  const entries = new Map<string, Entry<T>>();
  const drop = (key: string, entry: Entry<T>): void => {
    clearTimeout(entry.idle);
    entries.delete(key);
    entry.value.then(close, () => {});
  };
  return async (file, use) => {
    const { mtimeMs, size } = fs.statSync(file);
    const key = `${mtimeMs} ${size} ${file}`;
    const entry = entries.get(key) ?? { value: (async () => open(file))(), users: 0 };
    entries.delete(key);
    entries.set(key, entry);
    clearTimeout(entry.idle);
    entry.users++;
    try {
      return await use(await entry.value);
    } finally {
      if (--entry.users === 0) entry.idle = setTimeout(() => drop(key, entry), IDLE_MS).unref();
      for (const [otherKey, other] of entries) {
        if (entries.size > most && other.users === 0) drop(otherKey, other);
      }
    }
  };
}
