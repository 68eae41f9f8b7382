import { round } from '../../../shared/geometry/point.ts';
import type { Annotation } from '../../../shared/model/dataset.ts';
import { linesOf, toNumber } from '../files/decode-text.ts';
import { fieldsOf, numbersIn } from '../files/rows.ts';
import type { ReadContext } from '../format.ts';
import { BadRow } from '../reading/reporter.ts';
import { attributesOf, BEFORE_BOX } from './columns.ts';

const NUMBERS = 14;

/** CVAT writes a name with its blanks, so only the class list tells "lane 2" from "lane" with a score. */
function wordsInName(fields: readonly string[], names: ReadonlyMap<string, string>): number {
  const lengths = [fields.length - NUMBERS, fields.length - NUMBERS - 1].filter((length) => length > 0);
  const words =
    lengths.find((length) => names.has(fields.slice(0, length).join(' '))) ??
    lengths.find((length) => length === 1 || toNumber(fields[length - 1]) === undefined);
  // KITTI's tracking rows have a frame and a track before their class.
  const isTracking = words === 3 && fields.slice(0, 2).every((field) => toNumber(field) !== undefined);
  if (words !== undefined && !isTracking) return words;
  throw new BadRow(
    `This row has ${fields.length} values. It needs a class and ${NUMBERS} numbers, and may end in a score.`,
  );
}

/** `names` has the listed classes, by each way in which a row may spell them. */
function boxOf(text: string, names: ReadonlyMap<string, string>): Annotation {
  const fields = fieldsOf(text, 1 + NUMBERS).map((field) => field.replace(/^"|"$/g, ''));
  const words = wordsInName(fields, names);
  const numbers = numbersIn(fields.slice(words));
  const [score] = numbers.splice(NUMBERS);
  const [x = 0, y = 0, right = 0, bottom = 0] = numbers.splice(BEFORE_BOX, 4);
  const name = fields.slice(0, words).join(' ');
  return {
    label: names.get(name) ?? name,
    shape: { kind: 'box', x, y, w: round(right - x, 6), h: round(bottom - y, 6) },
    attributes: attributesOf(numbers),
    score,
  };
}

export function readRows(
  { files, report }: ReadContext,
  file: string,
  names: ReadonlyMap<string, string>,
): Annotation[] {
  return linesOf(files.textOrSkip(file) ?? '').flatMap(
    ({ text, line }) =>
      report.attempt(
        () => ({ file, line }),
        () => boxOf(text, names),
      ) ?? [],
  );
}
