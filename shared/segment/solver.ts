// The questions that the editor's tools put about one picture, and their answers. Both cross to a worker.
import type { Point } from '../geometry/point.ts';
import { unite, without } from '../geometry/runs.ts';
import { boundsOf, partsOf } from '../shapes/index.ts';
import type { Mask } from '../shapes/mask.ts';
import type { Polygon } from '../shapes/polygon.ts';
import { simplifyPolygon } from '../shapes/regions.ts';
import { grabCut } from './grabcut.ts';
import type { Photo } from './grid.ts';
import { followEdge } from './live-wire.ts';
import type { Prompt } from './prompt.ts';
import { wandRegion } from './wand.ts';

export interface WandClick {
  at: Point;
  tolerance: number;
  adds: boolean;
}

export type Question =
  | ({ about: 'object' } & Prompt)
  | { about: 'colour'; clicks: readonly WandClick[] }
  | { about: 'edge'; from: Point; to: Point }
  /** One that a model made, which only lacks its polygon. */
  | { about: 'mask'; mask: Mask };

/** The same area in both of the forms that it can be kept in. */
export interface Region {
  mask: Mask;
  polygon: Polygon;
}

export type Answer = Region | { edge: Point[] };

/** A large object's polygon may stray further, or it would have too many vertices to edit. */
const STRAY_PER_SIDE = 1 / 600;

function regionOf(mask: Mask): Region {
  const parts = partsOf(mask);
  const { w, h } = boundsOf(mask);
  const tolerance = Math.max(1, Math.max(w, h) * STRAY_PER_SIDE);
  return { mask, polygon: simplifyPolygon({ kind: 'polygon', parts }, tolerance) };
}

export class Solver {
  /** Undefined until there is one. */
  #photo: Photo | undefined;
  /** The regions of the wand's last clicks, since the next question repeats them. */
  #floods = new Map<string, Mask>();

  look(photo: Photo | undefined): void {
    this.#photo = photo;
    this.#floods.clear();
  }

  answer(question: Question): Answer {
    if (question.about === 'mask') return regionOf(question.mask);
    const photo = this.#photo;
    if (!photo) throw new Error('The pixels of this image could not be read.');
    if (question.about === 'edge') return { edge: followEdge(photo, question.from, question.to) };
    return regionOf(
      question.about === 'object' ? grabCut(photo, question) : this.#wand(photo, question.clicks),
    );
  }

  #wand(photo: Photo, clicks: readonly WandClick[]): Mask {
    const earlier = this.#floods;
    this.#floods = new Map();
    const { width, height } = photo.size;
    let mask: Mask = { kind: 'mask', width, height, runs: [width * height] };
    for (const { at, tolerance, adds } of clicks) {
      const key = `${at.x} ${at.y} ${tolerance}`;
      const region = earlier.get(key) ?? wandRegion(photo, at, tolerance);
      this.#floods.set(key, region);
      mask = { ...(adds ? unite : without)(mask, [region]), kind: 'mask' };
    }
    return mask;
  }
}
