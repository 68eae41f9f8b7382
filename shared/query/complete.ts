import { fieldNamed, FIELDS } from './fields.ts';
import type { Field, FieldName } from './fields.ts';
import { OPERATORS } from './syntax.ts';
import type { Span } from './syntax.ts';
import { isWord, tokensOf } from './tokens.ts';
import type { Token } from './tokens.ts';

type Wanted =
  | { wants: 'field' | 'joiner' }
  | { wants: 'key'; of: FieldName }
  | { wants: 'operator' | 'value'; field?: Field };

/** What could be typed at the cursor, in place of a stretch of the text that starts with `typed`. */
export type Expectation = Wanted & Span & { typed: string };

/** The field whose last token is at an index. */
function fieldEndingAt(tokens: Token[], index: number): Field | undefined {
  const [token, before] = [tokens[index], tokens[index - 1]];
  const isQuotedKey = token?.type === 'text' && before?.type === 'word' && before.text.endsWith('.');
  const [word = '', ...steps] = ((isQuotedKey ? before : token)?.text ?? '').split('.');
  const name = fieldNamed(word);
  if (!name || (token?.type !== 'word' && !isQuotedKey)) return undefined;
  return FIELDS[name].isKeyed ? { name, key: isQuotedKey ? token.text : steps.join('.') } : { name };
}

const isOperator = (token: Token | undefined): boolean => OPERATORS.some((each) => isWord(token, each));

function wantedAfter(tokens: Token[]): Wanted {
  const last = tokens.length - 1;
  const valueOf = (operator: number): Wanted => ({
    wants: 'value',
    field: fieldEndingAt(tokens, operator - (isWord(tokens[operator - 1], 'not') ? 2 : 1)),
  });
  if (isOperator(tokens[last])) return valueOf(last);
  const opening = tokens.findLastIndex((token) => isWord(token, '(') || isWord(token, ')'));
  if (isWord(tokens[opening], '(') && isWord(tokens[opening - 1], 'in'))
    return opening === last || isWord(tokens[last], ',') ? valueOf(opening - 1) : { wants: 'value' };
  if (last < 0 || ['and', 'or', 'not', '('].some((word) => isWord(tokens[last], word)))
    return { wants: 'field' };
  if (isWord(tokens[last], ')')) {
    let [depth, at] = [0, last];
    do depth += Number(isWord(tokens[at], ')')) - Number(isWord(tokens[at], '('));
    while (--at >= 0 && depth > 0);
    return isWord(tokens[at], 'count')
      ? { wants: 'operator', field: { name: 'objects' } }
      : { wants: 'joiner' };
  }
  const field = isOperator(tokens[last - 1]) ? undefined : fieldEndingAt(tokens, last);
  return field ? { wants: 'operator', field } : { wants: 'joiner' };
}

export function expectedAt(source: string, cursor: number): Expectation {
  const tokens = tokensOf(source.slice(0, cursor));
  const last = tokens.at(-1);
  const partial =
    last?.to === cursor && (last.type === 'word' || last.type === 'open') ? tokens.pop() : undefined;
  const rest =
    partial?.type === 'word' ? (/^[^\s()[\],=!<>"']*/.exec(source.slice(cursor))?.[0].length ?? 0) : 0;
  const closesQuote = partial?.type === 'open' && source[cursor] === source[partial.from];
  const place = {
    from: partial?.from ?? cursor,
    to: cursor + rest + Number(closesQuote),
    typed: partial?.text ?? '',
  };
  const before = tokens.at(-1);
  const quotedKeyOf = partial?.type === 'open' && before?.to === partial.from && before.text.endsWith('.');
  const wanted = wantedAfter(quotedKeyOf ? tokens.slice(0, -1) : tokens);
  const head = quotedKeyOf ? before : partial;
  const dot = head?.text.indexOf('.') ?? -1;
  const of = head && dot > 0 && wanted.wants === 'field' ? fieldNamed(head.text.slice(0, dot)) : undefined;
  if (!head || !of || !FIELDS[of].isKeyed) return { ...wanted, ...place };
  const typed = quotedKeyOf ? place.typed : head.text.slice(dot + 1);
  return { wants: 'key', of, from: head.from + dot + 1, to: place.to, typed };
}
