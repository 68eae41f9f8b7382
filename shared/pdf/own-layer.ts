// A text layer made from pdf.js's text. The window and Node both run this, and so agree on every id.
import type { OPS, PDFPageProxy } from 'pdfjs-dist';
import type { TextItem, TextStyle } from 'pdfjs-dist/types/src/display/api.js';
import { round, sharedArea } from '../geometry/point.ts';
import type { Point, Rect } from '../geometry/point.ts';
import { groupIdOf, idMaker } from './own-ids.ts';
import { around, UNSPACED } from './words.ts';
import type { Word } from './words.ts';

/** By character, in ems. */
type Widths = Map<string, number>;

/** Part of a word, as a stretch of its baseline in the PDF's own space. */
interface Piece {
  text: string;
  from: Point;
  to: Point;
  /** One em long, towards the tops of the letters. */
  up: Point;
  follows: 'letter' | 'space';
}

const PIECES = new RegExp(`[${UNSPACED}]|[^\\s${UNSPACED}]+`, 'gu');
const STANDS_ALONE = new RegExp(`[${UNSPACED}]`, 'u');
/** In ems. */
const [ASCENT, DESCENT, USUAL_WIDTH, USUAL_SPACE, WORD_GAP, COLUMN_GAP] = [0.85, 0.22, 0.5, 0.28, 0.15, 2];

/** pdf.js's text gives only the length of a whole run. The widths of its letters are in what it draws. */
async function widthsByFont(page: PDFPageProxy, ops: typeof OPS): Promise<Map<unknown, Widths>> {
  const { fnArray, argsArray } = await page.getOperatorList({ annotationMode: 0 });
  const [fonts, saved] = [new Map<unknown, Widths>(), [] as Widths[]];
  let widths: Widths = new Map();
  fnArray.forEach((op, i) => {
    const first = (argsArray[i] as unknown[] | null)?.[0];
    if (op === ops.save || op === ops.paintFormXObjectBegin) saved.push(widths);
    else if (op === ops.restore || op === ops.paintFormXObjectEnd) widths = saved.pop() ?? widths;
    else if (op === ops.setFont) fonts.set(first, (widths = fonts.get(first) ?? new Map<string, number>()));
    else if (op === ops.showText)
      for (const glyph of first as (number | { unicode: string; width: number } | null)[])
        if (glyph && typeof glyph === 'object') widths.set(glyph.unicode, glyph.width / 1000);
  });
  return fonts;
}

function piecesOf(item: TextItem, style: TextStyle | undefined, widths: Widths | undefined): Piece[] {
  const [a = 0, b = 0, c = 0, d = 0, x = 0, y = 0] = item.transform as number[];
  const isVertical = style?.vertical === true;
  const [along, up] = isVertical
    ? [
        { x: -c, y: -d },
        { x: a, y: b },
      ]
    : [
        { x: a, y: b },
        { x: c, y: d },
      ];
  const length = (isVertical ? item.height : item.width) / Math.hypot(along.x, along.y);
  const widthOf = (text: string): number =>
    [...text].reduce((sum, each) => sum + (isVertical ? 1 : (widths?.get(each) ?? USUAL_WIDTH)), 0);
  const found = [...item.str.matchAll(PIECES)];
  const letters = found.reduce((sum, [text]) => sum + widthOf(text), 0);
  const spaces = item.str.length - found.reduce((sum, [text]) => sum + text.length, 0);
  // In justified text, the spaces take up whatever the letters leave.
  const left = (length - letters) / spaces;
  const space = left > 0.1 && left < 1.5 ? left : USUAL_SPACE;
  const stretch = length / (letters + spaces * space || 1);
  // A vertical line runs through the middles of its letters.
  const aside = isVertical ? (DESCENT - ASCENT) / 2 : 0;
  const at = (ems: number): Point => {
    const far = item.dir === 'rtl' ? length - ems * stretch : ems * stretch;
    return { x: x + along.x * far + up.x * aside, y: y + along.y * far + up.y * aside };
  };
  let [reached, end] = [0, 0];
  return found.map(({ 0: text, index }) => {
    const [start, follows] = [reached + (index - end) * space, index > end ? 'space' : 'letter'] as const;
    [reached, end] = [start + widthOf(text), index + text.length];
    return { text, from: at(start), to: at(reached), up, follows };
  });
}

function relationOf(before: Piece, { from, up, follows, text }: Piece): 'word' | 'line' | 'none' {
  const em = Math.max(Math.hypot(up.x, up.y), Math.hypot(before.up.x, before.up.y));
  const [dx, dy, height] = [from.x - before.to.x, from.y - before.to.y, Math.hypot(up.x, up.y) * em];
  const [rise, gap] = [Math.abs(dx * up.x + dy * up.y) / height, Math.abs(dx * up.y - dy * up.x) / height];
  if (rise > 0.6 || gap > COLUMN_GAP) return 'none';
  return follows === 'letter' && gap < WORD_GAP && !STANDS_ALONE.test(before.text + text) ? 'word' : 'line';
}

/** In points on the page as it is shown. Words that the crop box cuts off are left out. */
export async function ownWords(page: PDFPageProxy, ops: typeof OPS): Promise<Word[]> {
  const { items, styles } = await page.getTextContent();
  const runs = items.filter((item) => 'str' in item);
  if (runs.length === 0) return [];
  const [fonts, viewport] = [await widthsByFont(page, ops), page.getViewport({ scale: 1 })];
  const boxOf = ({ from, to, up }: Piece): Rect => {
    const corner = (end: Point, ems: number): Rect => {
      const [x = 0, y = 0] = viewport.convertToViewportPoint(
        end.x + up.x * ems,
        end.y + up.y * ems,
      ) as number[];
      return { x: round(x, 2), y: round(y, 2), w: 0, h: 0 };
    };
    return around([corner(from, ASCENT), corner(from, -DESCENT), corner(to, ASCENT), corner(to, -DESCENT)]);
  };

  const [words, idOf] = [
    [] as (Rect & { text: string; startsLine: boolean })[],
    idMaker(page.pageNumber - 1),
  ];
  const sheet = { x: 0, y: 0, w: viewport.width, h: viewport.height };
  let [before, isSpaced] = [undefined as Piece | undefined, false];
  for (const run of runs) {
    for (const piece of piecesOf(run, styles[run.fontName], fonts.get(run.fontName))) {
      const [box, last] = [boxOf(piece), words.at(-1)];
      if (!sharedArea({ ...box, w: box.w || 0.01, h: box.h || 0.01 }, sheet)) continue;
      const relation = before
        ? relationOf(before, isSpaced ? { ...piece, follows: 'space' } : piece)
        : 'none';
      if (last && relation === 'word')
        Object.assign(last, around([last, box]), { text: last.text + piece.text });
      else words.push({ ...box, text: piece.text, startsLine: relation === 'none' });
      [before, isSpaced] = [piece, false];
    }
    isSpaced ||= run.hasEOL || /\s$/.test(run.str);
  }
  let groupId = '';
  return words.map(({ startsLine, ...word }) => {
    const id = idOf(word.text);
    if (startsLine) groupId = groupIdOf(id);
    return { ...word, id, groupId };
  });
}
