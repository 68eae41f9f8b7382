// The columns of a row, other than its class, its box and its score.
import type { JsonObject } from '../../../shared/model/json.ts';
import type { FieldType } from '../format.ts';

/** In their order, each with what KITTI writes where it is unknown. The box comes after the third. */
// prettier-ignore
const UNKNOWN = Object.entries({
  truncated: -1, occluded: -1, alpha: -10, height: -1, width: -1, length: -1,
  location_x: -1000, location_y: -1000, location_z: -1000, rotation_y: -10,
});
export const BEFORE_BOX = 3;

export const ATTRIBUTES: Record<string, FieldType> = Object.fromEntries(
  UNKNOWN.map(([name]) => [name, name === 'occluded' ? 'count' : 'number']),
);

export function columnsOf(attributes: JsonObject = {}, label = ''): number[] {
  return UNKNOWN.map(([name, unknown], index) => {
    const value = attributes[name];
    if (typeof value === 'number') return value;
    // Most tools take -1 for a flag that is set.
    return index < 2 && label !== 'DontCare' ? 0 : unknown;
  });
}

export function attributesOf(columns: readonly number[]): JsonObject {
  // Tools that know no 3D fill all those columns, and the angle of view, with -1 or 0.
  const filler = [-1, 0].find((each) => columns.slice(BEFORE_BOX).every((value) => value === each));
  return Object.fromEntries(
    UNKNOWN.flatMap(([name, unknown], index) => {
      const value = columns[index] ?? unknown;
      return value === unknown || (index >= 2 && value === filler) ? [] : [[name, value]];
    }),
  );
}
