// Everything that the window loads by address: the built page, and pictures.
import path from 'node:path';
import type { MediaKind } from '../../shared/model/dataset.ts';
import { mediaKindOf } from '../media/kinds.ts';
import { TEXT_LAYER } from '../media/pdf-layer-file.ts';
import { layerDetails } from '../media/pdf.ts';
import { otherRendition, cropOf, displayImage, thumbnail, tileOf } from '../media/renditions.ts';
import type { Rendition } from '../media/renditions.ts';
import { respondWith } from '../media/respond.ts';
import { cacheIn } from '../project/location.ts';
import { mediaFile, metadataOfMedia } from '../project/records/media.ts';
import { statOf } from '../system/disk.ts';
import { packagePath } from '../system/entries.ts';
import { failureOf } from '../system/failure.ts';
import type { Workspace } from './workspace.ts';

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "worker-src 'self'",
  "media-src 'self' blob:",
  "style-src 'self'",
  "img-src 'self'",
  "font-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

export const SECURITY_HEADERS = {
  'Content-Security-Policy': CONTENT_SECURITY_POLICY,
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'no-referrer',
  'Cross-Origin-Resource-Policy': 'same-origin',
};

/** These addresses change with their content. */
const UNCHANGING = { ...SECURITY_HEADERS, 'Cache-Control': 'private, max-age=86400, immutable' };
const NOT_KEPT = { ...SECURITY_HEADERS, 'Cache-Control': 'no-store' };

const ASSET_TYPES: Record<string, string> = {
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.wasm': 'application/wasm',
  // pdf.js's character maps, fonts and colour profile.
  ...Object.fromEntries(['.bcmap', '.pfb', '.ttf', '.icc'].map((each) => [each, 'application/octet-stream'])),
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};

export const plainResponse = (status: number, text: string): Response =>
  new Response(text, {
    status,
    headers: { ...SECURITY_HEADERS, 'Content-Type': 'text/plain; charset=utf-8' },
  });

/** The app's own code, which is the same for everyone and holds no data. */
export const isAssetPath = (pathname: string): boolean =>
  /^\/assets(\/pdfjs-[\d.]+\/\w+)?\/\w[\w.-]*$/.test(pathname);

/** Media is addressed by number and never by path, so no request can name a file. */
function fileOf(
  workspace: Workspace,
  ref: string,
): { file: string; kind: MediaKind; cache?: string } | undefined {
  const [, job, index] = /^preview-(\d+)-(\d+)/.exec(ref) ?? [];
  const project = workspace.current?.project;
  const stored = job ? undefined : project && mediaFile(project, parseInt(ref) || 0);
  const file = job ? workspace.jobs.previewFile(Number(job), Number(index)) : stored?.file;
  if (file === undefined || !statOf(file)) return undefined;
  return {
    file,
    kind: stored?.kind ?? mediaKindOf(file) ?? 'image',
    cache: job || !project ? undefined : cacheIn(project.folder),
  };
}

/** A PDF's details are one page of its text layer, if it has one. */
function layerPage({ current }: Workspace, ref: string, file: string, page: number): Rendition {
  const named = current && metadataOfMedia(current.project, parseInt(ref) || 0)[TEXT_LAYER];
  return { type: 'application/json', bytes: Buffer.from(JSON.stringify(layerDetails(file, named, page))) };
}

function renditionAt(workspace: Workspace, { pathname, searchParams }: URL): Promise<Rendition> | undefined {
  const [, kind, ref = '', place = ''] =
    /^\/media\/(thumbnail|image|tile|crop|file|details|frame)\/([\w-]+)((?:\/\d+){0,4})$/.exec(pathname) ??
    [];
  const numbers = place.split('/').slice(1).map(Number);
  const media = kind && fileOf(workspace, ref);
  if (!media) return undefined;
  const [low = NaN, high = NaN] = searchParams.get('window')?.split(',').map(Number) ?? [];
  const window = low < high ? ([low, high] as const) : undefined;
  const [x = 0, y = 0, w = 1, h = 1] = numbers;
  if (media.kind === 'pdf' && kind === 'details')
    return Promise.resolve(layerPage(workspace, ref, media.file, x));
  if (media.kind !== 'image' && kind !== 'thumbnail') return otherRendition(kind, media.file, media.kind, x);
  if (kind === 'crop') return cropOf(media.file, { x, y, w, h });
  if (kind !== 'tile')
    return kind === 'image'
      ? displayImage(media.file, window)
      : thumbnail(media.file, media.cache, media.kind);
  const [level = 0, column = 0, row = 0] = numbers;
  return media.cache ? tileOf(media.file, media.cache, { level, column, row }, window) : undefined;
}

async function route(workspace: Workspace, request: Request): Promise<Response | undefined> {
  const url = new URL(request.url);
  const { pathname } = url;
  if (pathname === '/') {
    const page = { file: packagePath('out/renderer/index.html'), type: 'text/html; charset=utf-8' };
    return respondWith(page, request, NOT_KEPT);
  }
  if (isAssetPath(pathname)) {
    const [file, type] = [packagePath(`out/renderer${pathname}`), ASSET_TYPES[path.extname(pathname)]];
    return type && statOf(file) ? respondWith({ file, type }, request, UNCHANGING) : undefined;
  }
  const rendition = await renditionAt(workspace, url);
  // Details may come from a file beside the media, which changes by itself.
  const headers = pathname.startsWith('/media/details/') ? NOT_KEPT : UNCHANGING;
  return rendition && respondWith(rendition, request, headers);
}

export async function respond(workspace: Workspace, request: Request): Promise<Response> {
  if (!['GET', 'HEAD'].includes(request.method)) return plainResponse(405, 'Only GET is answered here.');
  try {
    return (await route(workspace, request)) ?? plainResponse(404, 'Not found.');
  } catch (error) {
    return plainResponse(
      422,
      failureOf(error).message.replace(/^Unexpected error: /, 'It cannot be decoded: '),
    );
  }
}
