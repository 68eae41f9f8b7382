import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { getDocument } from 'pdfjs-dist/legacy/build/pdf.mjs';
import type { PDFDocumentLoadingTask, PDFDocumentProxy } from 'pdfjs-dist';
import { documentOf, openingOptions } from '../../../../shared/pdf/opening.ts';

const ASSETS = path.dirname(createRequire(import.meta.url).resolve('pdfjs-dist/package.json'));
const IDLE_MS = 2000;

let last: { stamp: string; task: PDFDocumentLoadingTask } | undefined;
let queue: Promise<unknown> = Promise.resolve();
let closing: NodeJS.Timeout | undefined;

function close(): void {
  last?.task.destroy().catch(() => {});
  last = undefined;
}

/** One job at a time, as pdf.js has one thread here. The file stays open a moment, for its next page. */
export function withPdf<T>(
  file: string,
  needs: 'pictures' | 'no pictures',
  work: (pdf: PDFDocumentProxy) => Promise<T>,
): Promise<T> {
  const done = queue.then(async () => {
    clearTimeout(closing);
    try {
      const { size, mtimeMs } = fs.statSync(file);
      const stamp = JSON.stringify([file, size, mtimeMs, needs]);
      if (last?.stamp !== stamp) {
        close();
        const data = new Uint8Array(fs.readFileSync(file));
        const limit = needs === 'pictures' ? {} : { maxImageSize: 0 };
        last = { stamp, task: getDocument({ ...openingOptions(ASSETS), ...limit, data }) };
      }
      return await work(await documentOf(last.task));
    } finally {
      closing = setTimeout(close, IDLE_MS).unref();
    }
  });
  queue = done.catch(() => {});
  return done;
}
