import { closest } from '../text.ts';
import { FIELD_NAMES, fieldNamed, FIELDS } from './fields.ts';
import type { Field } from './fields.ts';
import {
  allOf,
  EVERYTHING,
  KEYWORDS,
  numberIn,
  OPERATORS,
  QueryError,
  quote,
  termsOf,
  test,
} from './syntax.ts';
import type { Operator, Query, QueryProblem, Span, Test, Value } from './syntax.ts';
import { isWord, tokensOf } from './tokens.ts';
import type { Token } from './tokens.ts';

/** SQLite refuses expressions far deeper or longer than these. */
const MAX_DEPTH = 20;
const MAX_TESTS = 200;
const MAX_VALUES = 10_000;

class Parser {
  readonly #source: string;
  readonly #tokens: Token[];
  #at = 0;
  #depth = 0;
  #tests = 0;
  #values = 0;

  constructor(source: string) {
    this.#source = source;
    this.#tokens = tokensOf(source);
    const open = this.#tokens.find(({ type }) => type === 'open');
    if (open) this.#fail(open, 'This text has no closing quote.');
  }

  query(): Query {
    const query = this.#next.type === 'end' ? EVERYTHING : this.#either();
    if (this.#next.type === 'end') return query;
    if (isWord(this.#next, ')')) this.#fail(this.#next, 'This bracket closes nothing.');
    return this.#fail(
      this.#next,
      'Put "and" or "or" between conditions, and quotes around a value with spaces.',
    );
  }

  soleField(): Field {
    const { field } = this.#field();
    if (this.#next.type !== 'end') this.#fail(this.#next, 'Name one field.');
    return field;
  }

  get #next(): Token {
    const end = this.#source.length;
    return this.#tokens[this.#at] ?? { type: 'end', text: '', from: end, to: end };
  }

  #fail({ from, to }: Span, message: string): never {
    throw new QueryError(this.#source, { message, from, to });
  }

  #take(word: string): boolean {
    const isThere = isWord(this.#next, word);
    if (isThere) this.#at++;
    return isThere;
  }

  #either(): Query {
    const terms = [this.#all()];
    while (this.#take('or')) terms.push(this.#all());
    return terms.length === 1 && terms[0] ? terms[0] : { type: 'or', terms };
  }

  #all(): Query {
    const terms = [this.#term()];
    while (this.#take('and')) terms.push(this.#term());
    const query = allOf(...terms);
    const [one, other] = termsOf(query).filter(
      (term): term is Test => term.type === 'test' && term.field.name === 'label' && term.operator === '=',
    );
    const [a, b] = [one, other].map((each) => quote(each?.values[0]?.text ?? null));
    if (other?.span && a !== b)
      this.#fail(
        other.span,
        `An object has one label. For images with both, write labels = ${a} and labels = ${b}.`,
      );
    return query;
  }

  #term(): Query {
    if (++this.#depth > MAX_DEPTH) this.#fail(this.#next, 'This is nested too deeply. Simplify the query.');
    if (++this.#tests > MAX_TESTS)
      this.#fail(this.#next, 'There are too many conditions. Use "in" with a list.');
    const term = this.#plainTerm();
    this.#depth--;
    return term;
  }

  #plainTerm(): Query {
    if (this.#take('not')) return { type: 'not', term: this.#term() };
    if (isWord(this.#next, '(')) return this.#bracketed(false);
    const [first, second] = [this.#next, this.#tokens[this.#at + 1]];
    if (isWord(second, '(') && this.#take('has')) return { type: 'has', term: this.#bracketed(true) };
    if (this.#take('count')) {
      const term = isWord(second, '(') ? this.#bracketed(true) : EVERYTHING;
      return { type: 'count', term, ...this.#comparison({ name: 'objects' }) };
    }
    const standsAlone = !second || ['and', 'or', ')'].some((word) => isWord(second, word));
    const isPlainWord =
      first.type === 'word' && !KEYWORDS.has(first.text.toLowerCase()) && !namesField(first.text);
    if (standsAlone && (first.type === 'text' || isPlainWord)) {
      this.#at++;
      return test({ name: 'key' }, 'contains', first.text);
    }
    const { field, span } = this.#field();
    return { type: 'test', field, span, ...this.#comparison(field) };
  }

  #bracketed(mayBeEmpty: boolean): Query {
    const opening = this.#next;
    this.#at++;
    const query = mayBeEmpty && isWord(this.#next, ')') ? EVERYTHING : this.#either();
    if (this.#take(')')) return query;
    if (this.#next.type === 'end') this.#fail(opening, 'This bracket is never closed.');
    return this.#fail(this.#next, 'Put "and", "or" or a closing bracket here.');
  }

  #field(): { field: Field; span: Span } {
    const token = this.#next;
    if (token.type !== 'word' || KEYWORDS.has(token.text.toLowerCase()))
      this.#fail(token, 'A condition belongs here, such as label = cat.');
    this.#at++;
    const [word = '', ...steps] = token.text.split('.');
    const name = fieldNamed(word);
    if (!name) {
      const guess = closest(word, FIELD_NAMES);
      const remedy = guess
        ? `Did you mean ${guess}?`
        : `For metadata write meta.${token.text}, for an attribute attr.${token.text}.`;
      this.#fail(token, `There is no field "${word}". ${remedy}`);
    }
    if (!FIELDS[name].isKeyed) {
      if (steps.length > 0) this.#fail(token, `${name} has no parts. Leave out what follows the dot.`);
      return { field: { name }, span: token };
    }
    const quoted = this.#next;
    if (token.text === `${word}.` && quoted.type === 'text' && quoted.from === token.to) {
      this.#at++;
      return { field: { name, key: quoted.text }, span: { from: token.from, to: quoted.to } };
    }
    if (steps.join('.') === '')
      this.#fail(token, `Say which one, as in ${name}.name or ${name}."two words".`);
    return { field: { name, key: steps.join('.') }, span: token };
  }

  #comparison(field: Field): { operator: Operator; values: Value[] } {
    const token = this.#next;
    const isNegated = isWord(token, 'not') && isWord(this.#tokens[this.#at + 1], 'in');
    const operator = isNegated ? 'not in' : OPERATORS.find((each) => isWord(token, each));
    if (!operator) this.#fail(token, `A comparison belongs here: ${OPERATORS.join(', ')}.`);
    this.#at += isNegated ? 2 : 1;
    const { type, choices } = FIELDS[field.name];
    const isEquality = ['=', '!=', 'in', 'not in'].includes(operator);
    if (!isEquality && (choices || field.name === 'slice'))
      this.#fail(token, `Compare ${field.name} with =, !=, in or not in.`);
    if (operator === 'contains' && type === 'number')
      this.#fail(token, 'A number contains nothing. Use =, < or >.');
    if (operator !== 'in' && operator !== 'not in')
      return { operator, values: [this.#value(field, isEquality)] };
    const opening = this.#next;
    if (!this.#take('(')) this.#fail(opening, 'A list belongs here, such as (cat, dog).');
    const values = [this.#value(field, true)];
    while (this.#take(',')) values.push(this.#value(field, true));
    if (this.#take(')')) return { operator, values };
    if (this.#next.type === 'end') this.#fail(opening, 'This list is never closed.');
    return this.#fail(this.#next, 'Put a comma between values, and quotes around a value with spaces.');
  }

  #value({ name }: Field, mayBeNull: boolean): Value {
    const token = this.#next;
    const span = { from: token.from, to: token.to };
    if (++this.#values > MAX_VALUES)
      this.#fail(token, 'There are too many values. Save them as a slice instead.');
    if (mayBeNull && this.#take('null')) return { text: null, span };
    if (token.type !== 'text' && (token.type !== 'word' || KEYWORDS.has(token.text.toLowerCase())))
      this.#fail(
        token,
        `A value belongs here.${token.type === 'word' ? ` For the word itself, write "${token.text}".` : ''}`,
      );
    this.#at++;
    const { type, choices } = FIELDS[name];
    if (type === 'number' && numberIn(token.text) === undefined) this.#fail(token, 'A number belongs here.');
    const text = choices ? token.text.toLowerCase() : token.text;
    if (choices && !choices.includes(text)) this.#fail(token, `Use one of: ${choices.join(', ')}.`);
    return { text, span, isQuoted: token.type === 'text' };
  }
}

function namesField(word: string): boolean {
  const name = fieldNamed(word.split('.')[0] ?? '');
  return name !== undefined && (FIELDS[name].isKeyed || !word.includes('.'));
}

/** Throws a QueryError that points at the spot. No text at all selects everything. */
export const parseQuery = (source = ''): Query => new Parser(source).query();

/** Why a query cannot be run, if there is a reason. */
export function problemIn(source: string): QueryProblem | undefined {
  try {
    parseQuery(source);
    return undefined;
  } catch (error) {
    if (error instanceof QueryError) return error.problem;
    throw error;
  }
}

export const parseField = (source: string): Field => new Parser(source).soleField();

/** A field, with a minus in front for the highest first. */
export const parseSort = (source: string): { field: Field; isDescending: boolean } => ({
  field: parseField(source.replace(/^-/, '')),
  isDescending: source.startsWith('-'),
});
