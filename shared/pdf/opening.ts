// How pdf.js is asked for a document, wherever it runs.
import type { PDFDocumentLoadingTask, PDFDocumentProxy, PDFPageProxy } from 'pdfjs-dist';
import type { DocumentInitParameters } from 'pdfjs-dist/types/src/display/api.js';
import { messageOf } from '../errors.ts';
import type { Size } from '../model/dataset.ts';
import { formatCount } from '../text.ts';

const MOST_PAGES = 100_000;

/** `assets` holds pdf.js's folders of data. Scripts need a sandbox, which is never loaded. */
export const openingOptions = (assets: string): DocumentInitParameters => ({
  cMapUrl: `${assets}/cmaps/`,
  standardFontDataUrl: `${assets}/standard_fonts/`,
  wasmUrl: `${assets}/wasm/`,
  iccUrl: `${assets}/iccs/`,
  // So that a page looks and measures the same on every machine.
  useSystemFonts: false,
  enableXfa: false,
  maxImageSize: 400_000_000,
  verbosity: 0,
});

/** An error's message completes "This file cannot be read: ". */
export async function documentOf({ promise }: PDFDocumentLoadingTask): Promise<PDFDocumentProxy> {
  const pdf = await promise.catch((cause: unknown) => {
    const reason =
      cause instanceof Error && cause.name === 'PasswordException'
        ? 'it is encrypted with a password; save a copy without one'
        : `it is damaged, or is no PDF (${messageOf(cause).replace(/\.$/, '')})`;
    throw new Error(reason, { cause });
  });
  if (pdf.numPages < 1) throw new Error('it has no pages');
  if (pdf.numPages > MOST_PAGES) throw new Error(`it has over ${formatCount(MOST_PAGES)} pages; split it`);
  return pdf;
}

/** In points, with its rotation and crop box applied. */
export function sizeOfPage(page: PDFPageProxy): Size {
  const { width, height } = page.getViewport({ scale: 1 });
  return { width, height };
}

/** Whole pixels at so many to a point, or fewer where the picture would be too large to hold. */
export function pixelsFor({ width, height }: Size, wanted: number): Size {
  const scale = Math.min(wanted, 16_000 / Math.max(width, height), Math.sqrt(100e6 / (width * height)));
  return { width: Math.max(1, Math.round(width * scale)), height: Math.max(1, Math.round(height * scale)) };
}
