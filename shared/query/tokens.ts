import type { Span } from './syntax.ts';

export interface Token extends Span {
  /** `open` is text whose closing quote is missing. */
  type: 'word' | 'text' | 'open' | 'symbol' | 'end';
  text: string;
}

const TOKEN =
  /(["'])((?:\\[^]|(?!\1)[^\\])*)(\1)?|(<=|>=|==|!=|<>|&&|\|\||[()[\],=!<>])|[^\s()[\],=!<>"][^\s()[\],=!<>"']*/g;

const SPELLINGS: Record<string, string> = {
  '==': '=',
  '<>': '!=',
  '[': '(',
  ']': ')',
  '&&': 'and',
  '||': 'or',
  '!': 'not',
};

/** Only quotes, backslashes and `\n` are escapes, so that a Windows path can be typed as it is. */
const unescaped = (text: string): string =>
  text.replace(/\\(["'\\n])/g, (_, char: string) => (char === 'n' ? '\n' : char));

/** Never fails, so that completion can work on half a query. */
export function tokensOf(source: string): Token[] {
  return [...source.matchAll(TOKEN)].map(
    ({ 0: whole, 1: opening, 2: inner = '', 3: closing, 4: symbol, index }) => {
      const span = { from: index, to: index + whole.length };
      if (opening) return { type: closing ? 'text' : 'open', text: unescaped(inner), ...span };
      const text = symbol ? (SPELLINGS[symbol] ?? symbol) : whole;
      return { type: symbol && !/\w/.test(text) ? 'symbol' : 'word', text, ...span };
    },
  );
}

export const isWord = (token: Token | undefined, word: string): boolean =>
  (token?.type === 'word' || token?.type === 'symbol') && token.text.toLowerCase() === word;
