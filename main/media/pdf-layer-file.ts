// Where a PDF's text layer is on disk.
import path from 'node:path';
import type { Json } from '../../shared/model/json.ts';
import { statOf } from '../system/disk.ts';

/** The key in an item's metadata for the layer that an import named: a URL, or a path from the PDF's folder. */
export const TEXT_LAYER = 'text_layer_url';

/** As Labelbox's own converter names it. */
export const usualLayerOf = (pdf: string): string => `${pdf.replace(/\.pdf$/i, '')}-lb-textlayer.json`;

export const isUrl = (address: string): boolean => /^[a-z][a-z0-9+.-]+:\/\//i.test(address);

/** What a browser would save it as. */
export function nameAtEnd(address: string): string {
  const lastStep = (text: string): string => text.split(/[\\/]/).at(-1) ?? '';
  if (!isUrl(address)) return lastStep(address);
  const name = lastStep(address.replace(/[?#].*/s, ''));
  try {
    return lastStep(decodeURIComponent(name));
  } catch {
    return name;
  }
}

export function layerFileOf(pdf: string, named: Json | undefined): string | undefined {
  const stated = typeof named === 'string' ? [...(isUrl(named) ? [] : [named]), nameAtEnd(named)] : [];
  return [...stated.map((each) => path.join(path.dirname(pdf), each)), usualLayerOf(pdf)].find(
    (file) => /\.json$/i.test(file) && statOf(file)?.isFile(),
  );
}
