// What a press in the 3D view starts.
import { clamp, distance } from '../../../shared/geometry/point.ts';
import type { Point } from '../../../shared/geometry/point.ts';
import { fittedInHeight, pointsInside } from '../../../shared/point-clouds/inside.ts';
import type { Vector } from '../../../shared/shapes/cuboid-3d.ts';
import { placeOf } from '../../editor/input.svelte.ts';
import { footprintBetween, hitBy, moved, tidied } from './reshaping.ts';
import type { Boxed, Gesture, Session } from './session.svelte.ts';
import type { Sight } from './sight.ts';

const DRAG_START_PX = 4;
const RADIANS_PER_PIXEL = 0.006;

interface Steps {
  move(at: Point, event: PointerEvent): void;
  end?(at: Point): void;
  click?(): void;
}

/** A press that becomes a drag only once it has gone some way. */
export function dragFrom(from: Point, { move, end, click }: Steps): Gesture {
  let isDragging = false;
  return {
    move(event) {
      isDragging ||= distance(from, placeOf(event)) >= DRAG_START_PX;
      if (isDragging) move(placeOf(event), event);
    },
    end: (event) => (isDragging ? end?.(placeOf(event)) : click?.()),
  };
}

/** The nearest first. */
export function cuboidsAt({ visible }: Session, sight: Sight, at: Point): Boxed[] {
  const ray = sight.rayAt(at);
  return visible
    .map((record) => ({ record, depth: hitBy(ray, record.shape) ?? -1 }))
    .filter(({ depth }) => depth >= 0)
    .sort((a, b) => a.depth - b.depth)
    .map(({ record }) => record);
}

export function orbiting(session: Session, from: Point, click?: () => void): Gesture {
  const { yaw, pitch } = session.orbit;
  const move = ({ x, y }: Point): void =>
    session.look({
      yaw: yaw - (x - from.x) * RADIANS_PER_PIXEL,
      pitch: clamp(pitch + (y - from.y) * RADIANS_PER_PIXEL, -Math.PI / 2, Math.PI / 2),
    });
  return dragFrom(from, { move, click });
}

export function panning(session: Session, sight: Sight, from: Point): Gesture {
  const [x, y, z] = session.orbit.target;
  return dragFrom(from, {
    move(at) {
      const [dx, dy, dz] = sight.across({ x: from.x - at.x, y: from.y - at.y });
      session.look({ target: [x + dx, y + dy, z + dz] });
    },
  });
}

/** The ground under a pixel, which on a slope is not at the cloud's usual level. */
export function groundAt({ cloud, extent, reach }: Session, sight: Sight, at: Point): Vector | undefined {
  const position = sight.onLevel(at, extent.ground);
  if (!position) return undefined;
  const side = reach / 25;
  const heights = Float64Array.from(
    pointsInside(cloud, { kind: 'cuboid-3d', position, rotation: [0, 0, 0], scale: [side, side, side / 2] }),
    (point) => cloud.positions[3 * point + 2] ?? 0,
  ).sort();
  return sight.onLevel(at, heights[Math.floor(heights.length / 20)] ?? extent.ground) ?? position;
}

export function drawing(session: Session, sight: Sight, from: Point): Gesture {
  const { editor, cloud, orbit } = session;
  const start = groundAt(session, sight, from);
  return dragFrom(from, {
    move(at) {
      const to = start && sight.onLevel(at, start[2]);
      if (start && to)
        session.drafts = [{ shape: fittedInHeight(cloud, footprintBetween(start, to, orbit.yaw), start[2]) }];
    },
    end() {
      const shape = session.drawn;
      if (!shape) editor.explain('Start on the ground, below the horizon.');
      else if (shape.scale[1] * sight.scale < 1) editor.explain('Drag from one corner to the opposite one.');
      else editor.add(tidied(shape));
    },
    click: () =>
      editor.select(
        cuboidsAt(session, sight, from)
          .slice(0, 1)
          .map(({ id }) => id),
      ),
  });
}

export function relating(session: Session, sight: Sight, from: Point, show: (to: Point) => void): Gesture {
  const [source] = cuboidsAt(session, sight, from);
  if (!source) return orbiting(session, from);
  return dragFrom(from, {
    move: show,
    end(at) {
      const target = cuboidsAt(session, sight, at).find(({ id }) => id !== source.id);
      if (source.isPrelabel || target?.isPrelabel) session.editor.explain('Accept the pre-label first.');
      else if (target) session.editor.relate(source, target);
    },
  });
}

/** A drag slides the selection over the ground if it starts on it, and otherwise orbits. */
export function selecting(session: Session, sight: Sight, from: Point, isAdding: boolean): Gesture {
  const { editor, free } = session;
  const hits = cuboidsAt(session, sight, from);
  function click(): void {
    const ids = hits.map(({ id }) => id);
    // Clicking again reaches the one behind.
    const id = isAdding ? ids[0] : ids[(ids.indexOf(session.sole?.id ?? 0) + 1) % ids.length];
    if (!isAdding) editor.select(id === undefined ? [] : [id]);
    else if (id !== undefined) editor.toggle(id);
  }
  const held = hits.find((record) => free.includes(record));
  const start = held && sight.onLevel(from, held.shape.position[2]);
  if (!start) return orbiting(session, from, click);
  return dragFrom(from, {
    move(at) {
      const [x, y] = sight.onLevel(at, start[2]) ?? start;
      session.drafts = free.map(({ id, shape }) => ({
        id,
        shape: moved(shape, [x - start[0], y - start[1], 0]),
      }));
    },
    end: () => session.commit('Move'),
    click,
  });
}
