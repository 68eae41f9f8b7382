import { isRange } from '../../../shared/tracks/scene.ts';
import type { AnnotationRecord } from '../../../shared/model/records.ts';
import { isOnFrame } from '../../../shared/tracks/tracks.ts';
import { stretchBetween } from './clip.svelte.ts';
import type { Clip } from './clip.svelte.ts';
import { stretchOf } from './rows.ts';
import type { Row } from './rows.ts';
import type { TimeScale } from './time-scale.svelte.ts';

const REACH_PX = 6;

type Drag =
  | { name: 'scrubbing' }
  | { name: 'tagging' }
  /** `anchor` is the end that stays. */
  | { name: 'resizing'; record: AnnotationRecord; anchor: number };

/** What the pointer does on the timeline. Every drag moves the playhead, so the picture shows where it is. */
export class Scrubbing {
  drag = $state.raw<Drag>();
  #pressedAt = 0;
  #hasMoved = false;
  readonly #clip: Clip;
  readonly #scale: TimeScale;

  constructor(clip: Clip, scale: TimeScale) {
    [this.#clip, this.#scale] = [clip, scale];
  }

  /** The end of a range that is under the pointer. */
  endAt(
    row: Row | undefined,
    x: number,
  ): { record: AnnotationRecord; frame: number; anchor: number } | undefined {
    const ends = (row?.records ?? [])
      .filter((record) => isRange(record) && !record.locked)
      .flatMap((record) => {
        const { first, last } = stretchOf(record);
        return [
          { record, frame: first, anchor: last, gap: Math.abs(this.#scale.xOf(first) - x) },
          { record, frame: last, anchor: first, gap: Math.abs(this.#scale.xOf(last + 1) - x) },
        ].filter(({ gap }) => gap <= REACH_PX);
      });
    return ends.sort((a, b) => a.gap - b.gap)[0];
  }

  choose(id: number, isAdding: boolean): void {
    const { editor } = this.#clip;
    if (!['brush', 'eraser', 'range'].includes(editor.toolId)) editor.useTool('select');
    if (isAdding) editor.toggle(id);
    else editor.select([id]);
  }

  down(row: Row | undefined, x: number, isAdding: boolean): void {
    const { editor, player } = this.#clip;
    const end = this.endAt(row, x);
    const frame = end?.frame ?? this.#snapped(row, x);
    [this.#pressedAt, this.#hasMoved] = [x, false];
    if (editor.toolId === 'range' && !end) {
      this.#clip.markedFrom = frame;
      this.drag = { name: 'tagging' };
    } else {
      const id =
        row?.track?.objectId ?? (end?.record ?? row?.records.find((each) => isOnFrame(each, frame)))?.id;
      if (id !== undefined) this.choose(id, isAdding);
      this.drag = end ? { name: 'resizing', record: end.record, anchor: end.anchor } : { name: 'scrubbing' };
    }
    player.seek(frame);
  }

  move(x: number): void {
    this.#hasMoved ||= Math.abs(x - this.#pressedAt) > 2;
    if (this.drag && this.#hasMoved) this.#clip.player.seek(this.#scale.frameAt(x));
  }

  up(): void {
    const { drag } = this;
    const { editor, player, markedFrom } = this.#clip;
    this.cancel();
    if (!this.#hasMoved) return;
    if (drag?.name === 'tagging' && markedFrom !== undefined)
      this.#clip.tag(stretchBetween(markedFrom, player.wanted));
    if (drag?.name !== 'resizing') return;
    const [{ first, last }, before] = [stretchBetween(drag.anchor, player.wanted), stretchOf(drag.record)];
    if (first !== before.first || last !== before.last)
      editor.document.commitStored('Resize range', {
        update: [{ id: drag.record.id, frame: first, lastFrame: last }],
      });
  }

  cancel(): void {
    if (this.drag?.name === 'tagging') this.#clip.markedFrom = undefined;
    this.drag = undefined;
  }

  /** A press near a keyframe's mark means that frame. */
  #snapped(row: Row | undefined, x: number): number {
    const gap = (frame: number): number => Math.abs(this.#scale.middleOf(frame) - x);
    const marks =
      row?.track?.frames ?? row?.records.flatMap(({ shape, frame }) => (shape && frame) ?? []) ?? [];
    return (
      marks.filter((frame) => gap(frame) <= REACH_PX).sort((a, b) => gap(a) - gap(b))[0] ??
      this.#scale.frameAt(x)
    );
  }
}
