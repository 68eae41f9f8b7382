import { isUtf8 } from 'node:buffer';
import fs from 'node:fs/promises';
import { isSeriesName } from '../../shared/series/table.ts';
import type { TextDetails } from '../../shared/text-spans/details.ts';
import { decodeProse } from './text-decoding.ts';

const MOST_MEGABYTES = { plain: 32, html: 16, series: 400 };

export const formOf = (file: string): TextDetails['form'] =>
  isSeriesName(file) ? 'series' : /\.html?$/i.test(file) ? 'html' : 'plain';

export async function requireFitting(file: string): Promise<void> {
  const most = MOST_MEGABYTES[formOf(file)];
  if ((await fs.stat(file)).size > most * 2 ** 20)
    throw new Error(`it is over ${most} MB, and has to be split`);
}

export async function bytesOf(file: string): Promise<Buffer> {
  await requireFitting(file);
  return fs.readFile(file);
}

/** It takes no native code, so an editor need not wait for the decoder's process. */
export async function textDetails(file: string): Promise<TextDetails> {
  const [form, bytes] = [formOf(file), await bytesOf(file)];
  if (form === 'series' && isUtf8(bytes) && !bytes.includes(0)) return { form };
  return { form, ...decodeProse(bytes, form === 'html') };
}
