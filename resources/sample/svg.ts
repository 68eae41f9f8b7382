// Softness comes from gradients and stacked layers, because filters are many times slower to render.
import { round } from '../../shared/geometry/point.ts';
import type { Point } from '../../shared/geometry/point.ts';
import type { Size } from '../../shared/model/dataset.ts';
import { times } from './random.ts';

type Attributes = Record<string, string | number>;

export type Stop = readonly [offset: number, color: string, opacity?: number];

export function tag(name: string, attributes: Attributes, ...children: string[]): string {
  const pairs = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === 'number' ? round(value, 3) : value}"`,
  );
  return `<${name}${pairs.join('')}>${children.join('')}</${name}>`;
}

export const svgDocument = ({ width, height }: Size, content: string): string =>
  tag(
    'svg',
    { xmlns: 'http://www.w3.org/2000/svg', width, height, viewBox: `0 0 ${width} ${height}` },
    content,
  );

export const xy = ({ x, y }: Point): string => `${round(x, 1)} ${round(y, 1)}`;

export const ring = (points: readonly Point[]): string => `M${points.map(xy).join(' ')}Z`;

export const line = (points: readonly Point[]): string => `M${points.map(xy).join(' ')}`;

/** Stroke it: one path for all the dots is far cheaper than a circle for each. */
export const dots = (points: readonly Point[]): string => points.map((point) => `M${xy(point)}h.1`).join('');

export const fill = (d: string, paint: string, opacity = 1): string =>
  tag('path', { d, fill: paint, 'fill-opacity': opacity });

export const stroke = (d: string, paint: string, width: number, opacity = 1): string =>
  tag('path', {
    d,
    fill: 'none',
    stroke: paint,
    'stroke-width': width,
    'stroke-opacity': opacity,
    'stroke-linecap': 'round',
    'stroke-linejoin': 'round',
  });

/** A stroke that fades from `opacity` along its middle to nothing at `width`. */
export const softStroke = (d: string, color: string, width: number, opacity: number, layers = 8): string =>
  times(layers, (index) => stroke(d, color, (width * (index + 1)) / layers, opacity / layers)).join('');

export const posed = (at: Point, degrees: number, scale: number, ...children: string[]): string =>
  tag(
    'g',
    { transform: `translate(${xy(at)}) rotate(${round(degrees, 2)}) scale(${round(scale, 4)})` },
    ...children,
  );

/** Collects what an image refers to by id. Each method gives the reference. */
export class Defs {
  readonly #ids = new Map<string, string>();
  markup = '';

  add(name: string, attributes: Attributes, ...children: string[]): string {
    const key = tag(name, attributes, ...children);
    const id = this.#ids.get(key) ?? `d${this.#ids.size}`;
    if (!this.#ids.has(key)) this.markup += tag(name, { id, ...attributes }, ...children);
    this.#ids.set(key, id);
    return `url(#${id})`;
  }

  radial({ x, y }: Point, r: number, stops: readonly Stop[], focus: Point = { x, y }): string {
    return this.#gradient('radialGradient', { cx: x, cy: y, r, fx: focus.x, fy: focus.y }, stops);
  }

  linear(from: Point, to: Point, stops: readonly Stop[]): string {
    return this.#gradient('linearGradient', { x1: from.x, y1: from.y, x2: to.x, y2: to.y }, stops);
  }

  clipped(d: string, ...children: string[]): string {
    return tag('g', { 'clip-path': this.add('clipPath', {}, tag('path', { d })) }, ...children);
  }

  /** An ellipse that fades out towards its edge: a highlight, a blush or a patch of shade. */
  glow(at: Point, rx: number, ry: number, degrees: number, color: string, opacity: number): string {
    const paint = this.radial({ x: 0, y: 0 }, 1, fading(color, opacity));
    const transform = `translate(${xy(at)}) rotate(${round(degrees, 1)}) scale(${xy({ x: rx, y: ry })})`;
    return tag('circle', { r: 1, fill: paint, transform });
  }

  #gradient(name: string, geometry: Attributes, stops: readonly Stop[]): string {
    const children = stops.map(([offset, color, opacity = 1]) =>
      tag('stop', { offset, 'stop-color': color, 'stop-opacity': opacity }),
    );
    return this.add(name, { gradientUnits: 'userSpaceOnUse', ...geometry }, ...children);
  }
}

export const fading = (color: string, opacity: number): Stop[] =>
  [1, 0.9, 0.65, 0.35, 0.1, 0].map((share, index) => [index / 5, color, opacity * share]);
