import type { PDFDocumentProxy } from 'pdfjs-dist';
import { OPS } from 'pdfjs-dist/legacy/build/pdf.mjs';
import sharp from 'sharp';
import type { Sharp } from 'sharp';
import type { Size } from '../../../../shared/model/dataset.ts';
import { pixelsFor, sizeOfPage } from '../../../../shared/pdf/opening.ts';
import { ownWords } from '../../../../shared/pdf/own-layer.ts';
import type { Word } from '../../../../shared/pdf/words.ts';
import type { MediaDecoder } from './index.ts';
import { withPdf } from './pdf-documents.ts';

interface CanvasFactory {
  create(
    width: number,
    height: number,
  ): { canvas: never; context: { getImageData(...area: number[]): { data: Uint8ClampedArray } } };
}

/** Null for a page that is damaged, which leaves the others usable. */
async function sizesOf(pdf: PDFDocumentProxy): Promise<(Size | null)[]> {
  const sizes: (Size | null)[] = [];
  for (let number = 1; number <= pdf.numPages; number++)
    sizes.push(await pdf.getPage(number).then(sizeOfPage, () => null));
  return sizes;
}

const drawn = (file: string, index: number, sizeFor: (points: Size) => Size): Promise<Sharp> =>
  withPdf(file, 'pictures', async (pdf) => {
    if (index >= pdf.numPages) throw new Error(`it has no page ${index + 1}`);
    const page = await pdf.getPage(index + 1);
    const viewport = page.getViewport({ scale: 1 });
    const { width, height } = sizeFor(viewport);
    const { canvas, context } = (pdf.canvasFactory as CanvasFactory).create(width, height);
    const transform = [width / viewport.width, 0, 0, height / viewport.height, 0, 0];
    await page.render({ canvas, viewport, transform }).promise;
    page.cleanup();
    const { data } = context.getImageData(0, 0, width, height);
    return sharp(data, { raw: { width, height, channels: 4 } }).removeAlpha();
  });

export const pageSizes = (file: string): Promise<(Size | null)[]> => withPdf(file, 'no pictures', sizesOf);

export const wordsOn = (file: string, indexes: number[]): Promise<Word[][]> =>
  withPdf(file, 'no pictures', async (pdf) => {
    const pages: Word[][] = [];
    for (const index of indexes) {
      const page = await pdf.getPage(index + 1).catch(() => undefined);
      pages.push(page ? await ownWords(page, OPS) : []);
      page?.cleanup();
    }
    return pages;
  });

export const decoder: MediaDecoder = {
  /** Shapes are checked against an item's size, so it has one only if every page fits within the first. */
  measure: (file) =>
    withPdf(file, 'no pictures', async (pdf) => {
      const sizes = await sizesOf(pdf);
      const [first] = sizes;
      if (!sizes.some(Boolean)) throw new Error('all its pages are damaged');
      const fits = (size: Size | null): boolean =>
        !size || !first || (size.width < first.width + 0.5 && size.height < first.height + 0.5);
      const whole = (side: number): number => Math.max(1, Math.round(side));
      return first && sizes.every(fits)
        ? { size: { width: whole(first.width), height: whole(first.height) } }
        : {};
    }),

  thumbnail: (file, longestSide) =>
    drawn(file, 0, (size) => pixelsFor(size, longestSide / Math.max(size.width, size.height))),

  frame: (file, index, size) =>
    drawn(file, index, (points) => (size ? pixelsFor(size, 1) : pixelsFor(points, 2))),
};
