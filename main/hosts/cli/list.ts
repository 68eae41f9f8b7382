import { openInput } from '../../operations/open-input.ts';
import type { InputOptions } from '../../operations/open-input.ts';
import { itemIds } from '../../project/query/filters.ts';
import { cellReader } from '../../project/browsing/table.ts';
import { printJson, remarkOn, say, table, terminalTask } from './terminal.ts';

export interface ListFlags extends InputOptions {
  columns?: string;
  sort?: string;
  limit?: number;
  json?: boolean;
}

export function list(input: string, flags: ListFlags): Promise<void> {
  const named = flags.columns?.match(/("(\\.|[^"])*"|[^,"])+/g)?.map((column) => column.trim()) ?? [];
  const columns = [...new Set(['key', ...named])];
  return openInput(
    input,
    { ...flags, filter: { sort: flags.sort } },
    terminalTask(),
    async ({ stored, notices }) => {
      remarkOn(notices);
      if (!stored) return;
      const { project, filter = {}, layerId } = stored;
      const rows = itemIds(project, filter, layerId, 0, flags.limit).map(
        cellReader(project, columns, layerId),
      );
      if (flags.json)
        return printJson({
          items: rows.map((row) => Object.fromEntries(columns.map((name, i) => [name, row[i]]))),
        });
      if (rows.length === 0) return;
      const cells = rows.map((row) =>
        row.map((cell) => (typeof cell === 'number' ? cell : [cell ?? ''].flat().join(', '))),
      );
      say(columns.length > 1 ? table(columns, cells) : cells.join('\n'));
    },
  );
}
