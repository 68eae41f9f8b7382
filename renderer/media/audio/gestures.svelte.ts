// The pointer on the waveform. Nothing is stored until release, so cancelling is free.
import type { Stretch } from '../../../shared/audio/time.ts';
import { clamp } from '../../../shared/geometry/point.ts';
import { placeOf, scrollOf, zoomFactorOf } from '../../editor/input.svelte.ts';
import { preferences } from '../../state/preferences.svelte.ts';
import { shifted, spanOf } from './regions.svelte.ts';
import type { Region } from './regions.svelte.ts';
import type { Session } from './session.ts';

export const RULER_PX = 22;
export const ROW_PX = 22;
const GRIP_PX = 5;
const DRAG_START_PX = 4;
const ZOOM_RATE = { wheel: 0.004, pinch: 0.015 };

/** What a press would take hold of. */
type Grip =
  { name: 'scrub' | 'pan' | 'draw'; region?: Region } | { name: 'move' | 'start' | 'end'; region: Region };

const CURSORS = { scrub: 'pointer', pan: 'default', draw: 'crosshair', move: 'grab' };

type Pointing = PointerEvent & { currentTarget: HTMLElement };

export class Gestures {
  hover = $state.raw<Grip>();
  /** The region being drawn, and those being changed. */
  drawn = $state.raw<Stretch>();
  changed = $state.raw<Region[]>([]);
  press = $state.raw<{ grip: Grip; x: number; time: number; isDragging?: boolean }>();
  readonly #session: Session;

  constructor(session: Session) {
    this.#session = session;
  }

  get cursor(): string {
    const { name = 'pan' } = this.press?.grip ?? this.hover ?? {};
    if (name === 'start' || name === 'end') return 'ew-resize';
    return this.press?.isDragging && (name === 'move' || name === 'pan') ? 'grabbing' : CURSORS[name];
  }

  readonly down = (event: Pointing): void => {
    if (event.button > 1 || this.press) return;
    const { x, y } = placeOf(event);
    const grip: Grip = event.button === 1 ? { name: 'pan' } : this.#gripAt(x, y);
    const { editor, timeline, player } = this.#session;
    editor.document.noteActivity();
    event.currentTarget.setPointerCapture(event.pointerId);
    this.press = { grip, x, time: timeline.timeAt(x) };
    if (grip.name === 'scrub') player.seek(timeline.timeAt(x));
  };

  readonly move = (event: Pointing): void => {
    const [{ x, y }, { press }] = [placeOf(event), this];
    if (!press) return void (this.hover = this.#gripAt(x, y));
    if (!press.isDragging && Math.abs(x - press.x) < DRAG_START_PX) return;
    const { editor, timeline, player, regions } = this.#session;
    const [{ grip }, time] = [press, timeline.timeAt(x)];
    if (!press.isDragging) this.press = { ...press, isDragging: true };
    const within = (moment: number): number => clamp(timeline.tidy(moment), 0, timeline.duration);
    const between = (a: number, b: number): Stretch => ({ start: Math.min(a, b), end: Math.max(a, b) });
    if (grip.name === 'scrub') player.seek(time);
    else if (grip.name === 'pan') timeline.show(timeline.start + press.time - time);
    else if (grip.name === 'draw') this.drawn = between(within(press.time), within(time));
    else if (grip.region) {
      const { region, name } = grip;
      if (!editor.selectedIds.includes(region.record.id)) editor.select([region.record.id]);
      if (name === 'move')
        this.changed = shifted(regions.free, timeline.tidy(time - press.time), timeline.duration);
      else
        this.changed = [
          {
            ...region,
            ...between(region[name === 'end' ? 'start' : 'end'], this.#snapped(within(time), region)),
          },
        ];
    }
  };

  readonly up = (event: Pointing): void => {
    const [{ press, drawn, changed }, { editor, regions, player }] = [this, this.#session];
    this.cancel();
    if (!press || press.grip.name === 'scrub' || event.button === 1) return;
    if (drawn && drawn.end > drawn.start) editor.addObject('Draw region', { span: spanOf(drawn) });
    else if (press.grip.name === 'move') regions.save('Move region', changed);
    else if (changed.every(({ start, end }) => end > start)) regions.save('Resize region', changed);
    if (press.isDragging) return;
    const id = press.grip.region?.record.id;
    if (!event.shiftKey) {
      editor.select(id === undefined ? [] : [id]);
      player.seek(press.time);
    } else if (id !== undefined) editor.toggle(id);
  };

  readonly cancel = (): void => {
    [this.press, this.drawn, this.changed] = [undefined, undefined, []];
  };

  readonly wheel = (event: WheelEvent): void => {
    event.preventDefault();
    const { timeline } = this.#session;
    const { x: across, y: down } = scrollOf(event);
    if (event.shiftKey || Math.abs(across) > Math.abs(down))
      return timeline.show(timeline.timeAt(across || down));
    timeline.zoom(zoomFactorOf(event, ZOOM_RATE), timeline.timeAt(placeOf(event).x));
  };

  /** With Snap on, an edge holds to another region's, so that the two meet without a gap. */
  #snapped(time: number, own: Region): number {
    const { regions, timeline } = this.#session;
    const others = preferences.snaps
      ? regions.visible.filter(({ record }) => record.id !== own.record.id)
      : [];
    const edges = others.flatMap(({ start, end }) => [start, end]);
    return edges.find((edge) => Math.abs(edge - time) * timeline.scale <= GRIP_PX) ?? time;
  }

  /** A bar can always be taken. On the lanes the range tool draws, even over other regions. */
  #gripAt(x: number, y: number): Grip {
    if (y < RULER_PX) return { name: 'scrub' };
    const { editor, regions, timeline } = this.#session;
    const row = Math.floor((y - RULER_PX) / ROW_PX);
    const [isOnBars, isDrawing] = [row < regions.rowCount, editor.toolId === 'range'];
    const [time, reach] = [timeline.timeAt(x), GRIP_PX / timeline.scale];
    const isChosen = ({ record }: Region): boolean => editor.selectedIds.includes(record.id);
    const near = regions.visible
      .filter(
        (each) => time >= each.start - reach && time <= each.end + reach && (!isOnBars || each.row === row),
      )
      .sort((a, b) => a.end - a.start - (b.end - b.start));
    const resizable = near.filter(
      (each) => !each.record.locked && (isOnBars || !isDrawing || isChosen(each)),
    );
    const under = near.find(({ start, end }) => time >= start && time <= end);
    for (const region of [
      ...resizable.filter(isChosen),
      ...resizable.filter((each) => each === under),
      ...resizable,
    ]) {
      // The middle of a narrow region still moves it.
      const inset = Math.min(reach, (region.end - region.start) / 3);
      if (time <= region.start + inset) return { name: 'start', region };
      if (time >= region.end - inset) return { name: 'end', region };
    }
    if (under && !under.record.locked && (isOnBars || !isDrawing)) return { name: 'move', region: under };
    return { name: isDrawing ? 'draw' : 'pan', region: under };
  }
}
