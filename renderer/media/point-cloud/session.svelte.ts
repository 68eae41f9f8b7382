import type { Size } from '../../../shared/model/dataset.ts';
import type { AnnotationRecord } from '../../../shared/model/records.ts';
import { countOf } from '../../../shared/point-clouds/cloud.ts';
import type { Cloud } from '../../../shared/point-clouds/cloud.ts';
import { pointsInside } from '../../../shared/point-clouds/inside.ts';
import { colorsOf, extentOf } from '../../../shared/point-clouds/looks.ts';
import type { Coloring, Extent } from '../../../shared/point-clouds/looks.ts';
import type { Cuboid3d, Vector } from '../../../shared/shapes/cuboid-3d.ts';
import type { Editor } from '../../editor/editor.svelte.ts';
import { Painter } from './painter.ts';
import { tidied } from './reshaping.ts';
import type { Orbit } from './sight.ts';

export type Boxed = AnnotationRecord & { shape: Cuboid3d };

export const isBoxed = (record: AnnotationRecord): record is Boxed => record.shape?.kind === 'cuboid-3d';

/** A drag under way. Nothing is stored until it ends, so cancelling is free. */
export interface Gesture {
  move(event: PointerEvent): void;
  end?(event: PointerEvent): void;
}

/** These last from one cloud to the next. */
export const choices = $state({ coloring: 'file' as Coloring, pointSize: 2 });
let lastView: { orbit: Orbit; extent: Extent } | undefined;

const UNMARKED: readonly number[] = [];
const SLANT = 0.85;

/** One cloud being edited. */
export class Session {
  readonly editor: Editor;
  readonly cloud: Cloud;
  readonly extent: Extent;
  readonly painter: Painter;
  #orbit = $state.raw<Orbit>();
  gesture = $state.raw<Gesture>();
  /** The shapes that the gesture would leave, by id. One being drawn has none yet. */
  drafts = $state.raw<{ id?: number; shape: Cuboid3d }[]>([]);
  lacksWebGl = $state(false);
  /** Raised to have the points drawn again. */
  attempts = $state(0);
  /** Of the 3D view. */
  size = $state<Size>({ width: 0, height: 0 });
  readonly #inside = new WeakMap<Cuboid3d, number[]>();

  visible = $derived.by((): Boxed[] => {
    const { hidesAll, objects, hiddenIds } = this.editor;
    return hidesAll ? [] : objects.filter(isBoxed).filter(({ id }) => !hiddenIds.has(id));
  });
  selection = $derived.by(() => this.visible.filter(({ id }) => this.editor.selectedIds.includes(id)));
  free = $derived(this.selection.filter(({ locked }) => !locked));
  sole = $derived(this.selection.length === 1 ? this.selection[0] : undefined);
  drawn = $derived(this.drafts.find(({ id }) => id === undefined)?.shape);
  #active = $derived(this.drawn ? [this.drawn] : this.selection.map((record) => this.shapeOf(record)));
  marked = $derived.by(() => {
    const [first, ...others] = this.#active.map((shape) => this.inside(shape));
    return first && others.length > 0 ? [...new Set([first, ...others].flat())] : (first ?? UNMARKED);
  });
  colorings = $derived.by(() => [
    { id: 'height' as const, title: 'Height' },
    ...(this.cloud.intensities ? [{ id: 'intensity' as const, title: 'Intensity' }] : []),
    ...(this.cloud.colors ? [{ id: 'file' as const, title: 'Colours' }] : []),
  ]);
  coloring = $derived(this.colorings.find(({ id }) => id === choices.coloring)?.id ?? 'height');
  colors = $derived.by(() => colorsOf(this.cloud, this.coloring));

  constructor(editor: Editor, cloud: Cloud) {
    [this.editor, this.cloud, this.extent] = [editor, cloud, extentOf(cloud)];
    this.painter = new Painter(cloud, this.extent.centre);
    // The next scan of a drive is seen from the same place.
    const isNear = (a: Vector, b: Vector): boolean =>
      Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]) < this.reach / 3;
    if (
      lastView &&
      isNear(lastView.extent.centre, this.extent.centre) &&
      isNear(lastView.extent.size, this.extent.size)
    )
      this.#orbit = lastView.orbit;
  }

  get reach(): number {
    return Math.hypot(...this.extent.size);
  }

  get count(): number {
    return countOf(this.cloud);
  }

  get orbit(): Orbit {
    if (this.#orbit) return this.#orbit;
    const { centre, size } = this.extent;
    const shape = this.size.height / this.size.width || 1;
    const span = Math.max(size[0] * Math.sin(SLANT) + size[2] * Math.cos(SLANT), size[1] * shape);
    return { target: centre, yaw: 0, pitch: SLANT, distance: 1.4 * span + 0.4 * size[0] };
  }

  /** Undefined fits the whole cloud. */
  look(changes: Partial<Orbit> | undefined): void {
    this.#orbit = changes && { ...this.orbit, ...changes };
    lastView = this.#orbit && { orbit: this.#orbit, extent: this.extent };
  }

  /** Towards a place, which stays where it is on the screen. */
  zoom(factor: number, towards = this.orbit.target): void {
    const { target, distance } = this.orbit;
    const next = Math.max(this.reach / 2000, Math.min(this.reach * 20, distance / factor));
    const along = (axis: 0 | 1 | 2): number =>
      towards[axis] + ((target[axis] - towards[axis]) * next) / distance;
    this.look({ distance: next, target: [along(0), along(1), along(2)] });
  }

  focus({ position, scale }: Cuboid3d): void {
    this.look({ target: position, distance: 4 * Math.hypot(...scale) || this.orbit.distance });
  }

  shapeOf({ id, shape }: Boxed): Cuboid3d {
    return this.drafts.find((draft) => draft.id === id)?.shape ?? shape;
  }

  inside(shape: Cuboid3d): number[] {
    const points = this.#inside.get(shape) ?? pointsInside(this.cloud, shape);
    this.#inside.set(shape, points);
    return points;
  }

  begin(event: PointerEvent & { currentTarget: Element }, gesture: Gesture): void {
    event.currentTarget.setPointerCapture(event.pointerId);
    [this.gesture, this.drafts] = [gesture, []];
    this.editor.document.noteActivity();
  }

  finish(event: PointerEvent): void {
    this.gesture?.end?.(event);
    this.cancel();
  }

  cancel(): void {
    [this.gesture, this.drafts] = [undefined, []];
  }

  /** Stores these shapes, which by default are the drafts. */
  commit(title: string, shapes = this.drafts): void {
    const changes = shapes.flatMap(({ id, shape }) =>
      id === undefined || !this.editor.object(id) ? [] : { id, shape: tidied(shape) },
    );
    if (changes.length > 0) this.editor.reshape(title, changes);
  }
}
