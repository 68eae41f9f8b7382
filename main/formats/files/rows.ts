// Lines of numbers and words, however they were separated.

/** With blanks or semicolons between at least `least` fields, a comma inside one is a decimal comma. */
export function fieldsOf(text: string, least: number): string[] {
  const cells = text.replace(/^[,;\s]+|[,;\s]+$/g, '').split(/\s*;\s*|,?\s+/);
  return cells.length >= least ? cells : cells.flatMap((cell) => cell.split(','));
}

/** With its line end. */
export const csvLine = (cells: readonly (string | number | undefined)[]): string =>
  `${cells.map((cell = '') => (/[",\r\n]|^\s|\s$/.test(String(cell)) ? `"${String(cell).replaceAll('"', '""')}"` : cell)).join()}\n`;
