import type { AnnotationRecord } from '../../../shared/model/records.ts';
import type { Extent } from '../../../shared/text-spans/snapping.ts';

/** An entity of a text or a range of a series, where it lies in that. */
export interface Mark extends Extent {
  id: number;
  name: string;
  color: string;
  /** What is still being drawn has none. */
  record?: AnnotationRecord;
}

export const LONGEST_NAME_PX = 160;
const widths = new Map<string, number>();
let ruler: OffscreenCanvasRenderingContext2D | null | undefined;

/** Of a name as Tag.svelte sets it. */
export function nameWidth(name: string): number {
  if (!widths.has(name) && (ruler ??= new OffscreenCanvas(1, 1).getContext('2d'))) {
    ruler.font = '600 10px "Inter Variable", system-ui, sans-serif';
    widths.set(name, Math.min(LONGEST_NAME_PX, Math.ceil(ruler.measureText(name).width) + 9));
  }
  return widths.get(name) ?? LONGEST_NAME_PX;
}
