// How every editor reads the pointer, the wheel and Space.
import { on } from 'svelte/events';
import type { Point } from '../../shared/geometry/point.ts';
import { isTyping } from '../commands/keys.ts';
import { dialogs } from '../state/dialogs.svelte.ts';

const PIXELS_PER_LINE = 33;
/** Zoom for each pixel of wheel movement. A pinch reports much smaller movements. */
const ZOOM_RATE = { wheel: 0.0018, pinch: 0.01 };

/** From the corner of an element: by default, the one that is handling the event. */
export function placeOf(event: MouseEvent, element = event.currentTarget as Element): Point {
  const { left, top } = element.getBoundingClientRect();
  return { x: event.clientX - left, y: event.clientY - top };
}

/** In pixels, whichever unit the device counts in. */
export function scrollOf({ deltaMode, deltaX, deltaY }: WheelEvent): Point {
  const unit = deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_LINE;
  return { x: deltaX * unit, y: deltaY * unit };
}

export function zoomFactorOf(event: WheelEvent, rate = ZOOM_RATE): number {
  const { y } = scrollOf(event);
  return Math.exp(-y * (event.ctrlKey && Math.abs(y) < 50 ? rate.pinch : rate.wheel));
}

/** Space turns a drag into a pan, while the calling component is shown. */
export function useSpace(isPointedAt: () => boolean): { readonly isDown: boolean } {
  const space = $state({ isDown: false });
  function press(event: KeyboardEvent): void {
    if (event.code !== 'Space' || isTyping(event.target) || dialogs.isOpen) return;
    // With the pointer elsewhere, Space still presses the button that has the focus.
    if (!isPointedAt() && !space.isDown) return;
    event.preventDefault();
    space.isDown = true;
  }
  function release(event: KeyboardEvent): void {
    if (event.code !== 'Space' || !space.isDown) return;
    event.preventDefault();
    space.isDown = false;
  }
  $effect(() => on(window, 'keydown', press));
  $effect(() => on(window, 'keyup', release));
  $effect(() => on(window, 'blur', () => (space.isDown = false)));
  return space;
}
