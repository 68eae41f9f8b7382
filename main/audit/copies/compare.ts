// Decides whether one picture is a window of another, once their hashes have suggested it.
import { Grid, WHOLE } from '../../media/looks/grid.ts';
import type { Window } from '../../media/looks/grid.ts';
import { COLOUR_SIDE, GREY_SIDE } from '../../media/looks/look.ts';
import type { Likeness } from '../../media/looks/look.ts';

const ROUGH_SIDE = 12;
const FINE_SIDE = 24;
/** The least correlation: at a glance, and then of detail once aligned. Each stage costs some ten times the one before. */
const LEAST = { glance: 0.65, rough: 0.8, fine: 0.87 };
/** The largest local difference: in brightness, against the picture's contrast, and in levels of colour. */
const MOST = { blemish: 0.55, tint: 24, tintIfUncropped: 14 };
/** Brightening burns out highlights and their colour, so a copy may then differ this much more. */
const BRIGHTENED = { byLevels: 12, allowance: 1.6 };
const TONE_STEPS = 8;

function moments(cells: Float32Array): { mean: number; deviation: number } {
  let [sum, squares] = [0, 0];
  for (let i = 0; i < cells.length; i++) {
    sum += cells[i] as number;
    squares += (cells[i] as number) ** 2;
  }
  const mean = sum / cells.length;
  return { mean, deviation: Math.sqrt(Math.max(1e-9, squares / cells.length - mean * mean)) };
}

function correlation(a: Float32Array, b: Float32Array): number {
  const [one, other] = [moments(a), moments(b)];
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += (a[i] as number) * (b[i] as number);
  return (sum / a.length - one.mean * other.mean) / (one.deviation * other.deviation);
}

/** How each cell differs from its neighbours, `step` cells away. This drops the lighting that look-alikes share. */
function detailOf(cells: Float32Array, side: number, step: number): Float32Array {
  const detail = new Float32Array((side - 2) ** 2);
  for (let y = 1, i = 0; y < side - 1; y++) {
    for (let at = y * side + 1, end = at + side - 2; at < end; at++)
      detail[i++] = 2 * (cells[at] as number) - (cells[at - step] as number) - (cells[at + step] as number);
  }
  return detail;
}

/** In the worse of the two directions: pages of text agree from line to line, but not along the lines. */
function detailMatch(a: Float32Array, b: Float32Array, side: number): number {
  const matches = [1, side].map((step) => {
    const [one, other] = [detailOf(a, side, step), detailOf(b, side, step)];
    return Math.max(moments(one).deviation, moments(other).deviation) < 0.5 ? 1 : correlation(one, other);
  });
  return Math.min(...matches);
}

/** Moves the window's edges, by ever smaller steps, for as long as the match improves. */
function align(whole: Grid, part: Float32Array, side: number, start: Window, steps: number[]): Window {
  let [window, match] = [start, correlation(whole.sample(side, start), part)];
  for (const step of steps) {
    for (let round = 0, hasMoved = true; hasMoved && round < 4; round++) {
      hasMoved = false;
      for (let move = 0; move < 8; move++) {
        const edge = (window[move >> 1] as number) + (move & 1 ? step : -step);
        const tried = window.with(move >> 1, Math.min(1, Math.max(0, edge))) as unknown as Window;
        const result =
          tried[move >> 1] === window[move >> 1] ? -1 : correlation(whole.sample(side, tried), part);
        if (result > match) [window, match, hasMoved] = [tried, result, true];
      }
    }
  }
  return window;
}

/** `from` with its tones bent to follow `to`, as a change of brightness or gamma would bend them. */
function retoned(from: Float32Array, to: Float32Array): Float32Array {
  const [sortedFrom, sortedTo] = [from.toSorted(), to.toSorted()];
  const knots = Array.from({ length: TONE_STEPS + 1 }, (_, i) =>
    Math.round((0.02 + (0.96 * i) / TONE_STEPS) * (from.length - 1)),
  );
  const slope = moments(to).deviation / moments(from).deviation;
  return from.map((level) => {
    const above = knots.findIndex((knot) => (sortedFrom[knot] as number) > level);
    const [low, high] = [knots[above < 0 ? TONE_STEPS : Math.max(0, above - 1)] as number, knots[above] ?? 0];
    const past = level - (sortedFrom[low] as number);
    if (above <= 0) return Math.min(255, Math.max(0, (sortedTo[low] as number) + past * slope));
    const rise =
      ((sortedTo[high] as number) - (sortedTo[low] as number)) /
      ((sortedFrom[high] as number) - (sortedFrom[low] as number));
    return (sortedTo[low] as number) + past * rise;
  });
}

/** The largest difference in any patch of four cells. The same backdrop with another object in it has a large one. */
function blemish(a: Float32Array, b: Float32Array, side: number): number {
  const gap = (at: number): number => Math.abs((a[at] as number) - (b[at] as number));
  let largest = 0;
  for (let at = 0; at < a.length - side; at++)
    if (at % side < side - 1)
      largest = Math.max(largest, gap(at) + gap(at + 1) + gap(at + side) + gap(at + side + 1));
  return largest / 4 / moments(b).deviation;
}

/** The largest local difference in colour that a change of saturation or white balance does not explain. */
function tint(whole: Int8Array, part: Int8Array, window: Window): number {
  const [a, b] = [[whole, window] as const, [part, WHOLE] as const].map(([colour, area]) =>
    [0, 1].flatMap((channel) => {
      const levels = Uint8Array.from(
        { length: COLOUR_SIDE ** 2 },
        (_, i) => (colour[2 * i + channel] as number) + 128,
      );
      const cells = new Grid(levels, COLOUR_SIDE, COLOUR_SIDE).sample(COLOUR_SIDE / 2, area);
      const { mean } = moments(cells);
      return [...cells].map((level) => level - mean);
    }),
  ) as [number[], number[]];
  const product = (x: number[], y: number[]): number =>
    x.reduce((sum, value, i) => sum + value * (y[i] as number), 0);
  const [strong, weak] = product(a, a) > product(b, b) ? [a, b] : [b, a];
  const scale = Math.max(0, product(a, b) / (product(strong, strong) || 1));
  return 2 * Math.max(...weak.map((value, i) => Math.abs(value - scale * (strong[i] as number))));
}

/** A picture, ready to be compared. */
export class Specimen {
  readonly grid: Grid;
  readonly colour: Int8Array;
  readonly rough: Float32Array;

  constructor({ grey, colour }: Likeness) {
    this.grid = new Grid(grey, GREY_SIDE, GREY_SIDE);
    this.colour = colour;
    this.rough = this.grid.sample(ROUGH_SIDE);
  }
}

export const mirrored = ([left, right, top, bottom]: Window, mirror: number): Window => [
  mirror & 1 ? right : left,
  mirror & 1 ? left : right,
  mirror & 2 ? bottom : top,
  mirror & 2 ? top : bottom,
];

/** A quick measure of how alike they are. Undefined if a closer look would be a waste. */
export function glance(whole: Specimen, part: Specimen, window: Window): number | undefined {
  const cells = whole.grid.sample(ROUGH_SIDE, window);
  const match = correlation(cells, part.rough);
  return match >= LEAST.glance ? match + detailMatch(cells, part.rough, ROUGH_SIDE) / 4 : undefined;
}

export function isWindowOf(whole: Specimen, part: Specimen, start: Window): boolean {
  const rough = align(whole.grid, part.rough, ROUGH_SIDE, start, [0.04, 0.015]);
  if (detailMatch(whole.grid.sample(ROUGH_SIDE, rough), part.rough, ROUGH_SIDE) < LEAST.rough) return false;
  const b = part.grid.sample(FINE_SIDE);
  const window = align(whole.grid, b, FINE_SIDE, rough, [0.008, 0.003]);
  const a = whole.grid.sample(FINE_SIDE, window);
  const allowance =
    Math.abs(moments(a).mean - moments(b).mean) > BRIGHTENED.byLevels ? BRIGHTENED.allowance : 1;
  const isCropped = window.some((edge) => edge > 0.02 && edge < 0.98);
  const mostTint = isCropped || allowance > 1 ? MOST.tint * allowance : MOST.tintIfUncropped;
  const agree = (one: Float32Array, other: Float32Array): boolean =>
    detailMatch(one, other, FINE_SIDE) >= LEAST.fine &&
    blemish(one, other, FINE_SIDE) <= MOST.blemish * allowance;
  return (
    (agree(retoned(a, b), b) || agree(retoned(b, a), a)) &&
    tint(whole.colour, part.colour, window) <= mostTint
  );
}
