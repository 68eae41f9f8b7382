import type { Point } from '../../shared/geometry/point.ts';
import type { Size } from '../../shared/model/dataset.ts';
import { withEdit } from '../../shared/model/edit.ts';
import type { Edit } from '../../shared/model/edit.ts';
import { FIRST_LABEL_ID, TRUTH_LAYER_ID } from '../../shared/model/records.ts';
import type { AnnotationRecord, ItemDetail } from '../../shared/model/records.ts';
import { shapes } from '../../shared/shapes/index.ts';
import type { Shape } from '../../shared/shapes/index.ts';
import { app } from '../state/app.svelte.ts';
import { saves } from '../state/saves.svelte.ts';
import { toasts } from '../state/toasts.svelte.ts';
import { Camera } from './camera.svelte.ts';
import { isShaped, ShapeIndex } from './picking.ts';
import type { Shaped } from './picking.ts';
import { tools } from './tools/index.ts';
import type { ToolId } from './tools/index.ts';
import type { ToolContext, ToolEvent } from './tools/tool.ts';

/** One image being edited: its annotations, the selection and the tool. Panels and the stage only read this. */
export class Editor implements ToolContext {
  item = $state.raw<ItemDetail>();
  annotations = $state.raw<AnnotationRecord[]>([]);
  selectedId = $state<number>();
  /** Pointed at in the object list. */
  highlightedId = $state<number>();
  hiddenIds = $state.raw<number[]>([]);
  hidesAll = $state(false);
  toolId = $state<ToolId>('select');
  /** Counts the edits made here, so that a load can tell that it has been overtaken. */
  editCount = 0;
  readonly camera = new Camera();
  #labelId = $state(FIRST_LABEL_ID);
  #toolState = $state.raw(tools.select.initial);

  /** For new shapes. Falls back to the first, should its label be deleted. */
  label = $derived(app.labels.find(({ id }) => id === this.#labelId) ?? app.label(FIRST_LABEL_ID));
  visible = $derived(
    this.hidesAll ? [] : this.annotations.filter(isShaped).filter(({ id }) => !this.hiddenIds.includes(id)),
  );
  index = $derived(new ShapeIndex(this.visible));
  selected = $derived(this.visible.find(({ id }) => id === this.selectedId));
  sketch = $derived(tools[this.toolId].sketch(this.#toolState));
  hint = $derived(tools[this.toolId].hint(this.#toolState));
  isMidGesture = $derived(this.#toolState.name !== 'idle');
  /** Without a size in pixels there is nothing to draw on. */
  canDraw = $derived(this.item?.size !== undefined && !this.item.normalized);

  get imageSize(): Size {
    return this.camera.image;
  }

  get zoom(): number {
    return this.camera.view.scale;
  }

  /** Shows an item as stored, with any of its edits that are still waiting to be saved. */
  load(item: ItemDetail): void {
    const isSame = item.id === this.item?.id;
    this.#toolState = tools[this.toolId].initial;
    this.selectedId = isSame && this.selectedId !== undefined ? saves.savedId(this.selectedId) : undefined;
    this.hiddenIds = isSame ? this.hiddenIds.map((id) => saves.savedId(id)) : [];
    this.highlightedId = undefined;
    this.annotations = saves.pending
      .filter(({ edit }) => edit.itemId === item.id)
      .reduce((records, { edit, temporaryIds }) => withEdit(records, edit, temporaryIds), item.annotations);
    this.item = item;
    if (item.size) this.camera.show(item.size, isSame);
  }

  send(event: ToolEvent): void {
    if (this.canDraw) this.#toolState = tools[this.toolId].step(this.#toolState, event, this);
  }

  useTool(id: ToolId): void {
    if (id === this.toolId) return;
    this.send({ type: 'leave' });
    this.toolId = id;
    this.#toolState = tools[id].initial;
  }

  /** Esc backs out one step at a time: the gesture, then the drawing tool, then the selection. */
  cancel(): void {
    if (this.isMidGesture) this.send({ type: 'cancel' });
    else if (this.toolId !== 'select') this.useTool('select');
    else this.selectedId = undefined;
  }

  /** While drawing, this is the label of the next shape. Otherwise it also relabels the selection. */
  chooseLabel(labelId: number): void {
    this.#labelId = labelId;
    const record = this.annotations.find(({ id }) => id === this.selectedId);
    if (this.toolId !== 'select' || !record || app.label(record.labelId).id === labelId) return;
    this.#commit(`Relabel as ${app.label(labelId).name}`, { update: [{ id: record.id, labelId }] });
  }

  toggleHidden(id: number): void {
    this.hiddenIds = this.hiddenIds.includes(id)
      ? this.hiddenIds.filter((each) => each !== id)
      : [...this.hiddenIds, id];
  }

  remove(id: number): void {
    const record = this.annotations.find((each) => each.id === id);
    if (!record) return;
    this.send({ type: 'cancel' });
    if (id === this.selectedId) this.selectedId = undefined;
    this.#commit(`Delete ${record.shape ? shapes[record.shape.kind].noun[0] : 'annotation'}`, {
      remove: [id],
    });
  }

  pick(at: Point, reach: number): Shaped | undefined {
    return this.index.pick(at, reach);
  }

  select(id: number | undefined): void {
    this.selectedId = id;
  }

  add(shape: Shape): void {
    this.hidesAll = false;
    [this.selectedId] = this.#commit(`Draw ${shapes[shape.kind].noun[0]}`, {
      add: [{ shape, labelId: this.label.id }],
    });
  }

  reshape(id: number, shape: Shape, title: string): void {
    this.#commit(title, { update: [{ id, shape }] });
  }

  pan({ x, y }: Point): void {
    this.camera.pan({ x: x * this.zoom, y: y * this.zoom });
  }

  explain(message: string): void {
    toasts.show('plain', message);
  }

  #commit(title: string, changes: Partial<Pick<Edit, 'add' | 'update' | 'remove'>>): number[] {
    if (!this.item || !app.project) return [];
    const target = { token: crypto.randomUUID(), itemId: this.item.id, layerId: TRUTH_LAYER_ID };
    const edit: Edit = { ...target, title: title.slice(0, 200), add: [], update: [], remove: [], ...changes };
    const ids = saves.add(app.project.id, edit);
    this.annotations = withEdit(this.annotations, edit, ids);
    this.editCount++;
    return ids;
  }
}
