import fs from 'node:fs';
import { Readable } from 'node:stream';
import { RANGE_HEADER } from '../../shared/model/pictures.ts';
import type { Rendition } from './renditions.ts';

/** The bytes asked for, ends included; null if they lie outside the file; undefined for all of it. */
function parseRange(header: string | null, length: number): [number, number] | null | undefined {
  const [, first = '', last = ''] = /^bytes=(\d*)-(\d*)$/.exec(header ?? '') ?? [];
  if (first === '' && last === '') return undefined;
  const start = first === '' ? Math.max(0, length - Number(last)) : Number(first);
  const end = first === '' || last === '' ? length - 1 : Math.min(Number(last), length - 1);
  return start <= end ? [start, end] : null;
}

/** Answers a request with a file or bytes, honouring Range exactly, as seeking in media needs. */
export function respondWith(
  rendition: Rendition,
  request: Request,
  extraHeaders: Record<string, string>,
): Response {
  const length = 'file' in rendition ? fs.statSync(rendition.file).size : rendition.bytes.length;
  const headers = new Headers({ ...extraHeaders, 'Content-Type': rendition.type, 'Accept-Ranges': 'bytes' });
  if (rendition.range) headers.set(RANGE_HEADER, rendition.range.join());
  const range = parseRange(request.headers.get('Range'), length);
  if (range === null) {
    headers.set('Content-Range', `bytes */${length}`);
    return new Response(null, { status: 416, headers });
  }
  const [start, end] = range ?? [0, length - 1];
  headers.set('Content-Length', String(end - start + 1));
  if (range) headers.set('Content-Range', `bytes ${start}-${end}/${length}`);
  const init = { status: range ? 206 : 200, headers };
  if (request.method === 'HEAD' || length === 0) return new Response(null, init);
  if ('bytes' in rendition)
    return new Response(new Uint8Array(rendition.bytes.subarray(start, end + 1)), init);
  return new Response(
    Readable.toWeb(fs.createReadStream(rendition.file, { start, end })) as ReadableStream,
    init,
  );
}
