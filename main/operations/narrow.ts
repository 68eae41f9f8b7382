// --where and --slice: the same SQL narrows a project and a dataset that is only files.
import { UserError } from '../../shared/errors.ts';
import type { Dataset } from '../../shared/model/dataset.ts';
import type { ItemFilter } from '../../shared/model/filter.ts';
import { TRUTH_LAYER_ID } from '../../shared/model/records.ts';
import type { Notice, Notices } from '../../shared/model/reports.ts';
import { warning } from '../../shared/model/reports.ts';
import { parseQuery } from '../../shared/query/parse.ts';
import { allOf, formatQuery, pointAt, test } from '../../shared/query/syntax.ts';
import type { Task } from '../jobs/task.ts';
import { itemIds } from '../project/query/filters.ts';
import { queryableCopy } from '../project/query/load-dataset.ts';
import type { Project } from '../project/project.ts';
import { sliceNamed } from '../project/browsing/slices.ts';
import { doubtIn } from '../project/query/vocabulary.ts';
import type { Narrowing, OpenInput } from './open-input.ts';

/** Undefined if nothing narrows it. The warning is for a name that the project does not have. */
export function filterFor(
  project: Project,
  layerId: number,
  { where, slice, filter }: Narrowing,
): { filter?: ItemFilter; warnings: Notice[] } {
  if (where === undefined && slice === undefined) return { filter, warnings: [] };
  const inSlice = slice === undefined ? [] : [test({ name: 'slice' }, '=', sliceNamed(project, slice).name)];
  const query = formatQuery(allOf(...inSlice, parseQuery(where), parseQuery(filter?.query)));
  const doubt = doubtIn(project, where ?? '', layerId);
  return {
    filter: { ...filter, query },
    warnings: doubt ? [warning(pointAt(where ?? '', doubt))] : [],
  };
}

/** Before a change, which a mistyped name in its query would send to the wrong items. */
export function requireNoDoubt([doubt]: readonly Notice[]): void {
  if (doubt) throw new UserError(`Nothing was changed. ${doubt.message}`);
}

export const withWarnings = (notices: Notices, warnings: Notice[]): Notices => ({
  ...notices,
  listed: [...notices.listed, ...warnings],
  warnings: notices.warnings + warnings.length,
});

/** Runs `use` on the files' items that pass, with a temporary project that holds them all. */
export async function withNarrowedFiles<T>(
  input: OpenInput,
  narrowing: Narrowing,
  task: Task,
  use: (input: OpenInput) => Promise<T>,
): Promise<T> {
  const project = queryableCopy(input.dataset, input.folders[0] ?? '', task);
  try {
    const { filter = {}, warnings } = filterFor(project, TRUTH_LAYER_ID, narrowing);
    const passing = new Set(itemIds(project, filter, TRUTH_LAYER_ID));
    const dataset: Dataset = {
      ...input.dataset,
      subsets: [],
      *items() {
        let id = 0;
        for (const item of input.dataset.items()) if (passing.has(++id)) yield item;
      },
    };
    const stored = { project, layerId: TRUTH_LAYER_ID, filter, isCopy: true };
    return await use({ ...input, dataset, stored, notices: withWarnings(input.notices, warnings) });
  } finally {
    project.close();
  }
}
