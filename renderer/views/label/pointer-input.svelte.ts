import type { Point } from '../../../shared/geometry/point.ts';
import { isTyping } from '../../commands/keys.ts';
import type { Editor } from '../../editor/editor.svelte.ts';
import { toImage } from '../../editor/view.ts';
import { dialogs } from '../../state/dialogs.svelte.ts';

const [MIDDLE_BUTTON, RIGHT_BUTTON] = [1, 2];
const PIXELS_PER_LINE = 33;
/** Zoom for each pixel of wheel movement. A pinch reports much smaller movements. */
const ZOOM_RATE = { wheel: 0.0018, pinch: 0.01 };

type OnStage<E> = E & { currentTarget: HTMLElement };

/** Turns the stage's DOM events into camera moves and tool events. */
export class PointerInput {
  isSpaceDown = $state(false);
  isPanning = $state(false);
  readonly #editor: Editor;

  constructor(editor: Editor) {
    this.#editor = editor;
  }

  readonly down = (event: OnStage<PointerEvent>): void => {
    if (!event.isPrimary) return;
    // Keys belong to the editor again, and not to whichever button was clicked last.
    event.currentTarget.focus({ preventScroll: true });
    event.currentTarget.setPointerCapture(event.pointerId);
    const at = this.#track(event);
    this.isPanning = event.button === MIDDLE_BUTTON || this.isSpaceDown;
    if (this.isPanning) event.preventDefault();
    else this.#editor.send({ type: 'down', at, alternate: event.button === RIGHT_BUTTON || event.altKey });
  };

  readonly move = (event: OnStage<PointerEvent>): void => {
    if (!event.isPrimary) return;
    const { camera } = this.#editor;
    const before = camera.pointer;
    const at = this.#track(event);
    if (!this.isPanning) this.#editor.send({ type: 'move', at });
    else if (before && camera.pointer)
      camera.pan({ x: camera.pointer.x - before.x, y: camera.pointer.y - before.y });
  };

  readonly up = (event: OnStage<PointerEvent>): void => {
    if (!event.isPrimary) return;
    if (!this.isPanning) this.#editor.send({ type: 'up', at: this.#track(event) });
    this.isPanning = false;
  };

  readonly leave = (): void => {
    this.#editor.camera.pointer = undefined;
    if (!this.#editor.isMidGesture) this.#editor.send({ type: 'interrupt' });
  };

  readonly interrupt = (): void => {
    this.isSpaceDown = this.isPanning = false;
    this.#editor.send({ type: 'interrupt' });
  };

  readonly wheel = (event: OnStage<WheelEvent>): void => {
    event.preventDefault();
    this.#track(event);
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_LINE);
    const isPinch = event.ctrlKey && Math.abs(pixels) < 50;
    this.#editor.camera.zoom(Math.exp(-pixels * (isPinch ? ZOOM_RATE.pinch : ZOOM_RATE.wheel)));
  };

  readonly key = (event: KeyboardEvent): void => {
    if (event.code !== 'Space' || isTyping(event.target) || dialogs.isOpen) return;
    // Away from the stage, Space still presses the button that has the focus.
    if (!this.#editor.camera.pointer && !this.isSpaceDown) return;
    event.preventDefault();
    this.isSpaceDown = event.type === 'keydown';
  };

  /** Notes where the pointer is, and gives that place in the image. */
  #track({ clientX, clientY, currentTarget }: OnStage<MouseEvent>): Point {
    const { left, top } = currentTarget.getBoundingClientRect();
    const { camera } = this.#editor;
    return toImage(camera.view, (camera.pointer = { x: clientX - left, y: clientY - top }));
  }
}
