import { distance } from '../../../shared/geometry/point.ts';
import type { Point } from '../../../shared/geometry/point.ts';
import { REACH_PX } from './tool.ts';
import type { ToolContext } from './tool.ts';

/** A neighbouring polygon's or polyline's vertex within reach, so that two outlines can share a border. */
export function snapTarget(at: Point, editor: ToolContext, exceptId?: number): Point | undefined {
  if (!editor.options.snaps) return undefined;
  let reach = REACH_PX / editor.zoom;
  let nearest: Point | undefined;
  for (const { id, shape } of editor.within({
    x: at.x - reach,
    y: at.y - reach,
    w: 2 * reach,
    h: 2 * reach,
  })) {
    const paths =
      shape.kind === 'polygon' ? shape.parts.flat() : shape.kind === 'polyline' ? [shape.points] : [];
    for (const path of id === exceptId ? [] : paths) {
      for (let i = 0; i < path.length; i += 2) {
        const vertex = { x: path[i] ?? 0, y: path[i + 1] ?? 0 };
        if (Math.abs(vertex.x - at.x) <= reach && distance(vertex, at) <= reach)
          [nearest, reach] = [vertex, distance(vertex, at)];
      }
    }
  }
  return nearest;
}
