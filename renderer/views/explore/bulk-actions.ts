// Each action asks for what it needs, naming how many it will change, and is then one step of undo.
import type { BulkAction } from '../../../shared/model/explore.ts';
import type { ItemFilter } from '../../../shared/model/filter.ts';
import { STATUS_TITLES, STATUSES } from '../../../shared/model/workflow.ts';
import type { Status } from '../../../shared/model/workflow.ts';
import { objectTests } from '../../../shared/query/syntax.ts';
import { counted } from '../../../shared/text.ts';
import { app } from '../../state/app.svelte.ts';
import { dialogs } from '../../state/dialogs.svelte.ts';
import { changeMany } from '../../state/project-actions.ts';
import { attempt, toasts } from '../../state/toasts.svelte.ts';
import { noun } from '../../ui/names.ts';
import type { Choosing } from './choosing.svelte.ts';
import { queryOf } from '../../ui/filter-names.ts';

export async function run(choosing: Choosing, action: BulkAction): Promise<void> {
  const result = await changeMany(() =>
    app.call('items.change', { filter: choosing.filter, action, author: app.author }),
  );
  if (result?.changed) choosing.setAll(false);
}

const countOf = async (method: 'items.page' | 'objects.page', filter: ItemFilter): Promise<number> =>
  (await attempt(app.call(method, { filter, offset: 0, limit: 0 })))?.total ?? 0;

const images = async ({ filter }: Choosing): Promise<string> =>
  counted(await countOf('items.page', filter), noun.one);

/** Asks for one of the labels, or the tags, that the selection has. */
async function chooseAmong(
  choosing: Choosing,
  field: 'label' | 'tag',
  title: string,
  then: (id: number, count: number) => void,
): Promise<void> {
  const [facet] =
    (await attempt(app.call('explore.facets', { filter: choosing.filter, fields: [field] }))) ?? [];
  const counts = new Map(
    facet?.buckets.map((bucket) => ['value' in bucket ? bucket.value : '', bucket.count]),
  );
  const present = app.labels.filter(({ name }) => counts.has(name));
  if (present.length === 0) return toasts.show('plain', `These ${noun.many} have no ${field}s.`);
  const countOfLabel = (id: number): number => counts.get(app.label(id).name) ?? 0;
  dialogs.current = {
    name: 'choice',
    title,
    entries: present.map(({ id, name, color }) => ({
      id,
      title: name,
      color,
      hint: counted(countOfLabel(id), field === 'tag' ? noun.one : 'object'),
    })),
    choose: (id) => then(Number(id), countOfLabel(Number(id))),
  };
}

export async function relabel(choosing: Choosing): Promise<void> {
  const ask = (fromLabelId: number | undefined, count: number): void => {
    const choose = (labelId: number): void => void run(choosing, { type: 'relabel', labelId, fromLabelId });
    dialogs.current = { name: 'labels', title: `Relabel ${counted(count, 'object')} as`, choose };
  };
  const knowsWhich = choosing.of === 'objects' || objectTests(queryOf(choosing.filter)).length > 0;
  if (knowsWhich) ask(undefined, await countOf('objects.page', choosing.filter));
  else await chooseAmong(choosing, 'label', 'Relabel which objects?', ask);
}

export async function tag(choosing: Choosing): Promise<void> {
  const choose = (labelId: number): void => void run(choosing, { type: 'tag', labelId });
  dialogs.current = { name: 'labels', title: `Tag ${await images(choosing)}`, choose };
}

export const untag = (choosing: Choosing): Promise<void> =>
  chooseAmong(
    choosing,
    'tag',
    'Take away which tag?',
    (labelId) => void run(choosing, { type: 'untag', labelId }),
  );

export async function move(choosing: Choosing): Promise<void> {
  dialogs.current = {
    name: 'choice',
    title: `Move ${await images(choosing)} to`,
    entries:
      app.project?.subsets.map(({ name, count }) => ({
        id: name,
        title: name,
        hint: counted(count, noun.one),
      })) ?? [],
    mayAdd: true,
    choose: (subset) => void run(choosing, { type: 'subset', subset: String(subset) }),
  };
}

export async function setStatus(choosing: Choosing): Promise<void> {
  dialogs.current = {
    name: 'choice',
    title: `Mark ${await images(choosing)} as`,
    entries: STATUSES.map((id) => ({ id, title: STATUS_TITLES[id] })),
    choose: (status) => void run(choosing, { type: 'status', status: status as Status }),
  };
}
