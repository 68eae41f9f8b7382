// Making, changing, choosing and relating stretches, whether of a text or of a time series.
import { untrack } from 'svelte';
import type { Point } from '../../../shared/geometry/point.ts';
import type { Span } from '../../../shared/model/dataset.ts';
import type { Extent } from '../../../shared/text-spans/snapping.ts';
import type { Editor } from '../../editor/editor.svelte.ts';
import { app } from '../../state/app.svelte.ts';
import type { Mark } from './marks.ts';

export interface Pointer {
  clientX: number;
  clientY: number;
  altKey: boolean;
}

/** What is being marked. Places along it are plain numbers. */
export interface Surface {
  noun: 'entity' | 'range';
  extentOf(span: Span): Extent | undefined;
  contentOf(extent: Extent): { span: Span; text?: string };
  placeAt(pointer: Pointer): number | undefined;
  /** From a place that stays to one that moves. */
  snap(fixed: number, moving: number, isFine: boolean): Extent | undefined;
  /** The innermost first. */
  marksAt(pointer: Pointer): Mark[];
}

type Gesture =
  | { name: 'pressed'; from: Point; fixed?: number }
  | { name: 'stretching'; fixed: number; mark?: Mark; extent?: Extent }
  /** It lasts beyond a click, so that the other end can be scrolled to. */
  | { name: 'relating'; mark: Mark; to: Pointer };

const DRAG_START_PX = 4;
const DRAFT_ID = 0;

export class Marking {
  readonly editor: Editor;
  readonly surface: Surface;
  gesture = $state.raw<Gesture>();
  hoveredId = $state<number>();
  /** All that have a place, in reading order. */
  readonly placed: Mark[];
  readonly shown: Mark[];
  /** The one being drawn or resized, as it now is. */
  readonly draft: Mark | undefined;
  /** The one whose ends can be dragged. */
  readonly resizable: Mark | undefined;

  constructor(editor: Editor, surface: Surface) {
    this.editor = editor;
    this.surface = surface;
    const extents = new WeakMap<Span, Extent | undefined>();
    this.placed = $derived(
      editor.objects
        .flatMap((record): Mark[] => {
          const { id, span, labelId } = record;
          if (span && !extents.has(span)) extents.set(span, surface.extentOf(span));
          const [extent, { name, color }] = [span && extents.get(span), app.label(labelId)];
          return extent ? [{ ...extent, id, name, color, record }] : [];
        })
        .sort((a, b) => a.start - b.start || b.end - a.end),
    );
    this.shown = $derived(editor.hidesAll ? [] : this.placed.filter(({ id }) => !editor.hiddenIds.has(id)));
    this.draft = $derived.by(() => {
      const [{ gesture }, { name, color }] = [this, editor.label];
      if (gesture?.name !== 'stretching' || !gesture.extent) return undefined;
      return { id: DRAFT_ID, name, color, ...gesture.mark, ...gesture.extent };
    });
    this.resizable = $derived.by(() => {
      const [only, another] = /select|range/.test(editor.toolId) ? editor.selectedIds : [];
      return another === undefined
        ? this.shown.find(({ id, record }) => id === only && !record?.locked)
        : undefined;
    });
    $effect(() => {
      if (editor.toolId) untrack(() => (this.gesture = undefined));
    });
  }

  isLit(id: number): boolean {
    return id === this.hoveredId || id === this.editor.highlightedId;
  }

  /** A name that was hit stands for its mark alone. */
  #under(event: MouseEvent): Mark[] {
    const tag = document.elementFromPoint(event.clientX, event.clientY)?.closest<HTMLElement>('[data-mark]');
    return tag ? this.shown.filter(({ id }) => id === Number(tag.dataset.mark)) : this.surface.marksAt(event);
  }

  press(event: PointerEvent): void {
    const { editor, resizable } = this;
    const grip = event.target instanceof HTMLElement ? event.target.dataset.grip : undefined;
    editor.document.noteActivity();
    if (grip && resizable) {
      const fixed = grip === 'start' ? resizable.end : resizable.start;
      this.gesture = { name: 'stretching', fixed, mark: resizable };
    } else if (editor.toolId === 'relation') {
      const [mark] = this.#under(event);
      if (mark?.record?.isPrelabel) editor.explain('Accept a pre-label before you relate it.');
      else if (this.gesture?.name !== 'relating' || !mark)
        this.gesture = mark && { name: 'relating', mark, to: event };
    } else {
      const fixed = editor.toolId === 'range' ? this.surface.placeAt(event) : undefined;
      this.gesture = { name: 'pressed', from: { x: event.clientX, y: event.clientY }, fixed };
    }
  }

  move(event: PointerEvent): void {
    let { gesture } = this;
    if (gesture?.name === 'pressed') {
      if (Math.hypot(event.clientX - gesture.from.x, event.clientY - gesture.from.y) < DRAG_START_PX) return;
      gesture = gesture.fixed === undefined ? undefined : { name: 'stretching', fixed: gesture.fixed };
    }
    if (gesture?.name === 'stretching') {
      const place = this.surface.placeAt(event);
      if (place !== undefined)
        gesture = { ...gesture, extent: this.surface.snap(gesture.fixed, place, event.altKey) };
    } else this.hoveredId = this.#under(event)[0]?.id;
    this.gesture = gesture?.name === 'relating' ? { ...gesture, to: event } : gesture;
  }

  release(event: PointerEvent): void {
    const { gesture, editor } = this;
    if (gesture?.name === 'relating') {
      const [from, to] = [editor.object(gesture.mark.id), this.#under(event)[0]?.record];
      if (from && to?.id === from.id) return;
      if (from && to && !to.isPrelabel) editor.relate(from, to);
    } else if (gesture?.name === 'pressed') this.#choose(event);
    else if (gesture?.extent && gesture.mark) this.resize(gesture.mark, gesture.extent);
    else if (gesture?.extent) this.add(gesture.extent);
    this.gesture = undefined;
  }

  /** Clicking again takes the one beneath. */
  #choose(event: PointerEvent): void {
    const { selectedIds } = this.editor;
    const ids = this.#under(event).map(({ id }) => id);
    const [top] = ids;
    if (!event.shiftKey)
      this.editor.select(ids.slice((ids.indexOf(selectedIds[0] ?? DRAFT_ID) + 1) % ids.length).slice(0, 1));
    else if (top !== undefined) this.editor.toggle(top);
  }

  add(extent: Extent): void {
    const { editor, surface } = this;
    const twin = this.shown.find(
      ({ start, end, name, record }) =>
        start === extent.start && end === extent.end && name === editor.label.name && !record?.isPrelabel,
    );
    if (twin) editor.select([twin.id]);
    else editor.addObject(`Add ${surface.noun}`, surface.contentOf(extent));
  }

  resize({ id, start, end }: Mark, extent: Extent): void {
    if ((start !== extent.start || end !== extent.end) && this.editor.object(id))
      this.editor.document.commit(`Resize ${this.surface.noun}`, {
        update: [{ id, ...this.surface.contentOf(extent) }],
      });
  }
}
