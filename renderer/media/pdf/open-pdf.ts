import { getDocument, OPS, PDFWorker, version } from 'pdfjs-dist/legacy/build/pdf.mjs';
import workerUrl from 'pdfjs-dist/legacy/build/pdf.worker.min.mjs?url';
import type { PDFDocumentProxy, PDFPageProxy } from 'pdfjs-dist';
import { messageOf, UserError } from '../../../shared/errors.ts';
import type { ItemRecord } from '../../../shared/model/records.ts';
import { documentOf, openingOptions, sizeOfPage } from '../../../shared/pdf/opening.ts';
import { ownWords } from '../../../shared/pdf/own-layer.ts';
import { inPoints } from '../../../shared/pdf/text-layer.ts';
import type { LayerDetails } from '../../../shared/pdf/text-layer.ts';
import { PageText } from '../../../shared/pdf/words.ts';
import { fetchMedia } from '../fetching.ts';

/** Each document has a worker of its own, so that leaving it ends whatever it was busy with. */
export async function openPdf(item: ItemRecord, signal: AbortSignal): Promise<PDFDocumentProxy> {
  const port = new Worker(workerUrl, { type: 'module' });
  signal.addEventListener('abort', () => port.terminate());
  const data = await (await fetchMedia('file', item, signal)).arrayBuffer();
  const assets = new URL(`assets/pdfjs-${version}`, document.baseURI).href;
  const task = getDocument({
    ...openingOptions(assets),
    data,
    // Left to itself, pdf.js does without colour profiles unless their address is http.
    useWorkerFetch: true,
    worker: PDFWorker.create({ port, verbosity: 0 }),
  });
  signal.addEventListener('abort', () => void task.destroy().catch(() => {}));
  return documentOf(task).catch((error: unknown) => {
    throw new UserError(`${item.key} cannot be read: ${messageOf(error)}. Its annotations are kept.`);
  });
}

/** From the PDF's text layer or, without a sound one, from the page itself. */
export async function textOfPage(
  item: ItemRecord,
  page: PDFPageProxy,
): Promise<{ text: PageText; layer: LayerDetails }> {
  const index = page.pageNumber - 1;
  const response = await fetchMedia('details', { ...item, mediaRef: `${item.mediaRef}/${index}` });
  const { page: given, ...layer } = (await response.json()) as LayerDetails;
  const words = layer.name === undefined ? await ownWords(page, OPS) : inPoints(given, sizeOfPage(page));
  return { text: new PageText(index, words), layer };
}
