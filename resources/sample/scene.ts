import { boundsOfPaths, pathOf } from '../../shared/geometry/path.ts';
import { rotate, round } from '../../shared/geometry/point.ts';
import type { Point, Rect } from '../../shared/geometry/point.ts';
import type { Size } from '../../shared/model/dataset.ts';
import { polygonOf } from '../../shared/shapes/polygon.ts';
import { FRUIT, type FruitName } from './fruit/index.ts';
import { leaf } from './fruit/parts.ts';
import { Layout } from './layout.ts';
import { moved, ORIGIN, polar, scaled, simplified } from './outline.ts';
import { times, type Random } from './random.ts';
import type { Recipe } from './recipes.ts';
import { shadow, type Drawing, type Studio } from './studio.ts';
import { Defs, posed, tag } from './svg.ts';
import { boxOf, type SampleObject } from './types.ts';

export interface Scene extends Size {
  /** What goes inside the `<svg>` element. */
  picture: string;
  truth: SampleObject[];
  /** Loose leaves: not to be labelled, but apt to fool a model. */
  decoys: Rect[];
}

interface Placed extends Drawing {
  shadow: string;
}

export function composeScene({ size, surface, prop, fruit }: Recipe, random: Random): Scene {
  const studio: Studio = { random, defs: new Defs(), light: random.between(-155, -95) };
  const table = surface(studio, size);

  // A prop sits off centre, to leave room beside it.
  const aside = 0.5 + (prop ? random.pick([-1, 1]) * random.between(0.1, 0.17) : random.spread(0.1));
  const across = 0.5 + random.spread(0.1);
  const [along, down] = size.height > size.width ? [across, aside] : [aside, across];
  const focus = { x: Math.round(size.width * along), y: Math.round(size.height * down) };
  const turn = (size.height > size.width ? 90 : 0) + (aside < 0.5 ? 0 : 180) + random.between(-24, 24);
  const served = prop?.({ ...studio, light: studio.light - turn }, random.between(620, 690));
  const edge = served?.outline.map((point) => moved(rotate(point, ORIGIN, turn), focus)) ?? [];

  const layout = new Layout(random, size, focus, edge);
  const zoom = prop ? random.between(0.8, 0.87) : 1.36 - fruit.length * 0.055;
  const laid = fruit.flatMap((name, index) => {
    const scale = zoom * FRUIT[name].scale * random.between(0.93, 1.05);
    const placed = lay(studio, layout, FRUIT[name].draw, scale, FRUIT[name].height, index >= (prop ? 4 : 2));
    return placed ? [{ name, ...placed }] : [];
  });
  const leaves = times(
    random.between(1, 2.6),
    () => lay(studio, layout, leaf, zoom * 0.8, 7, true) ?? [],
  ).flat();

  const things = [...leaves, ...laid];
  const layers = [
    table,
    served ? posed(focus, turn, 1, served.svg) : '',
    ...things.map((thing) => thing.shadow),
    ...things.map((thing) => thing.svg),
    daylight(studio, size),
  ];
  return {
    ...size,
    picture: tag('defs', {}, studio.defs.markup) + layers.join(''),
    truth: laid.map(({ name, outline }) => labelled(name, outline)),
    decoys: leaves.map(({ outline }) => boundsOfPaths([pathOf(outline)])),
  };
}

/** Draws a thing and finds it a place, turning it and trying a smaller one when the table is crowded. */
function lay(
  studio: Studio,
  layout: Layout,
  draw: (studio: Studio) => Drawing,
  fullScale: number,
  height: number,
  stray: boolean,
): Placed | undefined {
  for (let attempt = 0; attempt < 8; attempt++) {
    const [turn, scale] = [Math.round(studio.random.between(0, 360)), fullScale * (1 - attempt * 0.02)];
    const { outline, tips = [], svg } = draw({ ...studio, light: studio.light - turn });
    const pose = (point: Point): Point => scaled(rotate(point, ORIGIN, turn), scale);
    const turned = outline.map(pose);
    const at = layout.place(turned, tips.map(pose), stray);
    if (!at) continue;
    const placed = turned.map((point) => moved(point, at));
    return {
      outline: placed,
      svg: posed(at, turn, scale, svg),
      shadow: shadow(studio, placed, height * scale),
    };
  }
  return undefined;
}

/** Warm on the side of the window and dimmer across the table, which ties the layers together. */
function daylight({ defs, light }: Studio, { width, height }: Size): string {
  const centre = { x: width / 2, y: height / 2 };
  const paint = defs.linear(polar(560, light, centre), polar(-560, light, centre), [
    [0, '#fff3dc', 0.14],
    [0.45, '#fff3dc', 0],
    [0.45, '#161226', 0],
    [1, '#161226', 0.2],
  ]);
  return tag('rect', { width, height, fill: paint });
}

function labelled(label: FruitName, outline: readonly Point[]): SampleObject {
  const { vertices } = FRUIT[label];
  if (!vertices) return { label, shape: boxOf(boundsOfPaths([pathOf(outline)])) };
  return { label, shape: polygonOf(pathOf(simplified(outline, vertices)).map((value) => round(value, 2))) };
}
