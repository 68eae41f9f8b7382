// A user's table with a row for each image: CSV, TSV, JSON or NDJSON.
import { UserError } from '../../shared/errors.ts';
import { soleFile } from '../formats/files/dataset-files.ts';
import { readRecords } from '../formats/files/records.ts';
import type { Records } from '../formats/files/records.ts';
import type { Reporter } from '../formats/reading/reporter.ts';

export function readTable(file: string, report: Reporter): Records {
  const records = readRecords(...soleFile(file, report), report);
  if (records.rows.length > 0) return records;
  const [first] = report.notices.listed;
  throw new UserError(
    `${file}: No row can be read. ${first?.message ?? 'It needs a heading, and a row for each image.'}`,
  );
}

export const plainName = (column: string): string => column.toLowerCase().replace(/[^a-z]/g, '');
