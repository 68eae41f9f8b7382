<script lang="ts">
  import ImageOff from '@lucide/svelte/icons/image-off';
  import { untrack } from 'svelte';
  import type { ItemFilter } from '../../../shared/model/filter.ts';
  import { provideCommands } from '../../commands/registry.svelte.ts';
  import Canvas from '../../editor/canvas/Canvas.svelte';
  import Pins from '../../editor/canvas/Pins.svelte';
  import type { Walker } from '../../editor/walker.svelte.ts';
  import MediaEditor from '../../media/MediaEditor.svelte';
  import Empty from '../../ui/Empty.svelte';
  import { chooseLabelByKey, editorCommands } from './editor-commands.ts';
  import Filmstrip from './Filmstrip.svelte';
  import { modelCommands } from './model-commands.ts';
  import OptionsBar from './OptionsBar.svelte';
  import SidePanel from './panel/SidePanel.svelte';
  import StatusLine from './StatusLine.svelte';
  import Toolbar from './Toolbar.svelte';

  const { walker, filter }: { walker: Walker; filter: ItemFilter } = $props();
  const { editor } = untrack(() => walker);

  // Here, so that no key changes an item that is not on show.
  provideCommands({ ...untrack(() => editorCommands(walker)), ...modelCommands(editor) });

  const mediaTrouble = $derived.by(() => {
    if (!editor.item) return undefined;
    if (editor.item.mediaState === 'missing')
      return 'The image file is missing. Its annotations are kept, and it shows again when the file is back.';
    if (editor.item.mediaState === 'unreadable')
      return 'The image file cannot be read. Its annotations are kept; replace the file to see it.';
    return walker.display.problem;
  });
</script>

<svelte:window onkeydown={(event) => chooseLabelByKey(event, walker)} />

<Toolbar {walker} />
<div class="middle">
  <OptionsBar {editor} />
  {#if editor.item && editor.item.kind !== 'image'}
    <div class="middle work"><MediaEditor kind={editor.item.kind} item={editor.item} {walker} /></div>
  {:else}
    <div class="work">
      <Canvas {walker} />
      <Pins {walker} />
      {#if mediaTrouble && editor.canDraw}
        <p class="trouble line" role="status"><ImageOff size={15} /> {mediaTrouble}</p>
      {:else if mediaTrouble}
        <Empty icon={ImageOff} title="Nothing to show" text={mediaTrouble} />
      {/if}
    </div>
  {/if}
  <Filmstrip {walker} {filter} />
</div>
<SidePanel {walker} />
<StatusLine {editor} {filter} />

<style>
  .middle {
    display: flex;
    flex-direction: column;
  }
  .work {
    position: relative;
    flex: 1;
    overflow: hidden;
    isolation: isolate;
    background: var(--stage);
  }
  .trouble {
    position: absolute;
    inset: 12px 12px auto;
    z-index: 2;
    width: fit-content;
    margin: auto;
    padding: 7px 12px;
    border-radius: 8px;
    background: var(--surface-raised);
    box-shadow: var(--shadow);
    pointer-events: none;
  }
</style>
