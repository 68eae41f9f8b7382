import { decodeText } from '../formats/files/decode-text.ts';

const [KANA, CYRILLIC] = [/[ぁ-んァ-ン]/g, /(?<=[а-я]{2})[оеаинт]/g];

/** Older encodings, their languages' commonest letters, and the least share that those have in real text. */
const LEGACY: [encoding: string, common: RegExp, share: number][] = [
  ['shift_jis', KANA, 0.25],
  ['euc-jp', KANA, 0.25],
  ['gb18030', /[的一是不了在人有我他这中大来上国，]/g, 0.1],
  ['big5', /[的一是不了在人有我他這中大來上國，]/g, 0.1],
  ['euc-kr', /[이다는의에을를하가고한지로기서은]/g, 0.12],
  ['windows-1251', CYRILLIC, 0.2],
  ['koi8-r', CYRILLIC, 0.2],
];

function decodedAs(encoding: string, bytes: Buffer): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes, { stream: true });
  } catch {
    return undefined;
  }
}

function likeliest(sample: Buffer): string | undefined {
  const scored = LEGACY.map(([encoding, common, share]) => {
    const text = decodedAs(encoding, sample) ?? '';
    const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
    return { encoding, score: count(common) / share / Math.max(8, count(/[^\p{ASCII}]/gu)) };
  });
  return scored.filter(({ score }) => score >= 1).sort((a, b) => b.score - a.score)[0]?.encoding;
}

/** As label files are decoded, but also by a page's own declaration, and by the letters of its language. */
export function decodeProse(bytes: Buffer, isHtml: boolean): { text: string; guessed?: string } {
  const { text, guessedAtLine } = decodeText(bytes);
  if (text.slice(0, 1 << 16).includes('\0')) throw new Error('it holds binary data, and no text');
  if (guessedAtLine === undefined) return { text };
  const declared =
    isHtml && /<meta[^>]{0,200}charset\s*=\s*["']?(?!utf)([\w-]+)/i.exec(text.slice(0, 4096))?.[1];
  const asDeclared = declared && decodedAs(declared, bytes);
  if (asDeclared) return { text: asDeclared };
  const guessed = likeliest(bytes.subarray(0, 1 << 16));
  const asGuessed = guessed && decodedAs(guessed, bytes);
  if (asGuessed) return { text: asGuessed, guessed };
  return { text, guessed: text.includes('\ufffd') ? 'UTF-8' : 'windows-1252' };
}
