import { rowsOf } from '../../../shared/audio/time.ts';
import type { Stretch } from '../../../shared/audio/time.ts';
import { clamp, tidy } from '../../../shared/geometry/point.ts';
import type { AnnotationRecord } from '../../../shared/model/records.ts';
import type { Editor } from '../../editor/editor.svelte.ts';

const MOST_ROWS = 6;

export interface Region extends Stretch {
  record: AnnotationRecord;
  /** Of its bar. Regions that overlap get different ones. */
  row: number;
}

export const stretchOf = ({ span }: AnnotationRecord): Stretch | undefined =>
  span?.unit === 'seconds' ? span : undefined;

export const spanOf = ({ start, end }: Stretch): Stretch & { unit: 'seconds' } => ({
  unit: 'seconds',
  start,
  end,
});

/** In the order of their starts. */
export const regionsIn = (records: readonly AnnotationRecord[]): Omit<Region, 'row'>[] =>
  records
    .flatMap((record) => (record.span?.unit === 'seconds' ? { ...record.span, record } : []))
    .sort((a, b) => a.start - b.start || b.end - a.end);

/** All by the same amount, and none further out of the sound than it was. */
export function shifted<T extends Stretch>(stretches: readonly T[], by: number, duration: number): T[] {
  const allowed = stretches.reduce(
    (step, { start, end }) => clamp(step, Math.min(0, -start), Math.max(0, duration - end)),
    by,
  );
  return stretches.map((each) => ({
    ...each,
    start: tidy(each.start + allowed),
    end: tidy(each.end + allowed),
  }));
}

/** The item's spans of time, in the order of their starts. */
export class Regions {
  readonly #editor: Editor;
  readonly all: Region[];
  readonly visible: Region[];
  /** With those that are hidden. */
  readonly chosen: Region[];
  readonly sole: Region | undefined;
  readonly rowCount: number;

  constructor(editor: Editor) {
    this.#editor = editor;
    this.all = $derived.by(() => {
      const sorted = regionsIn(editor.objects);
      const rows = rowsOf(sorted, MOST_ROWS);
      return sorted.map((each, index) => ({ ...each, row: rows[index] ?? 0 }));
    });
    this.visible = $derived(
      editor.hidesAll ? [] : this.all.filter(({ record }) => !editor.hiddenIds.has(record.id)),
    );
    this.chosen = $derived.by(() => {
      const ids = new Set(editor.selectedIds);
      return this.all.filter(({ record }) => ids.has(record.id));
    });
    this.sole = $derived(this.chosen.length === 1 ? this.chosen[0] : undefined);
    this.rowCount = $derived(this.all.reduce((most, { row }) => Math.max(most, row + 1), 2));
  }

  /** Selected, on show and not locked. */
  get free(): Region[] {
    const { hidesAll, hiddenIds } = this.#editor;
    return this.chosen.filter(({ record }) => !record.locked && !hidesAll && !hiddenIds.has(record.id));
  }

  /** The one after or before the selected one or, without one, a moment. */
  neighbour(step: 1 | -1, time: number): Region | undefined {
    const { visible, sole } = this;
    if (sole && visible.includes(sole)) return visible[visible.indexOf(sole) + step];
    return step > 0 ? visible.find(({ end }) => end > time) : visible.findLast(({ start }) => start < time);
  }

  save(title: string, changed: readonly Omit<Region, 'row'>[]): void {
    const update = changed
      .filter(
        ({ record, start, end }) => stretchOf(record)?.start !== start || stretchOf(record)?.end !== end,
      )
      .map((each) => ({ id: each.record.id, span: spanOf(each) }));
    if (update.length > 0) this.#editor.document.commit(title, { update });
  }
}
