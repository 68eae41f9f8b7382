export const IMAGE_TYPES = {
  jpeg: 'image/jpeg',
  png: 'image/png',
  webp: 'image/webp',
  avif: 'image/avif',
  gif: 'image/gif',
  bmp: 'image/bmp',
  tiff: 'image/tiff',
} as const;

export type Encoding = keyof typeof IMAGE_TYPES;

export const isImageName = (name: string): boolean =>
  /\.(jpe?g|jfif|png|webp|avif|gif|bmp|tiff?)$/i.test(name);

/** What a file really is, from its first bytes. Extensions are often wrong. */
export function sniffEncoding(head: Buffer): Encoding | undefined {
  const text = head.toString('latin1', 0, 48);
  if (text.startsWith('\xff\xd8\xff')) return 'jpeg';
  if (text.startsWith('\x89PNG')) return 'png';
  if (text.startsWith('RIFF') && text.startsWith('WEBP', 8)) return 'webp';
  if (text.startsWith('ftyp', 4) && /avi[fs]/.test(text)) return 'avif';
  if (text.startsWith('GIF8')) return 'gif';
  if (text.startsWith('BM') && text.startsWith('\0\0\0', 15)) return 'bmp';
  if (['II*\0', 'MM\0*', 'II+\0', 'MM\0+'].some((magic) => text.startsWith(magic))) return 'tiff';
  return undefined;
}
