import { untrack } from 'svelte';
import type { Editor } from '../editor/editor.svelte.ts';
import type { Lens } from '../editor/lens.ts';

/** For as long as the calling component is shown, and its item is the editor's. */
export function useLens(editor: Editor, lens: Lens): void {
  const own = { lens, itemId: untrack(() => editor.item?.id) };
  $effect(() => {
    untrack(() => {
      editor.document.fitted = own;
      if (!lens.tools.includes(editor.toolId)) editor.useTool(lens.tools[0] ?? 'select');
    });
    return () => {
      // What was half drawn is kept on leaving, which still has to go through the lens.
      queueMicrotask(() => {
        if (editor.document.fitted !== own) return;
        if (editor.document.lens) editor.send({ type: 'leave' });
        editor.document.fitted = undefined;
      });
    };
  });
}
