import type { KeyedField } from '../../../shared/model/explore.ts';
import { FIELDS, titleOf } from '../../../shared/query/fields.ts';
import type { FieldName, ValueType } from '../../../shared/query/fields.ts';
import { formatField } from '../../../shared/query/syntax.ts';
import { app } from '../../state/app.svelte.ts';
import { preferences } from '../../state/preferences.svelte.ts';

export interface Column {
  /** As a query names it. */
  field: string;
  title: string;
  type: ValueType;
  isShown: boolean;
}

const SHOWN: FieldName[] = ['subset', 'status', 'objects', 'labels'];
const HIDDEN: FieldName[] = [
  'width',
  'height',
  'tag',
  'annotations',
  'predictions',
  'external_id',
  'source_id',
  'batch',
  'labelled_by',
  'labelled_at',
  'media',
];
const KEYS_SHOWN_AT_FIRST = 20;
const MOST_SHOWN = 100;

export function columnsFor(keyed: readonly KeyedField[]): Column[] {
  const chosen = preferences.tableColumns[app.project?.id ?? ''] ?? {};
  const builtIn = (name: FieldName): KeyedField => ({ field: { name }, type: FIELDS[name].type ?? 'text' });
  const isHidden = ({ field }: KeyedField): boolean =>
    field.name === 'metric' && field.key !== `${app.run?.name}/f1`;
  const all = keyed.filter(({ field }) => FIELDS[field.name].of === 'item');
  const own = all.filter((each) => !isHidden(each));
  let shown = 0;
  return [...SHOWN.map(builtIn), ...own, ...HIDDEN.map(builtIn), ...all.filter(isHidden)].map(
    ({ field, type }, index) => {
      const isUsual =
        index < SHOWN.length + Math.min(own.length, KEYS_SHOWN_AT_FIRST) ||
        (own.length === 0 && index < SHOWN.length + 2);
      const isShown = (chosen[formatField(field)] ?? isUsual) && ++shown <= MOST_SHOWN;
      return { field: formatField(field), title: titleOf(field), type, isShown };
    },
  );
}

export function showColumn(field: string, isShown: boolean): void {
  const id = app.project?.id ?? '';
  preferences.tableColumns[id] = { ...preferences.tableColumns[id], [field]: isShown };
}
