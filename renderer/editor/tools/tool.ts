import { clamp, distance, round } from '../../../shared/geometry/point.ts';
import type { Point } from '../../../shared/geometry/point.ts';
import type { Size } from '../../../shared/model/dataset.ts';
import type { Shape } from '../../../shared/shapes/index.ts';
import type { Shaped } from '../picking.ts';

/** Positions are in image pixels. */
export type ToolEvent =
  | { type: 'move' | 'up'; at: Point }
  /** `alternate` is a right-click or an Alt+click. */
  | { type: 'down'; at: Point; alternate?: boolean }
  | { type: 'double-click' | 'finish' | 'step-back' | 'cancel' }
  /** The pointer was taken away, as when the window loses the focus. Only a drag ends. */
  | { type: 'interrupt' }
  /** Another tool or image is next. What is complete enough is kept. */
  | { type: 'leave' };

/** All that a tool may know and do. Tools run without a canvas. */
export interface ToolContext {
  readonly imageSize: Size;
  /** Screen pixels per image pixel. */
  readonly zoom: number;
  readonly selected: Shaped | undefined;
  pick(at: Point, reach: number): Shaped | undefined;
  select(id: number | undefined): void;
  add(shape: Shape): void;
  reshape(id: number, shape: Shape, title: string): void;
  /** Moves the image by a distance in its own pixels. */
  pan(by: Point): void;
  explain(message: string): void;
}

/** What a tool shows while it works. None of it is stored. */
export interface Sketch {
  /** A shape in the making, or how an existing one would become. */
  shape?: Shape;
  /** The annotation that `shape` stands in for. */
  replaces?: number;
  /** The annotation under the pointer. */
  hoverId?: number;
  /** Whether to mark the handles of the sketched, selected or hovered shape. */
  showsHandles?: boolean;
  /** The one handle that a press would take. */
  hotHandle?: Point;
  crosshair?: boolean;
  cursor: string;
}

export interface Tool<State extends { name: string }> {
  /** Named `idle`. In any other state a gesture is under way. */
  initial: State;
  step(state: State, event: ToolEvent, editor: ToolContext): State;
  sketch(state: State): Sketch;
  /** For the status line: what to do next, and with which keys. */
  hint(state: State): string;
}

/** In screen pixels: how far a press must move to be a drag, and how near counts as on something. */
export const DRAG_START_PX = 3;
export const REACH_PX = 7;

export const screenDistance = (a: Point, b: Point, { zoom }: ToolContext): number => distance(a, b) * zoom;

/** Within the image, to a hundredth of a pixel. */
export const onImage = ({ x, y }: Point, { imageSize }: ToolContext): Point => ({
  x: round(clamp(x, 0, imageSize.width), 2),
  y: round(clamp(y, 0, imageSize.height), 2),
});
