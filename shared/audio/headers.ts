// Where the samples lie in a WAV, AIFF or AU file.
import { A_LAW, floats, IMA4, integers, MU_LAW, UNSIGNED } from './codings.ts';
import type { Coding } from './codings.ts';
import { WAY_OUT } from './sound.ts';
import type { Bytes } from './sound.ts';

export interface Layout {
  container: string;
  coding: Coding;
  rate: number;
  channels: number;
  start: number;
  /** In bytes. A recorder that could not go back to its header leaves it open. */
  length: number | undefined;
}

const OPEN_LENGTH = 0xffffffff;
const MOST_CHUNKS = 1000;
const CHUNK_HEAD = 48;

export async function viewOf(bytes: Bytes, start: number, length: number): Promise<DataView> {
  const end = Math.min(bytes.size, start + length);
  const part = start < end ? await bytes.read(start, end) : new Uint8Array();
  return new DataView(part.buffer, part.byteOffset, part.length);
}

const wordAt = (view: DataView, at: number): string =>
  String.fromCharCode(...[0, 1, 2, 3].map((step) => view.getUint8(at + step)));

const unknown = (name: string): Error =>
  new Error(`its samples are encoded as ${name}, which Plumbline cannot decode; ${WAY_OUT}`);

interface Chunk {
  start: number;
  length: number;
  /** Its first bytes. */
  head: DataView;
}

/** Walks the chunks until it has met both. */
async function chunksOf(
  bytes: Bytes,
  isLittle: boolean,
  wanted: [string, string],
): Promise<[Chunk, Chunk, Map<string, Chunk>]> {
  const met = new Map<string, Chunk>();
  for (let at = 12, count = 0; at + 8 <= bytes.size && count < MOST_CHUNKS; count++) {
    const view = await viewOf(bytes, at, 8 + CHUNK_HEAD);
    const length = view.getUint32(4, isLittle);
    const head = new DataView(view.buffer, view.byteOffset + 8, view.byteLength - 8);
    met.set(wordAt(view, 0), { start: at + 8, length, head });
    const [first, second] = wanted.map((name) => met.get(name));
    if (first && second) return [first, second, met];
    at += 8 + length + (length % 2);
  }
  throw new Error(`it has no "${wanted.find((name) => !met.has(name))?.trim()}" chunk; replace the file`);
}

const WAV_NAMES: Record<number, string> = { 2: 'Microsoft ADPCM', 17: 'IMA ADPCM', 49: 'GSM', 85: 'MP3' };

function wavCoding(tag: number, bits: number, isLittle: boolean): Coding {
  if (tag === 1) return bits >= 1 && bits <= 8 ? UNSIGNED : integers(bits, isLittle);
  if (tag === 3) return floats(bits, isLittle);
  if (tag === 6 || tag === 7) return tag === 6 ? A_LAW : MU_LAW;
  throw unknown(WAV_NAMES[tag] ?? `WAV format ${tag}`);
}

async function wav(bytes: Bytes, isLittle: boolean, totalLength: number): Promise<Layout> {
  const [{ head }, data, others] = await chunksOf(bytes, isLittle, ['fmt ', 'data']);
  const short = (at: number): number => head.getUint16(at, isLittle);
  const [channels, frameBytes] = [short(2), short(12)];
  const coding = wavCoding(short(0) === 0xfffe ? short(24) : short(0), short(14), isLittle);
  // 24 bits may lie in four bytes, at either end of them, and nothing says which.
  if (channels > 0 && frameBytes > coding.bytes * channels)
    throw unknown(`${coding.name} in ${frameBytes / channels} bytes`);
  const long = others.get('ds64')?.head.getBigUint64(8, true);
  const stated = long === undefined ? data.length : Number(long);
  const isOpen = stated === OPEN_LENGTH || (stated === 0 && (totalLength <= data.start || long === 0n));
  const [rate, length] = [head.getUint32(4, isLittle), isOpen ? undefined : stated];
  return { container: 'WAV', coding, channels, rate, start: data.start, length };
}

function aiffCoding(type: string, bits: number): Coding {
  const name = type.toLowerCase();
  if (name === 'none' || name === 'twos' || name === 'sowt') return integers(bits, name === 'sowt');
  if (/^in(24|32)$/.test(name)) return integers(Number(name.slice(2)));
  if (name === '42ni' || name === '23ni') return integers(name === '42ni' ? 24 : 32, true);
  if (/^fl(32|64)$/.test(name)) return floats(Number(name.slice(2)));
  if (name === 'ulaw' || name === 'alaw') return name === 'ulaw' ? MU_LAW : A_LAW;
  if (name === 'raw ' || name === 'ima4') return name === 'ima4' ? IMA4 : UNSIGNED;
  throw unknown(JSON.stringify(type));
}

async function aiff(bytes: Bytes, isCompressed: boolean): Promise<Layout> {
  const [{ head }, data] = await chunksOf(bytes, false, ['COMM', 'SSND']);
  const coding = aiffCoding(isCompressed ? wordAt(head, 18) : 'NONE', head.getUint16(6));
  const [channels, units, skipped] = [head.getUint16(0), head.getUint32(2), 8 + data.head.getUint32(0)];
  // An 80-bit float, whose mantissa has its leading 1.
  const rate = Number(head.getBigUint64(10)) * 2 ** (head.getInt16(8) - 16383 - 63);
  // Writers disagree on whether the count is of IMA's units or of frames.
  const length = coding === IMA4 ? data.length - skipped : units * channels * coding.bytes;
  return {
    container: isCompressed ? 'AIFF-C' : 'AIFF',
    coding,
    channels,
    rate,
    start: data.start + skipped,
    length: units === 0 && data.length <= skipped ? undefined : length,
  };
}

function auCoding(code: number, isLittle: boolean): Coding {
  if (code === 1 || code === 27) return code === 1 ? MU_LAW : A_LAW;
  if (code >= 2 && code <= 5) return integers(8 * (code - 1), isLittle);
  if (code === 6 || code === 7) return floats(32 * (code - 5), isLittle);
  throw unknown(code >= 23 && code <= 26 ? 'G.72x ADPCM' : `AU encoding ${code}`);
}

function au(head: DataView, isLittle: boolean): Layout {
  const field = (index: number): number => head.getUint32(4 * index, isLittle);
  if (field(1) < 24) throw new Error('its samples would start inside its header; replace the file');
  return {
    container: 'AU',
    coding: auCoding(field(3), isLittle),
    rate: field(4),
    channels: field(5),
    start: field(1),
    length: field(2) === OPEN_LENGTH || field(2) === 0 ? undefined : field(2),
  };
}

/** By the file's content, whatever its name. Undefined if it is none of the three. */
export async function layoutOf(bytes: Bytes): Promise<Layout | undefined> {
  if (bytes.size < 12) throw new Error(`it is ${bytes.size ? 'too short for a sound' : 'empty'}; replace it`);
  const head = await viewOf(bytes, 0, 24);
  const [magic, form] = [wordAt(head, 0), wordAt(head, 8)];
  try {
    if (/^(RIFF|RIFX|RF64|BW64)$/.test(magic) && form === 'WAVE')
      return await wav(bytes, magic !== 'RIFX', head.getUint32(4, magic !== 'RIFX'));
    if (magic === 'FORM' && /^AIF[FC]$/.test(form)) return await aiff(bytes, form === 'AIFC');
    return magic === '.snd' || magic === 'dns.' ? au(head, magic === 'dns.') : undefined;
  } catch (error) {
    throw error instanceof RangeError ? new Error('it ends inside its header; replace the file') : error;
  }
}
