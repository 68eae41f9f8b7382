import { colorToRgb } from '../../shared/model/palette.ts';

/** The colour of text on a label's colour. */
export function inkOn(color: string): string {
  const [red, green, blue] = colorToRgb(color);
  return 0.3 * red + 0.59 * green + 0.11 * blue > 110 ? '#111' : '#fff';
}
