// Okabe and Ito's colour-blind-safe hues first, then Paul Tol's; the darkest are left out, as they vanish on photos.
// prettier-ignore
export const LABEL_PALETTE: readonly string[] = [
  '#56b4e9', '#e69f00', '#009e73', '#f0e442', '#cc79a7', '#d55e00', '#0072b2', '#44bb99',
  '#ee8866', '#aa4499', '#bbcc33', '#99ddff', '#ffaabb', '#999933', '#ee3377', '#ddcc77',
];

export const UNLABELLED_COLOR = '#b0b4bc';

export const paletteColor = (index: number): string =>
  LABEL_PALETTE[index % LABEL_PALETTE.length] ?? UNLABELLED_COLOR;

export function colorToRgb(color: string): [number, number, number] {
  const value = parseInt(color.slice(1), 16);
  return [value >> 16, (value >> 8) & 255, value & 255];
}

/** Undefined unless there are three channels from 0 to 255. */
export function rgbToColor(channels: readonly unknown[]): string | undefined {
  const bytes = channels.filter((c): c is number => Number.isInteger(c) && Number(c) >= 0 && Number(c) < 256);
  if (channels.length !== 3 || bytes.length !== 3) return undefined;
  return `#${bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('')}`;
}
