// MP4 and MOV may show only part of what they hold. Mediabunny shifts times to the first edit, but cuts nothing.
import fs from 'node:fs';

interface Box {
  type: string;
  start: number;
  end: number;
}

type Read = (at: number, length: number) => Buffer;

const MAX_BOXES = 4096;
const MAX_EDITS = 1024;
/** Far below any frame's length, and above what arithmetic on seconds is off by. */
const SLACK = 1e-7;
const EVERYTHING: [number, number][] = [[-Infinity, Infinity]];

function* boxesIn(read: Read, { start, end }: Omit<Box, 'type'>): Generator<Box> {
  for (let at = start, count = 0; at + 8 <= end && count < MAX_BOXES; count++) {
    const head = read(at, 16);
    const stated = head.readUInt32BE(0);
    const size = stated === 1 ? Number(head.readBigUInt64BE(8)) : stated || end - at;
    if (size < 8) return;
    const type = head.toString('latin1', 4, 8);
    yield { type, start: at + (stated === 1 ? 16 : 8), end: Math.min(at + size, end) };
    at += size;
  }
}

function find(read: Read, within: Omit<Box, 'type'>, type: string, ...deeper: string[]): Box | undefined {
  const [next, ...rest] = deeper;
  for (const box of boxesIn(read, within)) {
    if (box.type === type) return next ? find(read, box, next, ...rest) : box;
  }
  return undefined;
}

/** After a header's two dates comes a track's id, or the ticks in a second of a movie or its media. */
function afterDates(read: Read, header: Box | undefined): number {
  const bytes = header && read(header.start, 24);
  return bytes?.readUInt32BE(bytes[0] === 1 ? 20 : 12) ?? 0;
}

function editsIn(read: Read, list: Box): { length: number; from: number }[] {
  const head = read(list.start, 8);
  const step = head[0] === 1 ? 20 : 12;
  const count = Math.min(head.readUInt32BE(4), MAX_EDITS, Math.floor((list.end - list.start - 8) / step));
  return Array.from({ length: count }, (_, index) => {
    const entry = read(list.start + 8 + index * step, step);
    return step === 20
      ? { length: Number(entry.readBigUInt64BE(0)), from: Number(entry.readBigInt64BE(8)) }
      : { length: entry.readUInt32BE(0), from: entry.readInt32BE(4) };
  });
}

function stretchesIn(read: Read, size: number, trackId: number): [number, number][] {
  const movie = find(read, { start: 0, end: size }, 'moov');
  if (!movie) return EVERYTHING;
  const track = [...boxesIn(read, movie)].find(
    (box) => box.type === 'trak' && afterDates(read, find(read, box, 'tkhd')) === trackId,
  );
  const list = track && find(read, track, 'edts', 'elst');
  if (!list) return EVERYTHING;
  const movieTicks = afterDates(read, find(read, movie, 'mvhd'));
  const mediaTicks = afterDates(read, find(read, track, 'mdia', 'mdhd'));
  const edits = editsIn(read, list);
  const first = edits.find(({ from }) => from >= 0);
  if (!first || !movieTicks || !mediaTicks) return EVERYTHING;
  const pause = edits.slice(0, edits.indexOf(first)).reduce((sum, { length }) => sum + length, 0);
  const shift = Math.round((pause / movieTicks) * mediaTicks) - first.from;
  const seconds = (ticks: number): number => (ticks + shift) / mediaTicks - SLACK;
  // A file written in fragments does not know its length when it writes the list.
  const isOpenEnded = find(read, movie, 'mvex') !== undefined;
  return edits
    .filter(({ from }) => from >= 0)
    .map(({ from, length }) => [
      seconds(from),
      isOpenEnded || (length === 0 && edits.at(-1) === first)
        ? Infinity
        : seconds(from + Math.round((length / movieTicks) * mediaTicks)),
    ]);
}

/** From and up to, in the seconds of mediabunny's timestamps. */
export function shownStretches(file: string, trackId: number): [number, number][] {
  const handle = fs.openSync(file, 'r');
  const read: Read = (at, length) => {
    const bytes = Buffer.alloc(length);
    fs.readSync(handle, bytes, 0, length, at);
    return bytes;
  };
  try {
    return stretchesIn(read, fs.fstatSync(handle).size, trackId);
  } finally {
    fs.closeSync(handle);
  }
}
