import { exportFormats } from '../../formats/registry.ts';
import { formatRows } from '../../formats/table.ts';
import { printJson, say, table } from './terminal.ts';

export function listFormats({ json }: { json?: boolean }): void {
  const rows = formatRows();
  if (json) printJson({ formats: rows });
  else {
    const cells = rows.map(({ format, variant, holds }) => [format, variant, holds.replaceAll('`', '')]);
    say(table(['Format', 'Variant', 'Holds'], cells));
    for (const { id, options = [] } of exportFormats())
      for (const { name, help } of options) say(`${id} takes --option ${name}=VALUE: ${help}`);
  }
}
