import type { CommandHandlers } from '../../commands/registry.svelte.ts';
import type { Editor } from '../../editor/editor.svelte.ts';
import { dialogs } from '../../state/dialogs.svelte.ts';
import { saves } from '../../state/saves.svelte.ts';

export function modelCommands(editor: Editor): CommandHandlers {
  const enabled = (): boolean => editor.item?.kind === 'image' && editor.item.mediaState === 'present';
  const itemId = (): number => editor.item?.id ?? 0;

  async function findSimilar(): Promise<void> {
    const [id, object] = [itemId(), editor.selection.find(({ isPrelabel }) => !isPrelabel)];
    await saves.flush();
    dialogs.current = {
      name: 'similar',
      of: object ? 'objects' : 'items',
      id: object ? saves.savedId(object.id) : id,
    };
  }

  return {
    'model.run': {
      enabled,
      run: () =>
        (dialogs.current = { name: 'run-model', filter: { items: { all: false, included: [itemId()] } } }),
    },
    'model.similar': { enabled, run: findSimilar },
    'model.explain': {
      enabled,
      run: () => editor.item && (dialogs.current = { name: 'explain', item: editor.item }),
    },
  };
}
