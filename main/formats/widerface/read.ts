import type { Annotation } from '../../../shared/model/dataset.ts';
import type { Json } from '../../../shared/model/json.ts';
import { isImageName } from '../../media/encoding.ts';
import { toNumber } from '../files/decode-text.ts';
import type { Line } from '../files/decode-text.ts';
import { baseName, folderOf, joinPath, splitFolder, withoutExtension } from '../files/paths.ts';
import { fieldsOf, numbersIn } from '../files/rows.ts';
import type { ReadContext, ReadItem } from '../format.ts';
import { NO_LABEL } from '../common/classes/folders.ts';
import { declareClassList, declareNames, findClassList } from '../common/classes/plain-lists.ts';
import { listedImage } from '../reading/listed-image.ts';
import { BadRow } from '../reading/reporter.ts';
import { safeStep } from '../writing/names.ts';
import { COLUMNS, EVENT, FACE, findLists, LABELS_FILE } from './layout.ts';

interface Block {
  image: Line;
  count?: number;
  rows: Line[];
}

const isImageLine = (text: string): boolean =>
  isImageName(text) ? !/^([-+\d.e]+[\s,;]+){4}/.test(text) : /^[^\s,;]*\/[^\s,;]*$/.test(text);

/** Goes by what each line is, not by the counts, so that a wrong count moves no box to another image. */
function* blocksIn({ files, report }: ReadContext, file: string): Generator<Block> {
  let block: Block | undefined;
  for (const { text: raw, line } of files.lines(file)) {
    const text = raw.replace(/^"([^"]*)"$|^([^\s,;]+)[,;]+$/, '$1$2');
    const isCount = /^\d+$/.test(text);
    if (isImageLine(text) || (isCount && block && (block.count !== undefined || block.rows.length > 0))) {
      if (block) yield block;
      block = isCount ? undefined : { image: { text, line }, rows: [] };
      if (block) continue;
    }
    if (!block)
      report.skip('bad-row', { file, line }, "This row follows no image. Put the image's path above it.");
    else if (isCount) block.count = Number(text);
    else block.rows.push({ text, line });
  }
  if (block) yield block;
}

const valueOf = (cell: string): Json =>
  toNumber(cell) ?? (/^(true|false)$/i.test(cell) ? /t/i.test(cell) : cell);

/** Datumaro ends a row with its label, and a detector's output with its score. */
function boxIn(text: string, known: ReadonlySet<string>): Annotation {
  const listed = [/^(?:\S+\s+){10}(.+)$/, /^(?:\S+\s+){4}(.+)$/]
    .map((pattern) => pattern.exec(text)?.[1])
    .find((rest) => rest !== undefined && known.has(rest));
  const cells = fieldsOf(text.slice(0, text.length - (listed?.length ?? 0)), 4);
  const last = cells.length === 5 || cells.length === 11 ? cells.pop() : undefined;
  if (cells.length !== 4 && cells.length !== 10)
    throw new BadRow(
      `A box is x, y, width and height, then six attributes or none, but this row has ${cells.length} values. Correct it.`,
    );
  const [x = 0, y = 0, w = 0, h = 0] = numbersIn(cells.slice(0, 4));
  const score = toNumber(last);
  const attributes = COLUMNS.flatMap((name, index) => {
    const cell = cells[4 + index] ?? '-';
    return cell === '-' ? [] : [[name, valueOf(cell)] as const];
  });
  return {
    label: listed ?? (score === undefined ? last : undefined) ?? (known.has(FACE) ? FACE : undefined),
    shape: { kind: 'box', x, y, w, h },
    ...(attributes.length > 0 && { attributes: Object.fromEntries(attributes) }),
    ...(score !== undefined && { score }),
  };
}

function classOfFolder(folder: string, names: string[], known: ReadonlySet<string>): string | undefined {
  const [, index, event = folder] = EVENT.exec(folder) ?? [];
  const numbered = names[Number(index)];
  if (numbered !== undefined && safeStep(numbered) === event) return numbered;
  return folder !== NO_LABEL && known.has(event) ? event : undefined;
}

export function* read(context: ReadContext): Generator<ReadItem> {
  const { files, report, about } = context;
  for (const file of findLists(files)) {
    const base = folderOf(file).replace(/(^|\/)(wider_face_split\/?)+$/i, '');
    const subset = withoutExtension(baseName(file)).replace(/^wider_face_(.+)_(bbx_gt|filelist)$/i, '$1');
    const listed = declareClassList(context, findClassList(files, base, LABELS_FILE));
    const names = listed.length > 0 ? listed : declareNames(context, [FACE]);
    const known = new Set(names);
    const folders = [joinPath(base, `WIDER_${subset}/images`), joinPath(base, 'images'), base];
    about.subsets.push(subset);
    for (const { image, count, rows } of blocksIn(context, file)) {
      const item = listedImage(files, image.text, folders, subset, file);
      const [folder, rest] = splitFolder(item.name);
      const label = classOfFolder(folder, names, known);
      if (label !== undefined || folder === NO_LABEL) item.name = rest;
      if (label !== undefined) item.annotations.push({ label });
      // An image without faces has a row of zeros.
      const boxes = count === 0 ? rows.filter(({ text }) => !/^[0.,;\s]+$/.test(text)) : rows;
      if (count !== undefined && count !== boxes.length) {
        const message = `The count for this image is ${count}, but its rows number ${boxes.length}. Check that none is missing.`;
        report.warn('box-count', { file, line: image.line }, message);
      }
      for (const { text, line } of boxes)
        report.attempt(
          () => ({ file, line }),
          () => item.annotations.push(boxIn(text, known)),
        );
      yield item;
    }
  }
}
