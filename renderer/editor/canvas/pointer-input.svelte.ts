import { centreOf, distance, rectBetween } from '../../../shared/geometry/point.ts';
import type { Point } from '../../../shared/geometry/point.ts';
import type { Editor } from '../editor.svelte.ts';
import { placeOf, scrollOf, useSpace, zoomFactorOf } from '../input.svelte.ts';
import { toImage } from '../view.ts';

const [MIDDLE_BUTTON, RIGHT_BUTTON, PEN_ERASER] = [1, 2, 5];
/** How long after a sideways scroll, which no mouse wheel makes, scrolling still counts as a trackpad's. */
const TRACKPAD_MS = 400;
/** A touch this soon after the pen was near is the hand that holds it. */
const PALM_MS = 1000;

type OnStage<E> = E & { currentTarget: HTMLElement };

/** Turns the stage's mouse, pen, touch and trackpad events into camera moves and tool events. */
export class PointerInput {
  readonly space = useSpace(() => this.#editor.camera.pointer !== undefined);
  isPanning = $state(false);
  readonly #editor: Editor;
  #fingers: { id: number; at: Point }[] = [];
  #trackpadUntil = 0;
  #palmUntil = 0;

  constructor(editor: Editor) {
    this.#editor = editor;
  }

  readonly down = (event: OnStage<PointerEvent>): void => {
    if (this.#isPalm(event)) return;
    // Keys belong to the editor again, and not to whichever button was clicked last.
    event.currentTarget.focus({ preventScroll: true });
    event.currentTarget.setPointerCapture(event.pointerId);
    if (event.pointerType === 'touch') this.#fingers.push({ id: event.pointerId, at: placeOf(event) });
    // A second finger makes a pinch, so what the first one's touch began is taken back, and no more.
    if (this.#fingers.length === 2) this.#editor.send({ type: 'step-back' });
    if (this.#fingers.length > 1) return;
    const at = this.#track(event, event.currentTarget);
    this.isPanning = event.button === MIDDLE_BUTTON || this.space.isDown;
    if (this.isPanning) return event.preventDefault();
    const alternate = event.altKey || event.button === RIGHT_BUTTON || event.button === PEN_ERASER;
    this.#editor.send({ type: 'down', at, alternate, shift: event.shiftKey });
  };

  readonly move = (event: OnStage<PointerEvent>): void => {
    if (this.#isPalm(event)) return;
    if (this.#fingers.length > 1) return this.#pinch(event);
    const { camera, sketch } = this.#editor;
    const before = camera.pointer;
    // A stroke wants every position that the pen reported, not one for each frame.
    const between = sketch.stroke ? event.getCoalescedEvents().slice(0, -1) : [];
    for (const each of [...between, event]) {
      const at = this.#track(each, event.currentTarget);
      if (!this.isPanning) this.#editor.send({ type: 'move', at });
    }
    if (this.isPanning && before && camera.pointer)
      camera.pan({ x: camera.pointer.x - before.x, y: camera.pointer.y - before.y });
  };

  readonly up = (event: OnStage<PointerEvent>): void => {
    const wasPinching = this.#fingers.length > 1;
    this.#fingers = this.#fingers.filter(({ id }) => id !== event.pointerId);
    if (this.#isPalm(event) || wasPinching) return;
    if (!this.isPanning) this.#editor.send({ type: 'up', at: this.#track(event, event.currentTarget) });
    this.isPanning = false;
  };

  readonly leave = (): void => {
    this.#editor.camera.pointer = undefined;
    if (!this.#editor.isMidGesture) this.#editor.send({ type: 'interrupt' });
  };

  readonly interrupt = (): void => {
    this.isPanning = false;
    this.#fingers = [];
    this.#editor.send({ type: 'interrupt' });
  };

  readonly wheel = (event: OnStage<WheelEvent>): void => {
    event.preventDefault();
    this.#track(event, event.currentTarget);
    const { x: across, y: down } = scrollOf(event);
    const { camera } = this.#editor;
    if (across !== 0) this.#trackpadUntil = Infinity;
    if (event.timeStamp < this.#trackpadUntil && !event.ctrlKey) {
      this.#trackpadUntil = event.timeStamp + TRACKPAD_MS;
      return camera.pan({ x: -across, y: -down });
    }
    camera.zoom(zoomFactorOf(event));
  };

  #isPalm({ pointerType, timeStamp }: PointerEvent): boolean {
    if (pointerType === 'pen') this.#palmUntil = timeStamp + PALM_MS;
    return pointerType === 'touch' && timeStamp < this.#palmUntil;
  }

  #pinch(event: OnStage<PointerEvent>): void {
    const [a, b] = this.#fingers;
    const finger = this.#fingers.find(({ id }) => id === event.pointerId);
    if (!a || !b || !finger) return;
    const [middle, spread] = [centreOf(rectBetween(a.at, b.at)), distance(a.at, b.at)];
    finger.at = placeOf(event);
    const { camera } = this.#editor;
    const now = (camera.pointer = centreOf(rectBetween(a.at, b.at)));
    camera.pan({ x: now.x - middle.x, y: now.y - middle.y });
    camera.zoom(distance(a.at, b.at) / (spread || 1));
  }

  /** Notes where the pointer is, and gives that place in the image. */
  #track(event: MouseEvent, stage: HTMLElement): Point {
    const { camera } = this.#editor;
    return toImage(camera.view, (camera.pointer = placeOf(event, stage)));
  }
}
