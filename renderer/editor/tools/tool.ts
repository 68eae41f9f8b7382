import type { Path } from '../../../shared/geometry/path.ts';
import { clamp, distance, round } from '../../../shared/geometry/point.ts';
import type { Point, Rect } from '../../../shared/geometry/point.ts';
import type { Size, SkeletonTemplate } from '../../../shared/model/dataset.ts';
import type { Shape } from '../../../shared/shapes/index.ts';
import type { Shaped } from '../picking.ts';

export interface PointerEventData {
  /** In image pixels. */
  at: Point;
  /** The right button, Alt, or a pen's eraser. */
  alternate?: boolean;
  shift?: boolean;
}

export type ToolEvent =
  | ({ type: 'down' | 'move' | 'up' } & PointerEventData)
  | { type: 'double-click' | 'finish' | 'step-back' | 'skip' | 'cancel' }
  /** The pointer was taken away, as when the window loses the focus. Only a drag ends. */
  | { type: 'interrupt' }
  /** Another tool or image is next. What is complete enough is kept. */
  | { type: 'leave' };

export type PolygonMode = 'polygon' | 'mask' | 'add' | 'subtract';

export interface ToolOptions {
  /** A diameter in image pixels. */
  brushSize: number;
  /** Painting leaves other objects' pixels alone. */
  protects: boolean;
  snaps: boolean;
  polygonMode: PolygonMode;
}

/** All that a tool may know and do. Tools run without a canvas. */
export interface ToolContext {
  readonly imageSize: Size;
  /** Screen pixels per image pixel. */
  readonly zoom: number;
  readonly options: ToolOptions;
  /** The current label's. */
  readonly template: SkeletonTemplate | undefined;
  readonly selection: readonly Shaped[];
  /** The shapes at a point that are not locked, the likeliest first. */
  pick(at: Point, reach: number): Shaped[];
  /** The shapes whose bounds meet an area, locked ones too. */
  within(area: Rect): Shaped[];
  select(ids: readonly number[]): void;
  add(shape: Shape): void;
  /** One step of undo. A change without a shape deletes. */
  reshape(title: string, changes: readonly { id: number; shape: Shape | undefined }[]): void;
  relate(from: Shaped, to: Shaped): void;
  /** Asks for a comment on a spot. */
  pin(at: Point): void;
  explain(message: string): void;
}

/** What a tool shows while it works. None of it is stored. */
export interface Sketch {
  /** Shapes in the making, or how existing ones would become, with the id that each stands in for. */
  shapes?: readonly { shape: Shape; id?: number }[];
  /** Annotations that leave the resting picture, and what of them stays put. Neither changes during a drag. */
  lifted?: { ids: readonly number[]; remains?: readonly Path[] };
  stroke?: { points: readonly Point[]; width: number; erases: boolean };
  marquee?: Rect;
  /** The annotation under the pointer. */
  hoverId?: number;
  /** Whether to mark the handles of the sketch or the selection. */
  showsHandles?: boolean;
  /** The one handle that a press would take, or the vertex that a click would snap to. */
  hotHandle?: Point;
  guide?: 'crosshair' | 'brush';
  cursor: string;
}

export interface Tool<State extends { name: string }> {
  /** Named `idle`. In any other state a gesture is under way. */
  initial: State;
  step(state: State, event: ToolEvent, editor: ToolContext): State;
  sketch(state: State, editor: ToolContext): Sketch;
  /** For the status line: what to do next. `{command.id}` stands for that command's key. */
  hint(state: State, editor: ToolContext): string;
}

/** In screen pixels: how far a press must move to be a drag, and how near counts as on something. */
export const DRAG_START_PX = 3;
export const REACH_PX = 7;
/** How far the handle that turns a shape stands from it. */
export const LEVER_PX = 24;

export const AIMING = { guide: 'crosshair', cursor: 'crosshair' } as const;

export const screenDistance = (a: Point, b: Point, { zoom }: ToolContext): number => distance(a, b) * zoom;

/** Within the image, to a hundredth of a pixel. */
export const onImage = ({ x, y }: Point, { imageSize }: ToolContext): Point => ({
  x: round(clamp(x, 0, imageSize.width), 2),
  y: round(clamp(y, 0, imageSize.height), 2),
});
