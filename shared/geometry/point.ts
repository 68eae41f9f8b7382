export interface Point {
  x: number;
  y: number;
}

export interface Rect extends Point {
  w: number;
  h: number;
}

export const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);

export const clamp = (value: number, low: number, high: number): number =>
  Math.min(high, Math.max(low, value));

/** Rounds to `digits` decimals, and never gives negative zero. */
export function round(value: number, digits: number): number {
  const scale = 10 ** digits;
  return Math.round(value * scale) / scale + 0;
}

export function rectBetween(a: Point, b: Point): Rect {
  return { x: Math.min(a.x, b.x), y: Math.min(a.y, b.y), w: Math.abs(a.x - b.x), h: Math.abs(a.y - b.y) };
}

export const centreOf = ({ x, y, w, h }: Rect): Point => ({ x: x + w / 2, y: y + h / 2 });

/** Turns a point clockwise on screen, where y points down. */
export function rotate(point: Point, about: Point, degrees: number): Point {
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  const [dx, dy] = [point.x - about.x, point.y - about.y];
  return { x: about.x + dx * cos - dy * sin, y: about.y + dx * sin + dy * cos };
}

export function nearestOnSegment(at: Point, a: Point, b: Point): Point {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const along = clamp(((at.x - a.x) * dx + (at.y - a.y) * dy) / (dx * dx + dy * dy || 1), 0, 1);
  return { x: a.x + along * dx, y: a.y + along * dy };
}

/** Scales about the origin, then shifts. */
export interface Transform {
  sx: number;
  sy: number;
  dx: number;
  dy: number;
}

/** Six decimals hide binary noise such as 0.30000000000000004 and are far below a pixel. */
export const tidy = (value: number): number => round(value, 6);

export function transformRect({ x, y, w, h }: Rect, { sx, sy, dx, dy }: Transform): Rect {
  return { x: tidy(x * sx + dx), y: tidy(y * sy + dy), w: tidy(w * sx), h: tidy(h * sy) };
}

export function sharedArea(a: Rect, b: Rect): number {
  const w = Math.min(a.x + a.w, b.x + b.w) - Math.max(a.x, b.x);
  const h = Math.min(a.y + a.h, b.y + b.h) - Math.max(a.y, b.y);
  return w > 0 && h > 0 ? w * h : 0;
}

/** Intersection over union. */
export function overlapOf(a: Rect, b: Rect): number {
  const shared = sharedArea(a, b);
  return shared && shared / (a.w * a.h + b.w * b.h - shared);
}

/** Positive if a point lies to the right of the way from `a` to `b`, on screen. */
export const sideOf = (a: Point, b: Point, at: Point): number =>
  (b.x - a.x) * (at.y - a.y) - (b.y - a.y) * (at.x - a.x);

export const rectContains = ({ x, y, w, h }: Rect, at: Point): boolean =>
  at.x >= x && at.x <= x + w && at.y >= y && at.y <= y + h;
