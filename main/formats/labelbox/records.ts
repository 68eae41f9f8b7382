// What the files say of each data row, before any of it is understood.
import type { Size } from '../../../shared/model/dataset.ts';
import { isJsonObject, listOf, objectOf, textOf } from '../../../shared/model/json.ts';
import type { Json, JsonObject } from '../../../shared/model/json.ts';
import type { DatasetFiles } from '../files/dataset-files.ts';
import { JsonFile, parsedOrNothing } from '../files/json.ts';
import type { ReadContext } from '../format.ts';
import { BadRow } from '../reading/reporter.ts';
import type { Place } from '../reading/reporter.ts';

export interface Line {
  file: string;
  /** In a JSON list, the entry's. From 1. */
  number: number;
  place(): Place;
  value?: Json;
}

/** What one person or one model said of a row, as records: annotations, answers, relations and metrics. */
export interface Opinion {
  by?: string;
  isPrediction?: boolean;
  isSkipped?: boolean;
  records: { line: Line; position: number; value: Json }[];
}

export interface RowFacts {
  id?: string;
  globalKey?: string;
  externalId?: string;
  /** A URL, a path, a text, or the description of a tiled image. */
  data?: string;
  /** The address of a PDF's text layer. */
  textLayer?: string;
  /** A MIME type or one of Labelbox's names. */
  type?: string;
  size?: Size;
  subset?: string;
  metadata?: JsonObject;
}

export interface Row extends RowFacts {
  file: string;
  opinions: Opinion[];
  /** The one that the lines of an import add up to. */
  imported?: Opinion;
  /** An export or a list of data rows has it, so it is an item even with nothing on it. */
  isListed?: boolean;
}

export const objectsIn = (list: Json | undefined): JsonObject[] => listOf(list).flat().map(objectOf);

export const idOf = (record: JsonObject): string | undefined =>
  textOf(record.uuid ?? record.featureId ?? record.feature_id) || undefined;

/** A record a line, a list of them or a single one, whatever the file's extension. */
export function* linesIn(files: DatasetFiles, file: string): Generator<Line> {
  const start = files.glimpse(file).trimStart();
  // Its first line is left open, and no other starts a record.
  const isOneObject = /^.*[,{]\s*[\r\n]/.test(start) && !/[\r\n]\{/.test(start);
  if (start.startsWith('[')) {
    let number = 0;
    for (const entry of new JsonFile(files, file).placed('')) yield { file, number: ++number, ...entry };
  } else if (isOneObject) {
    yield { file, number: 1, value: new JsonFile(files, file).value, place: () => ({ file }) };
  } else {
    for (const { text, line } of files.lines(file))
      yield { file, number: line, value: parsedOrNothing(text), place: () => ({ file, line }) };
  }
}

export function recordOf(value: Json | undefined): JsonObject {
  if (isJsonObject(value)) return value;
  throw new BadRow('This is not a valid JSON object. Fix it, or export the file again.');
}

/** Reports what is refused, and also keeps it in the form of Labelbox's own error report. */
export class Refusals {
  readonly #context: ReadContext;
  readonly #errors = new Map<Line, JsonObject & { lineNumber: number; predictions: JsonObject[] }>();

  constructor(context: ReadContext) {
    this.#context = context;
  }

  /** With a position, it is one record of the line that is read; else the line as a whole. */
  attempt<T>(
    of: { line: Line; position?: number; value?: Json },
    row: RowFacts | undefined,
    read: () => T,
  ): T | undefined {
    const { line, position, value } = of;
    try {
      return read();
    } catch (fault) {
      if (!(fault instanceof BadRow)) throw fault;
      const [error, uuid, dataRowId] = [fault.message, idOf(objectOf(value)), row?.id ?? row?.globalKey];
      const which = position === undefined || value === line.value ? '' : `Annotation ${position}: `;
      this.#context.report.skip('bad-row', line.place(), which + error);
      const entry = this.#errors.get(line) ?? {
        lineNumber: line.number,
        error,
        ...(dataRowId && { dataRowId }),
        predictions: [] as JsonObject[],
      };
      this.#errors.set(line, entry);
      if (position !== undefined)
        entry.predictions.push({ predictionNumber: position, error, ...(uuid && { uuid }) });
      return undefined;
    }
  }

  get lineErrors(): JsonObject[] {
    const byFile = Map.groupBy(this.#errors, ([{ file }]) => file);
    return [...byFile.values()].flatMap((own) =>
      own.map(([, each]) => each).sort((a, b) => a.lineNumber - b.lineNumber),
    );
  }
}
