// Fits the common panels and commands to a text or a series.
import { untrack } from 'svelte';
import type { AnnotationRecord } from '../../../shared/model/records.ts';
import { provideCommands } from '../../commands/registry.svelte.ts';
import { gestureCommands } from '../gesture-commands.ts';
import { useLens } from '../use-lens.svelte.ts';
import type { Marking } from './marking.svelte.ts';
import type { Mark } from './marks.ts';

interface View {
  /** For the range tool. */
  hint: string;
  reveal(mark: Mark): void;
  describe(mark: Mark): string;
}

export const TOOLS = ['select', 'range', 'relation', 'classify'] as const;

const HINTS: Record<string, string> = {
  select: 'Click to select, again for the one beneath · Drag an end to move it · {tool.range} adds one',
  relation: 'Drag from one to another, or click one and then the other',
};

export function useMarking(marking: Marking, view: View): void {
  const { editor } = marking;
  const byId = $derived(new Map(marking.placed.map((mark) => [mark.id, mark])));
  const reveal = ({ id }: Pick<AnnotationRecord, 'id'>): void => {
    const mark = byId.get(id);
    if (mark) view.reveal(mark);
  };
  useLens(editor, {
    tools: TOOLS,
    get hint() {
      return editor.toolId === 'range' ? view.hint : HINTS[editor.toolId];
    },
    reveal,
    describe({ id, text }) {
      const mark = byId.get(id);
      return mark ? view.describe(mark) : `${text?.slice(0, 40) ?? ''} (not found)`;
    },
  });
  // An address may have named one.
  $effect(() => untrack(() => editor.chosen.slice(0, 1).forEach(reveal)));

  const isAny = (): boolean => marking.shown.length > 0;
  function step(by: 1 | -1): void {
    const { shown } = marking;
    const index = shown.findIndex(({ id }) => id === editor.selectedIds.at(-1));
    const next = shown.at(index < 0 && by < 0 ? -1 : (index + by) % shown.length);
    if (!next) return;
    editor.select([next.id]);
    view.reveal(next);
  }
  provideCommands(
    {
      ...gestureCommands(
        () => marking.gesture !== undefined,
        () => (marking.gesture = undefined),
      ),
      'media.next': { enabled: isAny, run: () => step(1) },
      'media.previous': { enabled: isAny, run: () => step(-1) },
      'selection.cycle': { enabled: isAny, run: () => step(1) },
      'selection.all': {
        enabled: isAny,
        run() {
          editor.useTool('select');
          editor.select(marking.shown.filter(({ record }) => !record?.locked).map(({ id }) => id));
        },
      },
    },
    'medium',
  );
}
