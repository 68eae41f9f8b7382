// The part of a series that is in view, and the pointer over it.
import { clamp } from '../../../../shared/geometry/point.ts';
import type { Point } from '../../../../shared/geometry/point.ts';
import { nearestRow, wholePeriod } from '../../../../shared/series/plot.ts';
import type { Period } from '../../../../shared/series/plot.ts';
import type { Series } from '../../../../shared/series/series.ts';
import type { Extent } from '../../../../shared/text-spans/snapping.ts';
import type { Editor } from '../../../editor/editor.svelte.ts';
import { scrollOf, useSpace } from '../../../editor/input.svelte.ts';
import { Marking } from '../marking.svelte.ts';
import type { Pointer } from '../marking.svelte.ts';

const REACH_PX = 3;

export class Timeline {
  readonly series: Series;
  readonly whole: Period;
  readonly marking: Marking;
  period: Period;
  /** As wide as the period. */
  element = $state<HTMLElement>();
  width = $state(0);
  /** The row under the pointer. */
  row = $state<number>();
  readonly space = useSpace(() => this.row !== undefined);
  #pannedFrom: number | undefined;
  /** About four rows. */
  readonly #narrowest: number;

  constructor(editor: Editor, series: Series) {
    const { times } = (this.series = series);
    const [first, last] = (this.whole = wholePeriod(times));
    this.period = $state.raw(this.whole);
    const gap = times.reduce(
      (least, time, i) => Math.min(least, time - (times[i - 1] ?? time) || least),
      last - first,
    );
    this.#narrowest = Math.min(last - first, Math.max(4 * gap, Math.abs(last) * 1e-13));
    const nearest = (time: number): number => times[nearestRow(times, time)] ?? time;
    this.marking = new Marking(editor, {
      noun: 'range',
      extentOf(span) {
        const [a, b] =
          span.unit === 'series' ? [series.timeOf(span.start), series.timeOf(span.end)] : [NaN, NaN];
        const [start, end] = [Math.min(a, b), Math.max(a, b)];
        return end >= first && start <= last ? { start, end } : undefined;
      },
      contentOf: ({ start, end }) => ({
        span: { unit: 'series', start: this.#momentOf(start), end: this.#momentOf(end) },
      }),
      placeAt: (pointer) => nearest(this.timeAt(pointer)),
      snap: (fixed, moving) => ({ start: Math.min(fixed, moving), end: Math.max(fixed, moving) }),
      marksAt: ({ clientX }) => {
        const x = clientX - this.corner().x;
        return this.marking.shown
          .filter(({ start, end }) => x >= this.xOf(start) - REACH_PX && x <= this.xOf(end) + REACH_PX)
          .sort((a, b) => a.end - a.start - (b.end - b.start));
      },
    });
  }

  /** An end that came from elsewhere may lie between rows, and stays there while the other is dragged. */
  #momentOf(time: number): number | string {
    const { series } = this;
    const span = this.marking.resizable?.record?.span;
    const kept =
      span?.unit === 'series'
        ? [span.start, span.end].find((each) => series.timeOf(each) === time)
        : undefined;
    return kept ?? series.momentAt(nearestRow(series.times, time));
  }

  readonly corner = (): Point => this.element?.getBoundingClientRect() ?? { x: 0, y: 0 };

  get length(): number {
    return this.period[1] - this.period[0];
  }

  xOf(time: number): number {
    return ((time - this.period[0]) / this.length) * this.width;
  }

  timeAt({ clientX }: Pointer): number {
    return this.period[0] + clamp((clientX - this.corner().x) / (this.width || 1), 0, 1) * this.length;
  }

  show(from: number, length = this.length): void {
    const [first, last] = this.whole;
    const start = clamp(from, first, last - length);
    this.period = length >= last - first ? this.whole : [start, start + length];
  }

  pan(widths: number): void {
    this.show(this.period[0] + widths * this.length);
  }

  zoom(factor: number, about = this.period[0] + this.length / 2): void {
    const length = Math.max(this.#narrowest, this.length / factor);
    this.show(about - ((about - this.period[0]) * length) / this.length, length);
  }

  reveal({ start, end }: Extent): void {
    const isSliver = end > start && (end - start) / this.length < 0.004;
    if (start >= this.period[0] && end <= this.period[1] && !isSliver) return;
    const length = Math.max(
      this.#narrowest,
      isSliver ? 8 * (end - start) : Math.max(this.length, 1.2 * (end - start)),
    );
    this.show((start + end - length) / 2, length);
  }

  wheel(event: WheelEvent): void {
    if (event.altKey) return;
    event.preventDefault();
    const [{ x, y }, { shiftKey, ctrlKey }] = [scrollOf(event), event];
    if (shiftKey || Math.abs(x) > Math.abs(y)) this.pan((x || y) / this.width);
    else this.zoom(Math.exp(-clamp(y * (ctrlKey ? 4 : 1), -400, 400) / 300), this.timeAt(event));
    this.row = nearestRow(this.series.times, this.timeAt(event));
  }

  press(event: PointerEvent): void {
    if (event.button > 1) return;
    if (event.button === 0 && !this.space.isDown) this.marking.press(event);
    const { gesture } = this.marking;
    const isFree = !gesture || (gesture.name === 'pressed' && gesture.fixed === undefined);
    this.#pannedFrom = isFree || event.button === 1 || this.space.isDown ? event.clientX : undefined;
    this.element?.setPointerCapture(event.pointerId);
  }

  move(event: PointerEvent): void {
    if (this.#pannedFrom !== undefined && event.buttons) {
      this.pan((this.#pannedFrom - event.clientX) / this.width);
      this.#pannedFrom = event.clientX;
    }
    this.marking.move(event);
    this.row = nearestRow(this.series.times, this.timeAt(event));
  }

  release(event: PointerEvent): void {
    if (event.button === 0 && !this.space.isDown) this.marking.release(event);
    this.#pannedFrom = undefined;
  }

  /** A range of one row. */
  takeInstant(event: MouseEvent): void {
    const time = this.marking.editor.toolId === 'range' ? this.marking.surface.placeAt(event) : undefined;
    if (time !== undefined) this.marking.add({ start: time, end: time });
  }
}
