import sharp from 'sharp';
import { readSeries } from '../../../../shared/series/series.ts';
import { readHead } from '../../../system/disk.ts';
import { itemKindOf } from '../../kinds.ts';
import { fitted } from '../open.ts';
import type { MediaDecoder } from './index.ts';
import { decodeProse } from '../../text-decoding.ts';
import { bytesOf, formOf, requireFitting } from '../../text-files.ts';
import { plotSheet, textSheet, wordsOfHtml } from './text-thumbnails.ts';

const [HEAD_BYTES, THUMBNAIL_ROWS] = [1 << 18, 8000];

const startOf = (file: string, length: number): string =>
  decodeProse(readHead(file, length), formOf(file) === 'html').text;

/** A thumbnail needs only some thousand rows, and the decoder has other files waiting. */
function thinned(text: string): string {
  if (text.length < 2 * HEAD_BYTES) return text;
  const lineFrom = (at: number): number => text.indexOf('\n', at) + 1 || text.length;
  const [head, step] = [lineFrom(4096), Math.ceil(text.length / THUMBNAIL_ROWS)];
  const rows = [text.slice(0, head)];
  for (let at = head; at < text.length; at = lineFrom(at + step)) rows.push(text.slice(at, lineFrom(at)));
  return rows.join('');
}

async function sheetOf(file: string): Promise<string> {
  // A project may name any file, and a thumbnail shows what is in it.
  if (itemKindOf(file) !== 'text') throw new Error('it is not a text');
  if (formOf(file) === 'series')
    return plotSheet(readSeries(thinned(decodeProse(await bytesOf(file), false).text)));
  const text = startOf(file, HEAD_BYTES);
  return textSheet(formOf(file) === 'html' ? wordsOfHtml(text) : text);
}

export const decoder: MediaDecoder = {
  async measure(file) {
    await requireFitting(file);
    startOf(file, 4096);
    return {};
  },
  thumbnail: async (file, side) => fitted(sharp(Buffer.from(await sheetOf(file))), side),
};
