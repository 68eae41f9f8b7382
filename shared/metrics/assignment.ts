export interface Match {
  row: number;
  column: number;
  value: number;
}

/** The Hungarian method, for no more rows than columns. Gives each column's row, or -1. */
function rowsOfColumns(
  gain: (row: number, column: number) => number,
  rows: number,
  columns: number,
): Int32Array {
  const [rowPrice, columnPrice] = [new Float64Array(rows), new Float64Array(columns + 1)];
  // The extra column is where each new row starts its path.
  const holder = new Int32Array(columns + 1).fill(-1);
  for (let row = 0; row < rows; row++) {
    const [slack, cameFrom, isReached] = [
      new Float64Array(columns).fill(Infinity),
      new Int32Array(columns),
      new Uint8Array(columns + 1),
    ];
    let at = columns;
    holder[at] = row;
    while ((holder[at] as number) >= 0) {
      const from = holder[at] as number;
      isReached[at] = 1;
      let next = -1;
      for (let column = 0; column < columns; column++) {
        if (isReached[column]) continue;
        const cost = -gain(from, column) - (rowPrice[from] as number) - (columnPrice[column] as number);
        if (cost < (slack[column] as number)) [slack[column], cameFrom[column]] = [cost, at];
        if (next < 0 || (slack[column] as number) < (slack[next] as number)) next = column;
      }
      const step = slack[next] as number;
      for (let column = 0; column <= columns; column++) {
        if (isReached[column]) {
          (rowPrice[holder[column] as number] as number) += step;
          (columnPrice[column] as number) -= step;
        } else (slack[column] as number) -= step;
      }
      at = next;
    }
    for (; at !== columns; at = cameFrom[at] as number) holder[at] = holder[cameFrom[at] as number] as number;
  }
  return holder.subarray(0, columns);
}

/** The one-to-one pairs with the greatest total, among those whose value is above 0 and at least `least`. */
export function bestMatches(values: readonly (readonly number[])[], least: number): Match[] {
  const allowed = (row: number, column: number): number => {
    const value = values[row]?.[column] ?? 0;
    return value >= least ? value : 0;
  };
  // Only those with a partner to choose take part, which in a crowded image is few.
  const rows = [...values.keys()].filter((row) => values[row]?.some((_, column) => allowed(row, column) > 0));
  const columns = [...(values[0]?.keys() ?? [])].filter((column) =>
    rows.some((row) => allowed(row, column) > 0),
  );
  const isTurned = rows.length > columns.length;
  const pairAt = (few: number, many: number): Match => {
    const [row, column] = [rows[isTurned ? many : few] as number, columns[isTurned ? few : many] as number];
    return { row, column, value: allowed(row, column) };
  };
  const holders = rowsOfColumns(
    (few, many) => pairAt(few, many).value,
    Math.min(rows.length, columns.length),
    Math.max(rows.length, columns.length),
  );
  return [...holders]
    .flatMap((few, many) => (few >= 0 ? pairAt(few, many) : []))
    .filter(({ value }) => value > 0);
}
