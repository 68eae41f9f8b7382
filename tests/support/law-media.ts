// The files that the laws' datasets are about, and the places that can be marked on each.
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { labelPng } from '../../main/formats/common/masks/label-png.ts';
import { groupIdOf, idMaker } from '../../shared/pdf/own-ids.ts';
import { box } from './arbitraries.ts';
import { block, scanOf } from './clouds.ts';
import { scratch } from './files.ts';
import { pdfOf } from './pdfs.ts';
import { wav } from './sounds.ts';
import { makeVideo } from './videos.ts';

const WORDS = ['Invoice', 'from', 'Acme'];
const TEXT = 'Invoice 🙂 from Acme of Leeds';
const ROWS = Array.from({ length: 12 }, (_, row) => `${row},${row % 3}`);
const FILM = { size: { width: 64, height: 62 }, timing: { frames: 50, rate: 25 } };
const PAGE = { lines: [[WORDS.join(' '), 100, 700]] } as any;

const holding = (bytes: () => any) => async (file: string) => fs.writeFileSync(file, await bytes());

/** Every item of one of these has the same file. */
const SHARED = {
  video: {
    kind: 'video',
    extension: '.mp4',
    ...FILM,
    make: (file: string) => makeVideo(file, { ...FILM.size, ...FILM.timing }),
  },
  pdf: {
    kind: 'pdf',
    extension: '.pdf',
    size: { width: 600, height: 800 },
    make: holding(() => pdfOf([PAGE, PAGE])),
  },
  text: { kind: 'text', extension: '.txt', make: holding(() => TEXT) },
  html: { kind: 'text', extension: '.html', make: holding(() => `<p>${TEXT}</p>`) },
  series: { kind: 'text', extension: '.csv', make: holding(() => ['time,level', ...ROWS].join('\n')) },
  audio: { kind: 'audio', extension: '.wav', make: holding(() => wav([new Float32Array(24_000)], 8000)) },
};

export type Medium = 'image' | 'point-cloud' | keyof typeof SHARED;
export const LAW_MEDIA = ['image', 'point-cloud', ...Object.keys(SHARED)] as Medium[];

const isShared = (medium: Medium): medium is keyof typeof SHARED => medium in SHARED;
export const kindOfMedium = (medium: Medium): any => (isShared(medium) ? SHARED[medium].kind : medium);

let folder = '';

export async function prepare(medium: Medium) {
  if (!fs.existsSync(folder)) folder = scratch();
  const { file } = mediaAt(0, medium);
  if (isShared(medium) && !fs.existsSync(file)) await SHARED[medium].make(file);
}

/** Each image has a width of its own and each cloud a number of points, by which it is found again. */
export function mediaAt(index: number, medium: Medium): any {
  if (isShared(medium)) {
    const { make: _, ...facts } = SHARED[medium];
    return { ...facts, file: path.join(folder, medium + facts.extension), frame: undefined };
  }
  const size = { width: 64 + index, height: 61 };
  const extension = medium === 'image' ? '.png' : '.bin';
  const file = path.join(folder, index + extension);
  const pixels = new Uint32Array(size.width * size.height).fill(0x804020);
  if (!fs.existsSync(file))
    fs.writeFileSync(
      file,
      medium === 'image' ? labelPng(size, pixels, 'rgb') : scanOf(block([5, 0, 0], [1, 1, 1], 2 + index)),
    );
  return { kind: medium, file, extension, ...(medium === 'image' ? { size } : { frame: undefined }) };
}

const stretch = (unit: string, step: number, more = {}) =>
  fc.tuple(fc.nat(6), fc.integer({ min: 1, max: 5 })).map(([start, length]) => ({
    span: { unit, start: start * step, end: (start + length) * step, ...more },
  }));

const entity = fc.tuple(fc.nat(1), fc.subarray([0, 1, 2], { minLength: 1 })).map(([page, places]) => {
  const ids = WORDS.map(idMaker(page));
  const selection = { page, groupId: groupIdOf(ids[0]!), tokenIds: places.map((place) => ids[place]) };
  return { span: { unit: 'tokens', selections: [selection] } };
});

const REGIONS: Partial<Record<Medium, fc.Arbitrary<object>>> = {
  pdf: fc.oneof(entity, fc.record({ shape: box, frame: fc.nat(1) })),
  text: stretch('characters', 2),
  html: stretch('characters', 2, { paths: ['/p[1]/text()[1]', '/p[1]/text()[1]'] }),
  series: stretch('series', 1),
  audio: stretch('seconds', 0.25),
};

/** Undefined where they are shapes. */
export const regionsOn = (medium: Medium) => REGIONS[medium];
