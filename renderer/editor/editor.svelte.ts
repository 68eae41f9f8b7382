import type { Point, Rect } from '../../shared/geometry/point.ts';
import { kindOf } from '../../shared/model/dataset.ts';
import type { AnnotationContent, Size, SkeletonTemplate } from '../../shared/model/dataset.ts';
import { allows } from '../../shared/model/ontology.ts';
import { FIRST_LABEL_ID } from '../../shared/model/records.ts';
import type { AnnotationRecord, ItemDetail } from '../../shared/model/records.ts';
import { nounOf } from '../../shared/shapes/index.ts';
import type { Shape } from '../../shared/shapes/index.ts';
import { app } from '../state/app.svelte.ts';
import { preferences } from '../state/preferences.svelte.ts';
import { saves } from '../state/saves.svelte.ts';
import { toasts } from '../state/toasts.svelte.ts';
import { itemNoun } from '../ui/names.ts';
import { Assistant } from './assist/assistant.ts';
import { Camera } from './camera.svelte.ts';
import { ItemDocument } from './item-document.svelte.ts';
import { keepsPoints, suits, withDefaultAnswers } from './ontology.ts';
import { isShaped, ShapeIndex } from './picking.ts';
import type { Shaped } from './picking.ts';
import { IMAGE_TOOLS, kindsMadeBy, tools } from './tools/index.ts';
import type { ToolId } from './tools/index.ts';
import type { Ask, PolygonMode, ToolContext, ToolEvent, ToolOptions } from './tools/tool.ts';

/** One item being edited: its selection, the label and the tool. Panels and the stage only read this. */
export class Editor implements ToolContext {
  readonly document = new ItemDocument();
  readonly camera = new Camera();
  readonly assistant: Assistant = new Assistant(this);
  /** In the order in which they were picked. */
  selectedIds = $state.raw<readonly number[]>([]);
  /** Pointed at in the object list. */
  highlightedId = $state<number>();
  hiddenIds = $state.raw<ReadonlySet<number>>(new Set());
  hidesAll = $state(false);
  toolId = $state<ToolId>('select');
  polygonMode = $state<PolygonMode>('polygon');
  /** The preferred one, if this project has it. */
  outlineModel = $state<string>();
  /** For the next relation. */
  relation = $state({ name: 'related to', twoWay: false });
  /** Where a comment is being written. */
  pinnedAt = $state.raw<Point>();
  panel = $state<'objects' | 'item'>('objects');
  #labelId = $state(FIRST_LABEL_ID);
  #toolState = $state.raw(tools.select.initial);
  readonly #index = new ShapeIndex();

  item = $derived(this.document.item);
  /** For new shapes. Falls back to the first, should its label be deleted. */
  label = $derived(app.labels.find(({ id }) => id === this.#labelId) ?? app.label(FIRST_LABEL_ID));
  /** The forms in which the label takes a region. */
  keepableKinds = $derived((['mask', 'polygon'] as const).filter((kind) => allows(this.label, kind)));
  lens = $derived(this.document.lens);
  /** Without a size in pixels there is nothing to draw on. */
  canDraw = $derived(
    this.item?.kind === 'image'
      ? this.item.size !== undefined && !this.item.normalized
      : (this.lens?.canDraw ?? false),
  );
  /** Everything with a shape or a span, as against the item's tags and captions. */
  objects = $derived(this.document.annotations.filter(({ shape, span }) => shape ?? span));
  visible = $derived(this.canDraw ? this.#onStage(this.objects) : []);
  #byId = $derived(new Map(this.objects.map((record) => [record.id, record])));
  /** With those that are hidden or have no place on the image. */
  chosen = $derived(this.selectedIds.flatMap((id) => this.#byId.get(id) ?? []));
  selection = $derived(this.#onStage(this.chosen));
  sketch = $derived(tools[this.toolId].sketch(this.#toolState, this));
  hint = $derived(
    this.toolId === 'comment' && !this.canDraw
      ? 'Say what is wrong in the side panel · {tool.cancel} cancels'
      : (this.lens?.hint ?? tools[this.toolId].hint(this.#toolState, this)),
  );
  isMidGesture = $derived(this.#toolState.name !== 'idle');
  toolbar = $derived(this.lens?.tools ?? ((this.item?.kind ?? 'image') === 'image' ? IMAGE_TOOLS : []));

  #onStage(records: AnnotationRecord[]): Shaped[] {
    const { lens, hiddenIds, hidesAll } = this;
    if (hidesAll) return [];
    return records
      .filter(isShaped)
      .filter((each) => !hiddenIds.has(each.id) && (lens?.isOnStage?.(each) ?? true));
  }

  get noun(): string {
    return itemNoun(this.item);
  }

  get imageSize(): Size {
    return this.camera.image;
  }

  get zoom(): number {
    return this.camera.view.scale;
  }

  get options(): ToolOptions {
    const { brushSize, protects, snaps, startsWith, wandTolerance } = preferences;
    const { polygonMode, outlineModel, keepableKinds } = this;
    const keepsAs = (keepableKinds.length === 1 ? keepableKinds[0] : undefined) ?? preferences.keepsAs;
    return { brushSize, protects, snaps, startsWith, wandTolerance, polygonMode, outlineModel, keepsAs };
  }

  get question(): Ask | undefined {
    return tools[this.toolId].question?.(this.#toolState);
  }

  get template(): SkeletonTemplate | undefined {
    return this.label.skeleton;
  }

  get index(): ShapeIndex {
    return this.#index.sync(this.visible);
  }

  object(id: number | undefined): AnnotationRecord | undefined {
    return id === undefined ? undefined : this.#byId.get(id);
  }

  /** That object, if the stage draws it. */
  staged(id: number | undefined): Shaped | undefined {
    const record = this.object(id);
    return record && this.#onStage([record])[0];
  }

  load(item: ItemDetail, layerId: number): void {
    const isSame = item.id === this.item?.id;
    const kept = (ids: Iterable<number>): number[] => (isSame ? [...ids].map((id) => saves.savedId(id)) : []);
    if (!isSame && this.toolId === 'comment') this.useTool('select');
    this.#toolState = tools[this.toolId].initial;
    this.selectedIds = kept(this.selectedIds);
    this.hiddenIds = new Set(kept(this.hiddenIds));
    this.highlightedId = undefined;
    this.document.load(item, layerId);
    if (item.kind !== 'image') return;
    if (item.size) this.camera.show(item.size, isSame);
    if (this.toolId === 'range') this.useTool('select');
  }

  send(event: ToolEvent): void {
    const tool = tools[this.toolId];
    // Other tools take any event that they do not know for the end of a drag.
    if ((event.type === 'answer' || event.type === 'ask-again') && !tool.question) return;
    if (event.type !== 'answer') this.document.noteActivity();
    if (!this.canDraw) return;
    this.#toolState = tool.step(this.#toolState, event, this);
    if (tool.question) this.assistant.attend();
  }

  /** Also moves to a label that the tool can draw, if the current one cannot be. */
  useTool(id: ToolId): void {
    if (id === this.toolId) return;
    this.send({ type: 'leave' });
    [this.toolId, this.#toolState, this.pinnedAt] = [id, tools[id].initial, undefined];
    if (id === 'classify') this.panel = 'item';
    else if (id !== 'comment') this.panel = 'objects';
    const kinds = kindsMadeBy(id);
    if (kinds.length > 0)
      this.#labelId = (
        [this.label, ...app.labels].find((label) => kinds.some((kind) => suits(label, kind))) ?? this.label
      ).id;
  }

  /** Esc backs out one step at a time: the gesture, then the drawing tool, then the selection. */
  cancel(): void {
    if (this.isMidGesture) this.send({ type: 'cancel' });
    else if (this.toolId !== 'select') this.useTool('select');
    else this.select([]);
  }

  /** While drawing, this is the label of the next shape. Otherwise it also relabels the selection. */
  chooseLabel(labelId: number): void {
    const label = app.label(labelId);
    const kinds = kindsMadeBy(this.toolId);
    if (this.toolId === 'brush' && labelId !== this.label.id) this.select([]);
    if (kinds.length > 0 && !kinds.some((kind) => allows(label, kind)))
      this.useTool(
        this.toolbar.find((id) => kindsMadeBy(id).some((kind) => allows(label, kind))) ?? 'select',
      );
    this.#labelId = labelId;
    if (kinds.length === 0 && this.toolId === 'select') this.relabel(labelId);
  }

  relabel(labelId: number): void {
    const label = app.label(labelId);
    const others = this.chosen.filter(
      (record) => !record.locked && app.label(record.labelId).id !== label.id,
    );
    const update = others
      .filter((record) => allows(label, kindOf(record)) && keepsPoints(record, label))
      .map(({ id, attributes }) => ({ id, labelId, attributes: withDefaultAnswers(labelId, attributes) }));
    if (update.length < others.length) this.explain(`"${label.name}" is not allowed for that kind of shape.`);
    if (update.length > 0) this.document.commit(`Relabel as ${label.name}`, { update });
  }

  setHidden(ids: readonly number[], isHidden: boolean): void {
    this.hiddenIds = new Set(
      isHidden ? [...this.hiddenIds, ...ids] : [...this.hiddenIds].filter((id) => !ids.includes(id)),
    );
  }

  pick(at: Point, reach: number): Shaped[] {
    return this.index.pick(at, reach);
  }

  within(area: Rect): Shaped[] {
    return this.index.within(area);
  }

  select(ids: readonly number[]): void {
    if (ids.length > 0) this.panel = 'objects';
    if (ids.length > 0 || this.selectedIds.length > 0) this.selectedIds = ids;
  }

  /** Adds it to the selection, or takes it out. */
  toggle(id: number): void {
    const ids = this.selectedIds;
    this.select(ids.includes(id) ? ids.filter((each) => each !== id) : [...ids, id]);
  }

  add(shape: Shape, labelId?: number): void {
    this.addObject(`Draw ${nounOf(shape)}`, { shape }, labelId);
  }

  /** With the current label unless another is named, and selected. */
  addObject(title: string, content: AnnotationContent, labelId?: number): void {
    const label = app.labels.find(({ id }) => id === labelId) ?? this.label;
    const id = saves.temporaryId();
    if (!allows(label, kindOf(content)))
      this.explain(
        `It was kept, although "${label.name}" does not allow a ${content.shape ? nounOf(content.shape) : 'range'}.`,
      );
    const z = this.item?.annotations.at(-1)?.z;
    this.hidesAll = false;
    this.document.commit(title, {
      add: [
        {
          ...content,
          id,
          labelId: label.id,
          z,
          attributes: withDefaultAnswers(label.id, content.attributes),
        },
      ],
    });
    this.select([id]);
  }

  reshape(title: string, changes: readonly { id: number; shape: Shape | undefined }[]): void {
    const update = changes.filter(({ shape }) => shape);
    this.document.commit(title, {
      update,
      remove: changes.filter(({ shape }) => !shape).map(({ id }) => id),
    });
  }

  relate(from: AnnotationRecord, to: AnnotationRecord): void {
    const added = { to: to.id, name: this.relation.name.trim(), twoWay: this.relation.twoWay };
    const others = (from.relations ?? []).filter((each) => each.to !== added.to || each.name !== added.name);
    this.document.commit('Add relation', { update: [{ id: from.id, relations: [...others, added] }] });
    this.select([from.id]);
  }

  pin(at: Point): void {
    this.pinnedAt = at;
  }

  explain(message: string): void {
    toasts.show('plain', message);
  }

  complain(message: string): void {
    toasts.show('error', message);
  }
}
