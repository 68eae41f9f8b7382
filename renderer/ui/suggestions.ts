import type { KeyedField } from '../../shared/model/explore.ts';
import type { Expectation } from '../../shared/query/complete.ts';
import { FIELD_NAMES, FIELDS } from '../../shared/query/fields.ts';
import type { FieldName } from '../../shared/query/fields.ts';
import { formatField, OPERATORS, quote } from '../../shared/query/syntax.ts';
import { fold } from '../../shared/text.ts';
import { app } from '../state/app.svelte.ts';

export interface Suggestion {
  text: string;
  hint?: string;
}

const FUNCTIONS: Suggestion[] = [
  { text: 'not ', hint: 'Those that do not pass' },
  { text: 'has(', hint: 'Those with some other object' },
  { text: 'count(', hint: 'How many objects pass, as in count(label = cat) > 3' },
];

const MOST = 40;

/** What can be typed next in a query, in the project that is open. */
export async function suggestionsFor(
  expected: Expectation,
  keyed: readonly KeyedField[],
  only?: readonly FieldName[],
): Promise<Suggestion[]> {
  const typed = fold(expected.typed);
  const starting = (all: Suggestion[]): Suggestion[] =>
    all.filter(({ text }) => fold(text).startsWith(typed));
  const keys = keyed
    .filter(({ field }) => (only?.includes(field.name) ?? true) && fold(field.key ?? '').includes(typed))
    .slice(0, MOST);
  switch (expected.wants) {
    case 'joiner':
      return starting([{ text: 'and ' }, { text: 'or ' }]);
    case 'field': {
      const usable = (only ?? FIELD_NAMES).filter(
        (name) => !FIELDS[name].isKeyed || keyed.some(({ field }) => field.name === name),
      );
      const fields = usable.map((name) => ({
        text: name + (FIELDS[name].isKeyed ? '.' : ' '),
        hint: FIELDS[name].hint,
      }));
      const named = keys.map(({ field }) => ({
        text: `${formatField(field)} `,
        hint: FIELDS[field.name].title,
      }));
      return [
        ...starting([...fields.slice(0, 8), ...(only ? [] : FUNCTIONS), ...fields.slice(8)]),
        ...(typed.length > 1 ? named : []),
      ];
    }
    case 'key':
      return keys.flatMap(({ field, type }) =>
        field.name === expected.of ? { text: `${quote(field.key ?? '')} `, hint: type } : [],
      );
    case 'operator': {
      const { choices, type } = FIELDS[expected.field?.name ?? 'key'];
      const fitting = OPERATORS.filter((each) =>
        each === 'contains'
          ? !choices && type !== 'number'
          : !/[<>]/.test(each) || (type !== 'text' && type !== 'list'),
      );
      return starting(fitting.map((each) => ({ text: each.endsWith('in') ? `${each} (` : `${each} ` })));
    }
    case 'value': {
      const field = expected.field && formatField(expected.field);
      const values = field ? await app.call('explore.values', { field, typed }).catch(() => []) : [];
      return values.map((value) => ({ text: quote(value) }));
    }
  }
}
