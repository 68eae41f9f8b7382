import { UserError } from '../../../shared/errors.ts';
import type { Json } from '../../../shared/model/json.ts';
import { textOf } from '../../../shared/model/json.ts';
import type { Shape } from '../../../shared/shapes/index.ts';
import { listSome } from '../../../shared/text.ts';
import { folderOf, joinPath, splitFolder } from '../files/paths.ts';
import { readRecords } from '../files/records.ts';
import { numbersIn } from '../files/rows.ts';
import type { ReadContext, ReadItem } from '../format.ts';
import { folderReader } from '../common/classes/folders.ts';
import {
  classNamesIn,
  declareClassList,
  declareNames,
  findClassList,
} from '../common/classes/plain-lists.ts';
import { listedImage } from '../reading/listed-image.ts';
import { BadRow } from '../reading/reporter.ts';
import { BOX_COLUMNS, ID_COLUMN, LABELS_FILE, POINT_COLUMNS, TABLE } from './layout.ts';

/** A line of `labels.txt` is an identifier, and perhaps a display name. */
function declarePeople(context: ReadContext, base: string): string[] {
  const file = findClassList(context.files, base, LABELS_FILE);
  if (file === undefined || /\.json$/i.test(file)) return declareClassList(context, file);
  const lines = classNamesIn(context.files, file);
  if (lines.some((line) => /\s/.test(line)))
    context.report.warn(
      'display-names',
      { file },
      'The labels are the identifiers. The names after them are not kept.',
    );
  return declareNames(
    context,
    lines.map((line) => line.replace(/\s.*/s, '')),
    file,
  );
}

function columnsOf(
  { files, report }: ReadContext,
  file: string,
  given: string[],
  wanted: string[],
): string[] {
  const found = wanted.flatMap((name) => given.find((each) => each.toUpperCase() === name) ?? []);
  if (found.length < wanted.length && given.length > 0)
    throw new UserError(
      `${files.absolute(file)}:1: The first row must name the columns ${wanted.join(', ')}.`,
    );
  const others = given.filter((name) => !found.includes(name));
  if (others.length > 0) report.warn('columns', { file }, `These columns are not read: ${listSome(others)}.`);
  return found;
}

function shapeIn(cells: (Json | undefined)[]): Shape | undefined {
  if (cells.every((cell) => textOf(cell)?.trim() === '')) return undefined;
  const points = numbersIn(cells);
  const [x = 0, y = 0, w = 0, h = 0] = points;
  return points.length === BOX_COLUMNS.length ? { kind: 'box', x, y, w, h } : { kind: 'points', points };
}

export function* read(context: ReadContext): Generator<ReadItem> {
  const { files, report, about } = context;
  for (const [folder, own] of Map.groupBy(files.candidates(TABLE), folderOf)) {
    const base = folder.replace(/(^|\/)(meta\/)?bb_landmark$/i, '');
    const personIn = folderReader(declarePeople(context, base));
    for (const [subset, tables] of Map.groupBy(own, (file) => TABLE.exec(file)?.[2] ?? '')) {
      const items = new Map<string, ReadItem>();
      about.subsets.push(subset);
      for (const file of tables) {
        const isBoxes = TABLE.exec(file)?.[1]?.toLowerCase() === 'bb';
        const { columns, rows } = readRecords(files, file, report);
        const wanted = columnsOf(context, file, columns, [
          ID_COLUMN,
          ...(isBoxes ? BOX_COLUMNS : POINT_COLUMNS),
        ]);
        for (const { place, values } of rows)
          report.attempt(place, () => {
            const [id, ...cells] = wanted.map((name) => values[name]);
            const stated = textOf(id)?.trim().replaceAll('\\', '/');
            if (!stated) throw new BadRow(`${ID_COLUMN} is empty. Put the image's name there.`);
            const item =
              items.get(stated) ?? listedImage(files, stated, [joinPath(base, subset)], subset, file);
            items.set(stated, item);
            const [label, shape] = [personIn(splitFolder(item.name)[0]), shapeIn(cells)];
            // A row of landmarks that are all empty only says who it is.
            if (shape) item.annotations.push({ label, shape });
            else if (!isBoxes && label !== undefined) item.annotations.push({ label });
          });
      }
      yield* items.values();
    }
  }
}
