import type { Graphics } from 'pixi.js';
import { pathOf } from '../../../shared/geometry/path.ts';
import type { Point } from '../../../shared/geometry/point.ts';
import type { Size } from '../../../shared/model/dataset.ts';
import type { Shape } from '../../../shared/shapes/index.ts';
import type { Sketch } from '../tools/tool.ts';
import { toScreen } from '../view.ts';
import type { View } from '../view.ts';
import { CASING, DOT_RADIUS, figureOf, HANDLE_RADIUS, pathOnScreen } from './figure.ts';
import type { Figure, Look } from './figure.ts';
import type { Surface } from './surface.ts';

export interface LiveFrame extends Pick<Sketch, 'stroke' | 'marquee' | 'marks' | 'anchors' | 'hotHandle'> {
  stage: Size;
  view: View;
  shapes: { shape: Shape; look: Look }[];
  /** Of the stroke and the hot handle. */
  color: string;
}

function paintFigure(
  graphics: Graphics,
  { areas, lines, dots, handles }: Figure,
  { color, width, fill }: Look,
): void {
  for (const [outline = [], ...holes] of areas) {
    if (outline.length < 6) continue;
    graphics.poly(outline, true).fill({ color, alpha: fill });
    for (const hole of holes) graphics.poly(hole, true);
    if (holes.length > 0) graphics.cut();
  }
  const paths = [
    ...areas.flat().map((path) => [path, true] as const),
    ...lines.map((path) => [path, false] as const),
  ].filter(([path]) => path.length >= 4);
  for (const style of paths.length > 0
    ? [
        { ...CASING, width: width + CASING.extraWidth },
        { color, width },
      ]
    : []) {
    for (const [path, closes] of paths) graphics.poly(path, closes);
    graphics.stroke({ ...style, join: 'bevel' });
  }
  for (const { x, y, isHollow } of dots) {
    graphics
      .circle(x, y, DOT_RADIUS)
      .fill(isHollow ? CASING : color)
      .stroke({ color: isHollow ? color : 0xffffff, width: 1.5 });
  }
  paintHandles(graphics, handles);
}

function paintHandles(graphics: Graphics, handles: readonly Point[]): void {
  for (const { x, y } of handles)
    graphics.circle(x, y, HANDLE_RADIUS).fill(0xffffff).stroke({ color: 0x202020, width: 1 });
}

const MARK_COLORS = { inside: 0x14a05a, outside: 0xe5352b };
const [MARK_WIDTH, MARK_RADIUS, SIGN_REACH] = [3.5, 7, 3.5];

/** Each stroke starts with a plus or a minus, so that colour is not all that tells them apart. */
function paintMarks(graphics: Graphics, { strokes, box }: NonNullable<Sketch['marks']>, view: View): void {
  if (box) {
    const { x, y } = toScreen(view, box);
    for (const style of [
      { ...CASING, width: 3 },
      { color: 0xffffff, width: 1 },
    ])
      graphics.rect(x, y, box.w * view.scale, box.h * view.scale).stroke(style);
  }
  for (const { points, isInside } of strokes) {
    const color = isInside ? MARK_COLORS.inside : MARK_COLORS.outside;
    const path = pathOnScreen(pathOf(points), view);
    const [x = 0, y = 0] = path;
    for (const style of points.length > 1
      ? [
          { color: 0xffffff, width: MARK_WIDTH + 2 },
          { color, width: MARK_WIDTH },
        ]
      : [])
      graphics.poly(path, false).stroke({ ...style, cap: 'round', join: 'round' });
    graphics.circle(x, y, MARK_RADIUS).fill(color).stroke({ color: 0xffffff, width: 1.5 });
    graphics.rect(x - SIGN_REACH, y - 0.75, 2 * SIGN_REACH, 1.5).fill(0xffffff);
    if (isInside) graphics.rect(x - 0.75, y - SIGN_REACH, 1.5, 2 * SIGN_REACH).fill(0xffffff);
  }
}

/** Whatever moves with the pointer. Its cost does not depend on how many shapes rest beneath it. */
export class LiveLayer {
  readonly #surface: Surface;
  #isBlank = false;

  constructor(surface: Surface) {
    this.#surface = surface;
  }

  get canvas(): HTMLCanvasElement {
    return this.#surface.canvas;
  }

  draw({ stage, view, shapes, stroke, marquee, marks, anchors = [], hotHandle, color }: LiveFrame): void {
    const isBlank = shapes.length === 0 && !stroke && !marquee && !marks && !hotHandle;
    if (isBlank && this.#isBlank) return;
    this.#isBlank = isBlank;
    const graphics = this.#surface.graphics.clear();
    for (const { shape, look } of shapes) paintFigure(graphics, figureOf(shape, view, look), look);
    if (marks) paintMarks(graphics, marks, view);
    paintHandles(
      graphics,
      anchors.map((at) => toScreen(view, at)),
    );
    if (stroke) {
      const [x = 0, y = 0, ...rest] = pathOnScreen(pathOf(stroke.points), view);
      const style = { color: stroke.erases ? 0x000000 : color, width: stroke.width * view.scale };
      graphics.poly([x, y, x + 0.01, y, ...rest], false).stroke({ ...style, cap: 'round', join: 'round' });
    }
    // A see-through stroke would darken where it crosses itself, so the whole canvas is faded instead.
    this.canvas.style.opacity = stroke ? '0.55' : '';
    if (marquee) {
      const { x, y } = toScreen(view, marquee);
      graphics
        .rect(x, y, marquee.w * view.scale, marquee.h * view.scale)
        .fill({ color: 0xffffff, alpha: 0.12 })
        .stroke({ color: 0xffffff, width: 1 });
    }
    if (hotHandle) {
      const { x, y } = toScreen(view, hotHandle);
      graphics.circle(x, y, 5.5).fill(color).stroke({ color: 0xffffff, width: 2 });
    }
    this.#surface.render(stage);
  }
}
