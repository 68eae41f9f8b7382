// Follows a box from frame to frame, by normalised cross-correlation with a template that slowly changes.
import { centreOf, clamp, round, sharedArea } from '../geometry/point.ts';
import type { Point, Rect } from '../geometry/point.ts';
import type { Pixels } from './grid.ts';

export interface Tracker {
  /** The box in the next frame, or undefined if the object is not to be seen. A later frame may find it again. */
  next(pixels: Pixels): Rect | undefined;
}

/** The template's cells along a side, and how many cells each way are searched. */
const [CELLS, SEARCH] = [20, 20];
/** The template takes in a rim around the box, or a plain object would have nothing to match. */
const WITH_RIM = 1.2;
const SCALE_STEP = 1.025;
const LEARNING_RATE = 0.08;
/** The object is lost below this likeness, or below this share of its recent likeness. */
const [LEAST_LIKENESS, LEAST_SHARE] = [0.45, 0.7];

interface Pose extends Point {
  scale: number;
}

/** The mean colours of a block of cells about a point. Beyond the frame, its edge goes on. */
function sample(pixels: Pixels, centre: Point, cell: Point, columns: number, rows: number): Float32Array {
  const { data, width, height } = pixels;
  const result = new Float32Array(3 * columns * rows);
  const taps = clamp(Math.round(Math.max(cell.x, cell.y)), 1, 4);
  for (let j = 0; j < rows * taps; j++) {
    const y = clamp(centre.y + ((j + 0.5) / taps - rows / 2) * cell.y - 0.5, 0, height - 1);
    const [above, below, down] = [Math.floor(y) * width, Math.ceil(y) * width, y - Math.floor(y)];
    for (let i = 0; i < columns * taps; i++) {
      const x = clamp(centre.x + ((i + 0.5) / taps - columns / 2) * cell.x - 0.5, 0, width - 1);
      const left = Math.floor(x);
      const right = Math.ceil(x);
      const to = 3 * (Math.floor(j / taps) * columns + Math.floor(i / taps));
      for (let channel = 0; channel < 3; channel++) {
        const a = data[4 * (above + left) + channel] ?? 0;
        const b = data[4 * (below + left) + channel] ?? 0;
        const top = a + ((data[4 * (above + right) + channel] ?? 0) - a) * (x - left);
        const bottom = b + ((data[4 * (below + right) + channel] ?? 0) - b) * (x - left);
        result[to + channel] = (result[to + channel] ?? 0) + (top + (bottom - top) * down) / (taps * taps);
      }
    }
  }
  return result;
}

/**
 * Compares a template with the part of a block that starts at a cell. The correlation is marked down for a very
 * different contrast or colour, since on its own it takes any faint blotch for a bold object of that outline.
 */
function matcher(
  template: Float32Array,
  columns: number,
): (block: Float32Array, wide: number, at: number) => number {
  const count = template.length / 3;
  const means = [0, 1, 2].map(
    (channel) => template.reduce((sum, value, i) => (i % 3 === channel ? sum + value : sum), 0) / count,
  );
  const centred = template.map((value, i) => value - (means[i % 3] ?? 0));
  const energy = centred.reduce((sum, value) => sum + value * value, 0);
  return (block, wide, at) => {
    let product = 0;
    let spread = 0;
    let shift = 0;
    for (let channel = 0; channel < 3; channel++) {
      let sum = 0;
      for (let i = channel, row = 3 * at + channel; i < centred.length; row += 3 * wide) {
        for (let j = row; j < row + 3 * columns; j += 3, i += 3) {
          const value = block[j] ?? 0;
          sum += value;
          spread += value * value;
          product += value * (centred[i] ?? 0);
        }
      }
      spread -= (sum * sum) / count;
      shift += (sum / count - (means[channel] ?? 0)) ** 2;
    }
    const both = Math.sqrt(energy * Math.max(0, spread));
    if (both < count) return 0;
    return (product / both) * Math.sqrt((2 * both) / (energy + spread)) * Math.exp(-shift / 60_000);
  };
}

/** Boxes are in the pixels given, and all frames must be of one size. A box may overhang the frame by half. */
export function startTracking(first: Pixels, box: Rect): Tracker {
  if (!(box.w > 0 && box.h > 0)) return { next: () => undefined };
  const cellsFor = (side: number): number => clamp(Math.round(side * WITH_RIM), 4, CELLS);
  const [columns, rows] = [cellsFor(box.w), cellsFor(box.h)];
  const cellAt = (scale: number): Point => ({
    x: (box.w * WITH_RIM * scale) / columns,
    y: (box.h * WITH_RIM * scale) / rows,
  });
  const view = (pixels: Pixels, at: Pose, border = 0): Float32Array =>
    sample(pixels, at, cellAt(at.scale), columns + 2 * border, rows + 2 * border);

  let pose: Pose = { ...centreOf(box), scale: 1 };
  let speed: Point = { x: 0, y: 0 };
  let template = view(first, pose);
  let usualLikeness = 0.9;
  // The first look counts too, which stops the template from sliding off the object as it learns.
  const likeFirst = matcher(template, columns);

  /** To the nearest cell. Of two equal matches, the one nearer to where the object was heading wins. */
  function search(pixels: Pixels, like: typeof likeFirst): Pose {
    const expected = { ...pose, x: pose.x + speed.x, y: pose.y + speed.y };
    const [block, wide, cell] = [view(pixels, expected, SEARCH), columns + 2 * SEARCH, cellAt(pose.scale)];
    let [best, most] = [expected, 0];
    for (let dy = -SEARCH; dy <= SEARCH; dy++) {
      for (let dx = -SEARCH; dx <= SEARCH; dx++) {
        const nearness = 1 - (0.15 * Math.hypot(dx, dy)) / SEARCH;
        const score = nearness * like(block, wide, (dy + SEARCH) * wide + dx + SEARCH);
        if (score > most)
          [best, most] = [{ ...expected, x: expected.x + dx * cell.x, y: expected.y + dy * cell.y }, score];
      }
    }
    return best;
  }

  /** Climbs to a fraction of a cell, and a little up or down in size. */
  function settle(start: Pose, score: (at: Pose) => number): Pose {
    let [best, most] = [start, score(start)];
    const cell = cellAt(start.scale);
    for (const step of [0.5, 0.25, 0.125]) {
      const moves = [1, -1].flatMap((sign) => [
        (at: Pose): Pose => ({ ...at, x: at.x + sign * step * cell.x }),
        (at: Pose): Pose => ({ ...at, y: at.y + sign * step * cell.y }),
        (at: Pose): Pose => ({ ...at, scale: at.scale * SCALE_STEP ** (2 * sign * step) }),
      ]);
      for (const move of moves) {
        const moved = move(best);
        const value = score(moved);
        if (value > most) [best, most] = [moved, value];
      }
    }
    return best;
  }

  return {
    next(pixels) {
      const like = matcher(template, columns);
      const found = settle(search(pixels, like), (at) => {
        const seen = view(pixels, at);
        return like(seen, columns, 0) + 0.5 * likeFirst(seen, columns, 0);
      });
      const seen = view(pixels, found);
      const likeness = like(seen, columns, 0);
      const [w, h] = [box.w * found.scale, box.h * found.scale];
      const [x, y] = [found.x - w / 2, found.y - h / 2];
      const inFrame = sharedArea({ x, y, w, h }, { x: 0, y: 0, w: pixels.width, h: pixels.height }) / (w * h);
      if (likeness < Math.max(LEAST_LIKENESS, LEAST_SHARE * usualLikeness) || inFrame < 0.5) return undefined;
      speed = { x: 0.7 * (found.x - pose.x), y: 0.7 * (found.y - pose.y) };
      pose = found;
      usualLikeness += 0.1 * (likeness - usualLikeness);
      template = template.map((value, i) => value + LEARNING_RATE * ((seen[i] ?? 0) - value));
      return { x: round(x, 2), y: round(y, 2), w: round(w, 2), h: round(h, 2) };
    },
  };
}
