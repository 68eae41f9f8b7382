import type { Rect } from '../../../shared/geometry/point.ts';
import { DEFAULT_SUBSET } from '../../../shared/model/dataset.ts';
import type { Annotation, Size } from '../../../shared/model/dataset.ts';
import { counted } from '../../../shared/text.ts';
import { isImageName } from '../../media/encoding.ts';
import type { DatasetFiles } from '../files/dataset-files.ts';
import { baseName, baseOf, extensionOf, joinPath, stepsOf, withoutExtension } from '../files/paths.ts';
import type { ReadContext, ReadItem } from '../format.ts';
import { denormalize } from '../reading/denormalize.ts';
import { measureImage } from '../reading/find-images.ts';
import { BadRow } from '../reading/reporter.ts';
import { boxOf, boxOfMask, factsOf, maskOf, tagOf } from './read-row.ts';
import type { Values } from './read-row.ts';
import { RowStore } from './row-store.ts';
import type { StoredRow } from './row-store.ts';
import { readClasses, readSizes } from './sidecars.ts';
import { cellsOf, readTables } from './tables.ts';
import type { Table } from './tables.ts';

/** The box table has six decimals and the mask table more or fewer. */
const SAME_EDGE = 2e-5;
const MOST_SHARE = 2;

interface Row {
  table: Table;
  line: number;
  values: Values;
  fault?: string;
}

function rowOf(table: Table, { line, text }: StoredRow): Row {
  const cells = cellsOf(text, table.delimiter);
  const values: Values = {};
  for (const [name, place] of table.columns) if (cells[place]) values[name] = cells[place];
  // Trimming a line takes its last tabs with it.
  const isShort = cells.length < table.width && table.delimiter !== '\t';
  const fits = !isShort && cells.findLastIndex(Boolean) < table.width;
  return {
    table,
    line,
    values,
    fault: fits ? undefined : `This row has ${cells.length} values for ${table.width} columns.`,
  };
}

function imageOf(files: DatasetFiles, base: string, subset: string, name: string): string | undefined {
  if (files.images.length === 0) return undefined;
  const [usual] = files.imagesAt(joinPath(base, 'images', subset, name));
  if (usual !== undefined) return usual;
  const namesakes = files
    .imagesNamed(baseName(name))
    .filter((each) => `/${withoutExtension(each)}`.endsWith(`/${name}`));
  return namesakes.length === 1 ? namesakes[0] : namesakes.find((each) => each.split('/').includes(subset));
}

const isAt = ({ shape }: Annotation, rect: Rect): boolean =>
  shape?.kind === 'box' &&
  (['x', 'y', 'w', 'h'] as const).every((side) => Math.abs(shape[side] - rect[side]) < SAME_EDGE);

/** Masks are in pixels, so the item's boxes have to be too. */
async function addMasks({ files, report }: ReadContext, item: ReadItem, rows: Row[]): Promise<void> {
  let size = (await measureImage(files, item.path)) ?? item.statedSize;
  let groups = 0;
  const masks = rows.flatMap(
    ({ table, line, values }) =>
      report.attempt(
        () => ({ file: table.file, line }),
        (): Annotation => {
          const [rect, mask] = [boxOfMask(values), maskOf(files, table, values, item.subset, size)];
          if (mask.shape?.kind === 'mask')
            size ??= item.statedSize = { width: mask.shape.width, height: mask.shape.height };
          const box = rect && item.annotations.find((each) => each.label === mask.label && isAt(each, rect));
          return box ? { ...mask, group: (box.group ??= ++groups) } : mask;
        },
      ) ?? [],
  );
  const known = size;
  if (!known || masks.length === 0) return;
  item.annotations = [...item.annotations.map((each) => denormalize(each, known)), ...masks];
  item.normalized = false;
}

async function itemOf(
  context: ReadContext,
  id: string,
  subset: string,
  rows: Row[],
  statedSize?: Size,
): Promise<ReadItem> {
  const { files, report } = context;
  const labelFile = (rows.find(({ table }) => table.kind !== 'image') ?? rows[0])?.table.file ?? '';
  const stated = stepsOf(id).join('/') || 'item';
  const asStated = imageOf(files, baseOf(labelFile), subset, stated);
  const name = asStated === undefined && isImageName(stated) ? withoutExtension(stated) : stated;
  const path = name === stated ? asStated : imageOf(files, baseOf(labelFile), subset, name);
  const extension = extensionOf(path ?? '') || stated.slice(name.length) || '.jpg';
  const expectedPath = `images/${subset}/${name}${extension}`;
  const item: ReadItem = {
    name,
    extension,
    subset,
    path,
    expectedPath,
    labelFile,
    statedSize,
    annotations: [],
  };
  const masks: Row[] = [];
  for (const row of rows) {
    const { table, line, values, fault } = row;
    const place = { file: table.file, line };
    report.attempt(
      () => place,
      () => {
        if (table.kind === 'image' && fault)
          report.warn('odd-row', place, `${fault} Only its id and subset were read.`);
        else if (fault) throw new BadRow(`${fault} Put quotes around a value that holds the separator.`);
        else if (table.kind === 'image') item.metadata = factsOf(values) ?? item.metadata;
        else if (table.kind === 'mask') masks.push(row);
        else item.annotations.push(table.kind === 'box' ? boxOf(values) : tagOf(values));
      },
    );
  }
  item.normalized = item.annotations.some(({ shape }) => shape);
  if (
    item.annotations.some(
      ({ shape }) => shape?.kind === 'box' && shape.w > MOST_SHARE && shape.h > MOST_SHARE,
    )
  )
    report.warn(
      'pixel-boxes',
      { file: labelFile },
      `The boxes of ${id} look like pixels, but were read as shares from 0 to 1. Divide them by the image's size.`,
    );
  if (masks.length > 0) await addMasks(context, item, masks);
  return item;
}

/** The list of images has the last word on an image's subset. Two subsets may use one id. */
function bySubset(rows: Row[]): Map<string, Row[]> {
  const stated = ({ values, table }: Row): string | undefined => values.Subset ?? table.subset;
  const listed = rows.flatMap((row) => (row.table.kind === 'image' ? (stated(row) ?? []) : []));
  const first = listed[0] ?? rows.map(stated).find(Boolean) ?? DEFAULT_SUBSET;
  return Map.groupBy(rows, (row) => {
    const own = stated(row) ?? first;
    return listed.length === 0 || listed.includes(own) ? own : first;
  });
}

export async function* read(context: ReadContext): AsyncGenerator<ReadItem> {
  const { files, report, about } = context;
  readClasses(context);
  const [sizes, store] = [readSizes(context), new RowStore()];
  const tables = readTables(context, store);
  about.variant = [...files.used].some((file) => /^oidv[6-9]-/i.test(baseName(file))) ? 'v6' : 'v5';
  about.subsets = tables.flatMap(
    ({ file }) => /^(.+)-images-with-rotation\.csv$/i.exec(baseName(file))?.[1] ?? [],
  );
  let denials = 0;
  for (const [id, stored] of store) {
    for (const [subset, rows] of bySubset(stored.map((row) => rowOf(tables[row.table] as Table, row)))) {
      const item = await itemOf(context, id, subset, rows, sizes.get(id));
      denials += item.annotations.filter(({ shape, score }) => !shape && score === 0).length;
      yield item;
    }
  }
  if (denials > 0)
    report.warn(
      'denials',
      {},
      `Confidence 0 says that a class is not in the image. That is kept as ${counted(denials, 'tag')} with score 0; filter on the score before training.`,
    );
}
