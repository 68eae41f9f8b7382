import type { Path } from '../../../shared/geometry/path.ts';
import { clamp, distance, round } from '../../../shared/geometry/point.ts';
import type { Point, Rect } from '../../../shared/geometry/point.ts';
import type { Size, SkeletonTemplate } from '../../../shared/model/dataset.ts';
import type { Stroke } from '../../../shared/segment/prompt.ts';
import type { Answer, Question } from '../../../shared/segment/solver.ts';
import type { Shape } from '../../../shared/shapes/index.ts';
import type { Shaped } from '../picking.ts';

export interface PointerEventData {
  /** In image pixels. */
  at: Point;
  /** The right button, Alt, or a pen's eraser. */
  alternate?: boolean;
  shift?: boolean;
}

export interface ModelQuestion {
  about: 'model';
  model: string;
  points: (Point & { isInside: boolean })[];
  box?: Rect;
}

/** What a tool wants worked out from the image's pixels. */
export type Ask = Question | ModelQuestion;

export type ToolEvent =
  | ({ type: 'down' | 'move' | 'up' } & PointerEventData)
  | { type: 'double-click' | 'finish' | 'step-back' | 'skip' | 'cancel' }
  /** The pointer was taken away, as when the window loses the focus. Only a drag ends. */
  | { type: 'interrupt' }
  /** To a question that the tool once had, perhaps on another image. It is the very object that was asked. */
  | { type: 'answer'; question: Ask; answer?: Answer; problem?: string }
  /** The options have changed, or a failure is to be tried again. */
  | { type: 'ask-again' }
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
  /** What the first drag of click to segment draws. */
  startsWith: 'box' | 'strokes';
  /** A Segment Anything model's name. */
  outlineModel: string | undefined;
  wandTolerance: number;
  keepsAs: 'mask' | 'polygon';
}

/** All that a tool may know and do. Tools run without a canvas. */
export interface ToolContext {
  /** What to call the item: an image, a video and so on. */
  readonly noun: string;
  readonly imageSize: Size;
  /** Screen pixels per image pixel. */
  readonly zoom: number;
  readonly options: ToolOptions;
  readonly label: { id: number };
  /** The current label's. */
  readonly template: SkeletonTemplate | undefined;
  readonly selection: readonly Shaped[];
  /** The shapes at a point that are not locked, the likeliest first. */
  pick(at: Point, reach: number): Shaped[];
  /** The shapes whose bounds meet an area, locked ones too. */
  within(area: Rect): Shaped[];
  select(ids: readonly number[]): void;
  /** With the current label, unless another is named. */
  add(shape: Shape, labelId?: number): void;
  /** One step of undo. A change without a shape deletes. */
  reshape(title: string, changes: readonly { id: number; shape: Shape | undefined }[]): void;
  relate(from: Shaped, to: Shaped): void;
  /** Asks for a comment on a spot. */
  pin(at: Point): void;
  explain(message: string): void;
  /** For what went wrong, which stays on show longer. */
  complain(message: string): void;
}

/** What a tool shows while it works. None of it is stored. */
export interface Sketch {
  /** Shapes in the making, or how existing ones would become, with the id that each stands in for. */
  shapes?: readonly { shape: Shape; id?: number }[];
  /** Annotations that leave the resting picture, and what of them stays put. Neither changes during a drag. */
  lifted?: { ids: readonly number[]; remains?: readonly Path[] };
  stroke?: { points: readonly Point[]; width: number; erases: boolean };
  marquee?: Rect;
  /** What the user has said is inside and outside of an object. */
  marks?: { strokes: readonly Stroke[]; box?: Rect };
  /** Of the region that is worked out from those. */
  progress?: 'working' | 'failed' | 'ready';
  /** The points that were clicked, among others that were found. */
  anchors?: readonly Point[];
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
  /** What it is waiting for. The same object, for as long as it is the same question. */
  question?(state: State): Ask | undefined;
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
