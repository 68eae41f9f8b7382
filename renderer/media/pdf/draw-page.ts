import type { PDFPageProxy } from 'pdfjs-dist';
import type { Size } from '../../../shared/model/dataset.ts';
import type { View } from '../../editor/view.ts';

/** As much of a page as a view puts within a size, in the screen's own pixels. Undefined if it is called off. */
export async function drawPage(
  page: PDFPageProxy,
  { x, y, scale }: View,
  { width, height }: Size,
  signal: AbortSignal,
): Promise<HTMLCanvasElement | undefined> {
  if (signal.aborted) return undefined;
  const canvas = document.createElement('canvas');
  // Tiny letters are bent to fit the pixels, so they are drawn twice as fine.
  const density = devicePixelRatio * (scale * devicePixelRatio < 1 ? 2 : 1);
  canvas.width = Math.max(1, Math.ceil(width * density));
  canvas.height = Math.max(1, Math.ceil(height * density));
  canvas.style.width = `${canvas.width / density}px`;
  canvas.style.height = `${canvas.height / density}px`;
  const viewport = page.getViewport({ scale: scale * density, offsetX: x * density, offsetY: y * density });
  const task = page.render({ canvas, viewport });
  signal.addEventListener('abort', () => task.cancel());
  try {
    await task.promise;
  } catch (error) {
    if (!signal.aborted) throw error;
  }
  return signal.aborted ? undefined : canvas;
}

/** For an effect: starts work after a pause, and gives what calls it off. */
export function afterPause(ms: number, work: (signal: AbortSignal) => Promise<void>): () => void {
  const controller = new AbortController();
  const timer = setTimeout(() => void work(controller.signal), ms);
  return () => {
    clearTimeout(timer);
    controller.abort();
  };
}
