import type { Point } from '../../../shared/geometry/point.ts';
import type { AnnotationContent } from '../../../shared/model/dataset.ts';
import type { AnnotationRecord } from '../../../shared/model/records.ts';
import { entityText, phraseOf, selecting, selectionsOf } from '../../../shared/pdf/words.ts';
import type { PageText } from '../../../shared/pdf/words.ts';
import { distanceToOutline } from '../../../shared/shapes/index.ts';
import type { Editor } from '../../editor/editor.svelte.ts';
import { DRAG_START_PX, REACH_PX, screenDistance } from '../../editor/tools/tool.ts';
import type { PointerEventData } from '../../editor/tools/tool.ts';
import { attempt } from '../../state/toasts.svelte.ts';
import type { Marks } from './marks.svelte.ts';
import type { Pages } from './pages.svelte.ts';

interface Sweep {
  name: 'sweeping';
  text: PageText;
  start: Point;
  /** Places among the page's words. */
  from: number;
  to: number;
  hasMoved: boolean;
  /** With Shift or Alt, it changes the selected entity. */
  change?: { entity: AnnotationRecord; adds: boolean };
}

/** A link outlasts a turn of the page. */
type State = { name: 'idle' } | Sweep | { name: 'linking'; fromId: number };

const IDLE: State = { name: 'idle' };

/** What the pointer does with words: it makes, selects and relates entities. The rest is left to the stage. */
export class Gestures {
  state = $state.raw(IDLE);
  readonly #editor: Editor;
  readonly #pages: Pages;
  readonly #marks: Marks;

  /** The places of the words that are being selected. */
  swept = $derived.by((): number[] => {
    if (this.state.name !== 'sweeping') return [];
    const { from, to } = this.state;
    return Array.from({ length: Math.abs(to - from) + 1 }, (_, i) => Math.min(from, to) + i);
  });

  constructor(editor: Editor, pages: Pages, marks: Marks) {
    this.#editor = editor;
    this.#pages = pages;
    this.#marks = marks;
  }

  wordAt(at: Point): number | undefined {
    return this.#pages.sheet?.text.nearest(at, REACH_PX / this.#editor.zoom);
  }

  /** The entity that a press would take. A box's edge comes first, and so does a box that is selected. */
  entityAt(at: Point): AnnotationRecord | undefined {
    const { toolId, selectedIds, zoom, sketch } = this.#editor;
    const under = this.#marks.entitiesAt(at);
    const [box] = under.length > 0 && toolId !== 'range' ? this.#editor.pick(at, REACH_PX / zoom) : [];
    if (box && distanceToOutline(box.shape, at) * zoom <= DRAG_START_PX) return undefined;
    if (toolId === 'relation') return under[0];
    if (toolId === 'select' && (sketch.hotHandle || (box && selectedIds.includes(box.id)))) return undefined;
    // Another click goes on to what lies beneath.
    return (
      under[under.findLastIndex(({ id }) => selectedIds.includes(id)) + 1] ?? (box ? undefined : under[0])
    );
  }

  /** True if the press is taken, and the stage is not to see it. */
  down(event: PointerEventData): boolean {
    const editor = this.#editor;
    if (editor.toolId === 'range') this.#startSweep(event);
    else if (editor.toolId === 'relation') this.#link(event.at, true);
    else {
      const entity = editor.toolId === 'select' ? this.entityAt(event.at) : undefined;
      if (!entity) return false;
      if (event.shift) editor.toggle(entity.id);
      else editor.select([entity.id]);
    }
    return true;
  }

  move(at: Point): void {
    const { state } = this;
    if (state.name !== 'sweeping') return;
    const hasMoved = state.hasMoved || screenDistance(state.start, at, this.#editor) >= DRAG_START_PX;
    if (hasMoved) this.state = { ...state, hasMoved, to: state.text.nearest(at) ?? state.to };
  }

  up(at: Point): void {
    const { state, swept } = this;
    if (state.name === 'linking') return this.#link(at, false);
    if (state.name !== 'sweeping') return;
    this.cancel();
    const { text, change, hasMoved } = state;
    if (change) return void attempt(this.#change(change.entity, text, swept, change.adds));
    const clicked = hasMoved ? undefined : this.entityAt(at);
    if (clicked) return this.#editor.select([clicked.id]);
    const words = text.at(swept);
    const span = { unit: 'tokens', selections: selecting(text.page, words) } as const;
    this.#editor.addObject('Add entity', { span, text: phraseOf(words) });
  }

  cancel(): void {
    this.state = IDLE;
  }

  #startSweep({ at, shift = false, alternate }: PointerEventData): void {
    const [editor, { sheet, layer }, from] = [this.#editor, this.#pages, this.wordAt(at)];
    if (layer.problem) return editor.explain(layer.problem);
    if (!sheet || from === undefined) return editor.select([]);
    const entity = shift || alternate ? editor.chosen.find(({ span, locked }) => span && !locked) : undefined;
    if (alternate && !entity) return;
    const change = entity && { entity, adds: shift };
    this.state = { name: 'sweeping', text: sheet.text, start: at, from, to: from, hasMoved: false, change };
  }

  async #change(entity: AnnotationRecord, text: PageText, swept: number[], adds: boolean): Promise<void> {
    const elsewhere = selectionsOf(entity).filter(({ page }) => page !== text.page);
    for (const { page } of elsewhere) await this.#pages.load(page);
    if (!this.#editor.object(entity.id)) return;
    const textOf = (each: AnnotationContent): string | undefined =>
      entityText(each, (page) => this.#pages.texts.get(page));
    if (textOf(entity) === undefined)
      return this.#editor.explain('Its words are not in this text layer, so they cannot be changed.');
    const places = new Set(text.placesOf(entity));
    for (const place of swept) places[adds ? 'add' : 'delete'](place);
    const here = selecting(text.page, text.at([...places].sort((a, b) => a - b)));
    const span = {
      unit: 'tokens',
      selections: [...elsewhere, ...here].sort((a, b) => a.page - b.page),
    } as const;
    if (span.selections.length === 0) return this.#editor.explain('An entity needs at least one word.');
    this.#editor.document.commit('Change entity', {
      update: [{ id: entity.id, span, text: textOf({ span }) }],
    });
  }

  /** By a drag, or by two clicks. */
  #link(at: Point, isPress: boolean): void {
    const [editor, { state }] = [this.#editor, this];
    const over = [this.entityAt(at), ...editor.pick(at, REACH_PX / editor.zoom)].find(
      (each) => each && !each.isPrelabel,
    );
    const from = state.name === 'linking' ? editor.object(state.fromId) : undefined;
    if (!from) this.state = over && isPress ? { name: 'linking', fromId: over.id } : IDLE;
    else if (over?.id !== from.id) {
      this.cancel();
      if (!over) return;
      editor.relate(from, over);
      if (!this.#marks.places.has(from.id)) editor.select([over.id]);
    }
  }
}
