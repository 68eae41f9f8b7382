import type { FindingChoice, Fix, FixType } from '../../../shared/model/audit.ts';
import { FIX_TITLES } from '../../../shared/model/audit.ts';
import { counted } from '../../../shared/text.ts';
import { app } from '../../state/app.svelte.ts';
import { dialogs } from '../../state/dialogs.svelte.ts';
import { changeMany } from '../../state/project-actions.ts';
import { noun } from '../../ui/names.ts';

export async function fix(choice: FindingChoice, type: FixType, option?: number): Promise<void> {
  const isOne = choice.ids?.length === 1;
  const request = {
    title: isOne ? 'Choose the image, or its folder' : 'Choose the folder with the images',
    verb: 'Relink',
  };
  const path =
    type === 'relink' ? await dialogs.choosePath({ ...request, kind: isOne ? 'file' : 'folder' }) : undefined;
  if (path !== null) await changeMany(() => app.call('audit.fix', { ...choice, type, option, path }));
}

export const dismiss = (choice: FindingChoice, dismissed: boolean): Promise<unknown> =>
  changeMany(async () => {
    const changed = await app.call('audit.dismiss', { ...choice, dismissed });
    return {
      title: `${dismissed ? 'Dismiss' : 'Restore'} ${counted(changed, 'finding')}`,
      changed,
      left: [],
    };
  });

export function titleOf(each: Fix, check: string): string {
  if (each.type === 'move') return `Move to ${each.subset}`;
  if (each.type === 'merge-labels') return `Merge into “${each.into}”`;
  if (each.type === 'delete' && check === 'duplicate-annotation') return 'Keep one';
  return each.type === 'relink'
    ? 'Relink…'
    : each.type === 'remove'
      ? `Remove ${noun.one}`
      : FIX_TITLES[each.type];
}

const TITLES_FOR_ALL: Partial<Record<FixType, string>> = {
  delete: 'Delete all',
  clip: 'Clip all',
  untangle: 'Untangle all',
  unflip: 'Make all positive',
  'keep-one': 'Keep one of each',
  'merge-labels': 'Merge all',
  move: 'Move each to one subset',
  relink: 'Relink all',
  remove: 'Remove all',
  relabel: 'Relabel all',
  reshape: 'Reshape all',
  add: 'Add all',
};

export const titleForAll = (type: FixType, check: string): string =>
  TITLES_FOR_ALL[type === 'delete' && check === 'duplicate-annotation' ? 'keep-one' : type] ??
  FIX_TITLES[type];
