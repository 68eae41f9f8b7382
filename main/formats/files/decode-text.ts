import { isUtf8 } from 'node:buffer';

export interface DecodedText {
  text: string;
  /** Set when the bytes are in no marked encoding and not UTF-8: the first line that had to be guessed. */
  guessedAtLine?: number;
}

function markedEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  if (start === 'fffe0000') return 'utf-32le';
  if (start === '0000feff') return 'utf-32be';
  if (start.startsWith('efbbbf')) return 'utf-8';
  // Without a mark, UTF-16 shows in the zero bytes of its first, plain characters.
  if (/^(fffe|(?!00)..00(?!00)..00)/.test(start)) return 'utf-16le';
  if (/^(feff|00(?!00)..00(?!00)..)/.test(start)) return 'utf-16be';
  return undefined;
}

function decodeAs(encoding: string, bytes: Buffer): string | undefined {
  if (encoding.startsWith('utf-32')) {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    return Array.from({ length: (bytes.length >> 2) - 1 }, (_, i) =>
      String.fromCodePoint(Math.min(0x10ffff, view.getUint32(4 * i + 4, encoding.endsWith('le')))),
    ).join('');
  }
  try {
    // Streaming takes the full conversion tables; Node's shortcut reads windows-1252 as Latin-1.
    return new TextDecoder(encoding).decode(bytes, { stream: encoding !== 'utf-8' });
  } catch {
    return undefined;
  }
}

/** The one place where bytes become text: by byte-order mark, then XML's declaration, then as UTF-8. */
export function decodeText(bytes: Buffer): DecodedText {
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(bytes.toString('latin1', 0, 200))?.[1];
  const encoding = markedEncoding(bytes) ?? (declared && !/^utf/i.test(declared) ? declared : undefined);
  const text = encoding && decodeAs(encoding, bytes);
  if (text !== undefined) return { text };
  if (isUtf8(bytes)) return { text: bytes.toString('utf8') };
  const lossy = bytes.toString('utf8');
  const guessedAtLine = lineAt(lossy, lossy.indexOf('\ufffd'));
  // UTF-8 with a stray byte still has more sound characters beyond ASCII than broken ones.
  const count = (pattern: RegExp): number => lossy.match(pattern)?.length ?? 0;
  const isMostlyUtf8 = count(/[\x80-\ufffc]/g) > count(/\ufffd/g);
  return { text: (!isMostlyUtf8 && decodeAs('windows-1252', bytes)) || lossy, guessedAtLine };
}

export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

export interface Line {
  text: string;
  line: number;
}

/** Trimmed and numbered, without the blank ones. A lone Ctrl+Z is how DOS ended a file. */
export function linesOf(text: string): Line[] {
  return text
    .split(/\r*\n|\r/)
    .map((line, index) => ({ text: line.trim(), line: index + 1 }))
    .filter((line) => line.text !== '' && line.text !== '\x1a');
}

/** A finite number, given as one or as text with a decimal point or comma. */
export function toNumber(value: unknown): number | undefined {
  if (typeof value === 'number') return Number.isFinite(value) ? value : undefined;
  if (typeof value !== 'string') return undefined;
  const text = value.trim().replace(',', '.').replace('\u2212', '-');
  const number = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : NaN;
  return Number.isFinite(number) ? number : undefined;
}

/** Undefined unless every entry is a number. */
export function toNumbers(value: unknown): number[] | undefined {
  if (!Array.isArray(value)) return undefined;
  if (value.every(Number.isFinite)) return value as number[];
  const numbers = value.map(toNumber);
  return numbers.every((number) => number !== undefined) ? numbers : undefined;
}
