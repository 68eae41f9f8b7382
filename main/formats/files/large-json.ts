// JSON that is too long for one string. Its top level is mapped once, and its lists are then parsed a batch at a time.
import fs from 'node:fs';

const [QUOTE, BACKSLASH, COMMA, COLON, NEWLINE] = [34, 92, 44, 58, 10];
const [OPEN_LIST, CLOSE_LIST, OPEN, CLOSE] = [91, 93, 123, 125];

/** A top-level value's bytes. For a list, `cuts` are its brackets and some of the commas between its entries. */
export interface Part {
  start: number;
  end: number;
  cuts?: { at: number; line: number }[];
}

export function readRange(file: string, start: number, end: number): Buffer {
  const [descriptor, bytes] = [fs.openSync(file, 'r'), Buffer.allocUnsafe(Math.max(0, end - start))];
  try {
    let filled = 0;
    for (let got = 1; got > 0 && filled < bytes.length; filled += got)
      got = fs.readSync(descriptor, bytes, filled, bytes.length - filled, start + filled);
    return bytes.subarray(0, filled);
  } finally {
    fs.closeSync(descriptor);
  }
}

export function* chunksOf(file: string, size: number): Generator<Buffer> {
  for (let at = 0, chunk; (chunk = readRange(file, at, at + size)).length > 0; at += chunk.length)
    yield chunk;
}

/** By the key as it is written, quotes and all; a top-level list has ''. Undefined if the file ends too early. */
export function mapParts(
  file: string,
  batchBytes: number,
  onProgress: (bytes: number) => void,
): Map<string, Part> | undefined {
  const parts = new Map<string, Part>();
  let depth = 0;
  let line = 1;
  let offset = 0;
  let inString = false;
  let isEscaped = false;
  // The depth of a list's entries: 1 in a top-level list, and 2 in an object's.
  let entryDepth = 0;
  let keyStart = 0;
  let lastCut = 0;
  let part: Part | undefined;
  for (const chunk of chunksOf(file, batchBytes)) {
    for (let i = 0; i < chunk.length; i++) {
      const byte = chunk[i] as number;
      if (inString) {
        inString = isEscaped || byte !== QUOTE;
        isEscaped = !isEscaped && byte === BACKSLASH;
      } else if (byte === QUOTE) inString = true;
      else if (byte === NEWLINE) line++;
      else if (byte === COMMA || byte === CLOSE || byte === CLOSE_LIST) {
        const at = offset + i;
        if (depth === entryDepth && (byte !== COMMA || at - lastCut > batchBytes))
          part?.cuts?.push({ at: (lastCut = at), line });
        if (depth === 1 && entryDepth === 2) {
          if (part) part.end = at;
          keyStart = at + 1;
        }
        if (byte !== COMMA) depth--;
      } else if (byte === OPEN || byte === OPEN_LIST) {
        if (++depth === 1) [entryDepth, keyStart] = [byte === OPEN ? 2 : 1, offset + i + 1];
        if (depth === 1 && byte === OPEN_LIST) parts.set('', (part = { start: offset + i, end: Infinity }));
        if (depth === entryDepth && byte === OPEN_LIST && part)
          part.cuts = [{ at: (lastCut = offset + i), line }];
      } else if (byte === COLON && depth === 1 && entryDepth === 2)
        parts.set(
          readRange(file, keyStart, offset + i)
            .toString()
            .trim(),
          (part = { start: offset + i + 1, end: Infinity }),
        );
    }
    onProgress((offset += chunk.length));
  }
  return depth === 0 && !inString && entryDepth > 0 ? parts : undefined;
}
