// What imports, exports and the window need of a PDF: the sizes of its pages, and its text layer.
import fs from 'node:fs';
import path from 'node:path';
import { messageOf, UserError } from '../../shared/errors.ts';
import type { Size } from '../../shared/model/dataset.ts';
import type { Json } from '../../shared/model/json.ts';
import { inPoints, parseLayer } from '../../shared/pdf/text-layer.ts';
import type { LayerDetails, LayerPage } from '../../shared/pdf/text-layer.ts';
import { PageText } from '../../shared/pdf/words.ts';
import { decodeText } from '../formats/files/decode-text.ts';
import { decode } from './decoder/client.ts';
import { layerFileOf } from './pdf-layer-file.ts';

/** Null for a damaged page. */
export type PageSizes = readonly (Size | null)[];

const PAGES_AT_ONCE = 20;
const LARGEST_LAYER = 500e6;

/** In points. None if the file cannot be read, which measuring it has reported. */
export const pageSizesOf = (file: string): Promise<PageSizes> => decode('pdfSizes', { file }).catch(() => []);

let last: { stamp: string; pages: Map<number, LayerPage> } | undefined;

/** The window asks page by page, so the last one is kept. */
export function readLayer(file: string): Map<number, LayerPage> {
  const [{ size, mtimeMs }, name] = [fs.statSync(file), path.basename(file)];
  if (size > LARGEST_LAYER) throw new UserError(`${name}: This text layer is over 500 MB. Split its PDF.`);
  const stamp = `${size} ${mtimeMs} ${file}`;
  if (last?.stamp !== stamp)
    last = { stamp, pages: parseLayer(decodeText(fs.readFileSync(file)).text, name) };
  return last.pages;
}

export function layerDetails(pdf: string, named: Json | undefined, page: number): LayerDetails {
  const file = layerFileOf(pdf, named);
  if (file === undefined) return {};
  try {
    return { name: path.basename(file), page: readLayer(file).get(page) };
  } catch (error) {
    return { problem: messageOf(error) };
  }
}

/** From the PDF's text layer or, without one, from the layer that we make. */
export async function* textsOf(
  pdf: string,
  layerFile: string | undefined,
  sizes: PageSizes,
  wanted: readonly number[],
): AsyncGenerator<[PageText, Size]> {
  const layer = layerFile === undefined ? undefined : readLayer(layerFile);
  const pages = wanted.filter((page) => sizes[page]);
  for (let start = 0; start < pages.length; start += PAGES_AT_ONCE) {
    const some = pages.slice(start, start + PAGES_AT_ONCE);
    const own = layer ? [] : await decode('pdfWords', { file: pdf, pages: some });
    for (const [i, page] of some.entries()) {
      const size = sizes[page] as Size;
      const words = layer ? inPoints(layer.get(page), size) : own[i];
      yield [new PageText(page, words ?? []), size];
    }
  }
}
