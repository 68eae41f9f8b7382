// Colours of label pictures, as 0xRRGGBB.
import type { Label } from '../../../../shared/model/dataset.ts';

export const rgbOf = (color: number): number[] => [color >> 16, (color >> 8) & 255, color & 255];

/** Pascal VOC's colour for an index: its bits are dealt to the three channels, from their top. */
export function vocColor(index: number): number {
  let color = 0;
  for (let bit = 0; bit < 24; bit++)
    color |= ((index >> bit) & 1) << (23 - 8 * (bit % 3) - Math.floor(bit / 3));
  return color;
}

/** A colour for each label that no other has: its own where that is free, and else one of VOC's. */
export function distinctColors(labels: readonly Label[], reserved: readonly number[] = []): number[] {
  const taken = new Set(reserved);
  const own = labels.map(({ color }) => {
    const value = packedColor(color ?? '');
    return Number.isNaN(value) || taken.has(value) ? undefined : (taken.add(value), value);
  });
  let next = 0;
  return own.map((color) => {
    while (color === undefined && taken.has(vocColor(next))) next++;
    return color ?? vocColor(next++);
  });
}

export const hexColor = (color: number): string => `#${color.toString(16).padStart(6, '0')}`;

/** From `#rrggbb`. */
export const packedColor = (color: string): number => parseInt(color.slice(1), 16);
