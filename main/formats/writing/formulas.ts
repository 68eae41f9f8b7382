import type { Dataset, Item } from '../../../shared/model/dataset.ts';
import { remembered } from '../../../shared/remembered.ts';
import type { Limit, LimitContext } from './limits.ts';

const isFormula = (cell: unknown): cell is string =>
  typeof cell === 'string' && /^\s*[=+\-@]./s.test(cell) && !Number.isFinite(Number(cell));

/**
 * For CSV that programs read. The apostrophe that stops a spreadsheet from running a cell would be part of
 * the text to them, so the cell stays as it is and the report says so. `shared` gives the cells of no one item.
 */
export function formulaCells(
  cellsOf: (item: Item) => unknown[],
  shared: (dataset: Dataset) => unknown[] = () => [],
): Limit {
  const ofDataset = remembered((dataset: Dataset) => shared(dataset).filter(isFormula));
  const told = remembered<LimitContext, Set<string>>(() => new Set());
  return {
    code: 'formula-cells',
    wording: [
      'text',
      'texts',
      'starts like a formula (%) and is written as it is, so open the CSV files in a spreadsheet only as text',
      'start like formulas (%) and are written as they are, so open the CSV files in a spreadsheet only as text',
    ],
    isNote: true,
    apply(item, context) {
      const found = [...ofDataset(context.dataset), ...cellsOf(item).filter(isFormula)];
      if (found.length === 0) return { item, count: 0 };
      const known = told(context);
      const names = found.filter((text) => !known.has(text) && known.add(text));
      return { item, count: names.length, names };
    },
  };
}
