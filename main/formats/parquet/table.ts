import { ByteWriter, ParquetWriter } from 'hyparquet-writer';
import type { GrowingFile } from '../writing/sink.ts';

const GROUP_ROWS = 50_000;
const GROUP_CHARACTERS = 1 << 24;

const TYPES = {
  text: { type: 'BYTE_ARRAY', converted_type: 'UTF8' },
  whole: { type: 'INT64' },
  number: { type: 'DOUBLE' },
  flag: { type: 'BOOLEAN' },
} as const;

/** An object in a text column becomes JSON text, which Spark reads and Parquet's own JSON type does not give it. */
export type Column<Row> =
  | readonly ['text', (row: Row) => string | number | object | undefined]
  | readonly ['whole' | 'number', (row: Row) => number | undefined]
  | readonly ['flag', (row: Row) => boolean];

type Cell = string | number | bigint | boolean | null;

function cellOf<Row>([type, valueOf]: Column<Row>, row: Row): Cell {
  const value = valueOf(row);
  if (value == null) return null;
  if (typeof value === 'object') return JSON.stringify(value);
  if (type === 'whole') return BigInt(Math.round(Number(value)));
  return type === 'text' ? String(value) : value;
}

/** One Parquet file, of which only the current row group is in memory. */
export class Table<Row> {
  readonly #file: GrowingFile;
  readonly #bytes = new ByteWriter();
  readonly #writer: ParquetWriter;
  readonly #columns: { name: string; column: Column<Row>; data: Cell[] }[];
  #rows = 0;
  #characters = 0;

  constructor(file: GrowingFile, columns: Record<string, Column<Row>>, footer: Record<string, unknown> = {}) {
    this.#file = file;
    this.#columns = Object.entries(columns).map(([name, column]) => ({ name, column, data: [] }));
    this.#writer = new ParquetWriter({
      writer: this.#bytes,
      schema: [
        { name: 'root', num_children: this.#columns.length },
        ...this.#columns.map(({ name, column }) => ({
          name,
          repetition_type: 'OPTIONAL' as const,
          ...TYPES[column[0]],
        })),
      ],
      kvMetadata: Object.entries(footer).map(([key, value]) => ({ key, value: JSON.stringify(value) })),
    });
  }

  async add(row: Row): Promise<void> {
    for (const { column, data } of this.#columns) {
      const cell = cellOf(column, row);
      if (typeof cell === 'string') this.#characters += cell.length;
      data.push(cell);
    }
    if (++this.#rows >= GROUP_ROWS || this.#characters >= GROUP_CHARACTERS) await this.#writeGroup();
  }

  async finish(): Promise<void> {
    await this.#writeGroup();
    await this.#writer.finish();
    this.#drain();
  }

  async #writeGroup(): Promise<void> {
    const columnData = this.#columns.map(({ name, data }) => ({
      name,
      data: data.splice(0),
      offsetIndex: false,
    }));
    [this.#rows, this.#characters] = [0, 0];
    await this.#writer.write({ columnData, rowGroupSize: GROUP_ROWS });
    this.#drain();
  }

  #drain(): void {
    this.#file.write(this.#bytes.getBytes());
    this.#bytes.index = 0;
  }
}
