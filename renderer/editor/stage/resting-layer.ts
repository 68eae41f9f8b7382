import { boundsOfPaths } from '../../../shared/geometry/path.ts';
import type { Path } from '../../../shared/geometry/path.ts';
import type { Rect } from '../../../shared/geometry/point.ts';
import type { Size } from '../../../shared/model/dataset.ts';
import { boundsOf } from '../../../shared/shapes/index.ts';
import type { Shaped, ShapeIndex } from '../picking.ts';
import { LEVER_PX } from '../tools/tool.ts';
import { toImage, toScreen } from '../view.ts';
import type { View } from '../view.ts';
import { CASING, DOT_RADIUS, figureOf, HANDLE_RADIUS, pathOnScreen } from './figure.ts';
import type { Figure, Look } from './figure.ts';

export type Emphasis = 'hovered' | 'selected' | 'handled' | 'lifted';

export interface RestingFrame {
  stage: Size;
  view: View;
  index: ShapeIndex;
  emphases: ReadonlyMap<Shaped, Emphasis>;
  /** The part of a lifted shape that stays put. */
  remains?: readonly Path[];
  /** A new function means that every shape may look different. */
  lookOf(record: Shaped, emphasis: Emphasis | undefined): Look;
}

/** How far a shape's strokes and handles may reach beyond its bounds. */
const MARGIN_PX = 10;
const MOST_PATCHES = 12;
/** With more shapes in sight, zooming stretches the last drawing and redraws only once it pauses. */
const MANY_SHAPES = 1000;
const SETTLE_MS = 100;

function trace(context: CanvasRenderingContext2D, path: readonly number[], closes: boolean): void {
  context.moveTo(path[0] ?? 0, path[1] ?? 0);
  for (let i = 2; i < path.length; i += 2) context.lineTo(path[i] ?? 0, path[i + 1] ?? 0);
  if (closes) context.closePath();
}

/** A raster cache of every shape that is not moving. After an edit only the patch around it is drawn again. */
export class RestingLayer {
  readonly canvas = document.createElement('canvas');
  readonly #context: CanvasRenderingContext2D;
  #drawn: RestingFrame | undefined;
  #isCrowded = false;
  #settling: ReturnType<typeof setTimeout> | undefined;

  constructor() {
    const context = this.canvas.getContext('2d');
    if (!context) throw new Error('This browser cannot draw on a canvas.');
    this.#context = context;
    this.canvas.style.transformOrigin = '0 0';
    this.canvas.addEventListener('contextrestored', () => this.#drawn && this.#drawAll(this.#drawn));
  }

  draw(frame: RestingFrame): void {
    const drawn = this.#drawn;
    const changed = frame.index.takeChanges();
    const isSameScene =
      drawn?.index === frame.index && drawn.lookOf === frame.lookOf && drawn.stage === frame.stage;
    if (!drawn || !isSameScene || changed === 'everything') return this.#drawAll(frame);
    if (drawn.view !== frame.view)
      return this.#isCrowded && changed.length === 0
        ? this.#stretch(drawn.view, frame)
        : this.#drawAll(frame);

    const records = new Set([...drawn.emphases.keys(), ...frame.emphases.keys()]);
    const restyled = [...records].filter(
      (record) => drawn.emphases.get(record) !== frame.emphases.get(record),
    );
    const remains =
      drawn.remains === frame.remains
        ? []
        : [drawn.remains, frame.remains].flatMap((paths) => (paths ? [boundsOfPaths(paths)] : []));
    const areas = [...changed, ...restyled.map(({ shape }) => boundsOf(shape)), ...remains];
    // A shape's old place, its new one and its emphasis are often all the same area.
    const patches = new Map(areas.map((area) => [`${area.x} ${area.y} ${area.w} ${area.h}`, area]));
    if (patches.size > MOST_PATCHES) return this.#drawAll(frame);
    this.#drawn = frame;
    for (const patch of patches.values()) this.#drawPatch(frame, patch);
  }

  #stretch(from: View, frame: RestingFrame): void {
    const { x, y } = toScreen(frame.view, toImage(from, { x: 0, y: 0 }));
    this.canvas.style.transform = `translate(${x}px, ${y}px) scale(${frame.view.scale / from.scale})`;
    clearTimeout(this.#settling);
    this.#settling = setTimeout(() => this.#drawAll(frame), SETTLE_MS);
  }

  #drawAll(frame: RestingFrame): void {
    const { canvas } = this;
    const { width, height } = frame.stage;
    clearTimeout(this.#settling);
    this.#drawn = frame;
    const [across, down] = [Math.round(width * devicePixelRatio), Math.round(height * devicePixelRatio)];
    if (canvas.width !== across || canvas.height !== down) [canvas.width, canvas.height] = [across, down];
    Object.assign(canvas.style, { width: `${width}px`, height: `${height}px`, transform: '' });
    this.#paint(frame, { x: 0, y: 0, w: width, h: height }, true);
  }

  #drawPatch(frame: RestingFrame, area: Rect): void {
    const { x, y } = toScreen(frame.view, area);
    const margin = MARGIN_PX + LEVER_PX;
    this.#paint(frame, {
      x: x - margin,
      y: y - margin,
      w: area.w * frame.view.scale + 2 * margin,
      h: area.h * frame.view.scale + 2 * margin,
    });
  }

  #paint({ view, index, emphases, remains, lookOf }: RestingFrame, area: Rect, isAll = false): void {
    const context = this.#context;
    const ratio = devicePixelRatio;
    context.save();
    // On whole device pixels, or the patch would leave a seam.
    const pixels = [
      Math.floor(area.x * ratio),
      Math.floor(area.y * ratio),
      Math.ceil(area.w * ratio),
      Math.ceil(area.h * ratio),
    ] as const;
    context.beginPath();
    context.rect(...pixels);
    context.clip();
    context.clearRect(...pixels);
    context.scale(ratio, ratio);
    context.lineJoin = 'bevel';

    const corner = toImage(view, { x: area.x - MARGIN_PX, y: area.y - MARGIN_PX });
    const records = index.within({
      ...corner,
      w: (area.w + 2 * MARGIN_PX) / view.scale,
      h: (area.h + 2 * MARGIN_PX) / view.scale,
    });
    if (isAll) this.#isCrowded = records.length > MANY_SHAPES;
    for (const record of records) {
      if (emphases.has(record)) continue;
      const look = lookOf(record, undefined);
      this.#paintFigure(figureOf(record.shape, view, look), look, !this.#isCrowded);
    }
    // On top, and whether or not they are in the patch, since a handle may reach into it.
    for (const [record, emphasis] of emphases) {
      const look = lookOf(record, emphasis);
      const lines = remains?.map((path) => pathOnScreen(path, view)) ?? [];
      this.#paintFigure(
        emphasis === 'lifted'
          ? { areas: [], lines, dots: [], handles: [] }
          : figureOf(record.shape, view, look),
        look,
        true,
      );
    }
    context.restore();
  }

  #paintFigure({ areas, lines, dots, handles }: Figure, look: Look, isCased: boolean): void {
    const context = this.#context;
    const paint = (how: 'fill' | 'stroke', color: string, alpha: number, width = 1): void => {
      context.globalAlpha = alpha;
      context[`${how}Style`] = color;
      context.lineWidth = width;
      if (how === 'fill') context.fill('evenodd');
      else context.stroke();
    };
    const circle = (x: number, y: number, radius: number): void => {
      context.beginPath();
      context.arc(x, y, radius, 0, 2 * Math.PI);
    };
    context.beginPath();
    for (const rings of areas) for (const ring of rings) trace(context, ring, true);
    if (look.fill > 0 && areas.length > 0) paint('fill', look.color, look.fill);
    for (const line of lines) trace(context, line, false);
    if (look.isDashed) context.setLineDash([6, 4]);
    if (isCased) paint('stroke', CASING.color, CASING.alpha, look.width + CASING.extraWidth);
    paint('stroke', look.color, 1, look.width);
    if (look.isDashed) context.setLineDash([]);
    for (const { x, y, isHollow } of dots) {
      circle(x, y, DOT_RADIUS + look.width - 2);
      paint('fill', isHollow ? CASING.color : look.color, isHollow ? 0.5 : 1);
      paint('stroke', isHollow ? look.color : '#ffffff', 1, 1.5);
    }
    for (const { x, y } of handles) {
      if (x < -MARGIN_PX || y < -MARGIN_PX || x > this.canvas.width || y > this.canvas.height) continue;
      circle(x, y, HANDLE_RADIUS);
      paint('fill', '#ffffff', 1);
      paint('stroke', '#202020', 1);
    }
  }
}
