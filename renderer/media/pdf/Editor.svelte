<script lang="ts">
  import FileX from '@lucide/svelte/icons/file-x';
  import MoveHorizontal from '@lucide/svelte/icons/move-horizontal';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import { untrack } from 'svelte';
  import { pagesOf } from '../../../shared/pdf/words.ts';
  import { counted } from '../../../shared/text.ts';
  import { provideCommands } from '../../commands/registry.svelte.ts';
  import type { CommandHandler } from '../../commands/registry.svelte.ts';
  import Pins from '../../editor/canvas/Pins.svelte';
  import { attempt } from '../../state/toasts.svelte.ts';
  import Empty from '../../ui/Empty.svelte';
  import type { MediaEditorProps } from '../editors.ts';
  import { gestureCommands } from '../gesture-commands.ts';
  import { useLens } from '../use-lens.svelte.ts';
  import { Gestures } from './gestures.svelte.ts';
  import { Marks } from './marks.svelte.ts';
  import { PageLens } from './page-lens.ts';
  import { Pages } from './pages.svelte.ts';
  import PageStage from './PageStage.svelte';
  import PageStrip from './PageStrip.svelte';

  const props: MediaEditorProps = $props();
  const { walker, item } = untrack(() => ({ ...props }));
  const { editor } = walker;
  const { camera } = editor;

  const MARGIN_PX = 16;

  const pages = new Pages(editor, item);
  const marks = new Marks(editor, pages);
  const gestures = new Gestures(editor, pages, marks);
  const lens = new PageLens(editor, pages, marks, gestures);
  useLens(editor, lens);

  function turn(to: () => number): CommandHandler {
    const enabled = (): boolean => to() !== pages.index && to() >= 0 && to() < pages.count;
    return { enabled, run: () => void pages.go(to()) };
  }

  provideCommands(
    {
      'media.next': turn(() => pages.index + 1),
      'media.previous': turn(() => pages.index - 1),
      'media.forward': turn(() => Math.min(pages.count - 1, pages.index + 10)),
      'media.back': turn(() => Math.max(0, pages.index - 10)),
      'media.first': turn(() => 0),
      'media.last': turn(() => pages.count - 1),
      ...gestureCommands(
        () => gestures.state.name !== 'idle',
        () => gestures.cancel(),
      ),
      'selection.fromPrevious': {
        enabled: () => editor.canDraw && walker.previousKey !== undefined,
        run: () => void attempt(lens.copyFrom(walker.previousKey ?? '')),
      },
    },
    'medium',
  );

  const sole = $derived(editor.chosen.length === 1 ? editor.chosen[0] : undefined);
  const soleId = $derived(sole?.id);
  /** The line under the page: the text of what is selected, or what keeps something from being drawn. */
  const note = $derived.by((): { text: string; isTrouble?: boolean } => {
    const { sheet, layer, index } = pages;
    const trouble = (sole && lens.troubleWith(sole)) ?? layer.problem;
    if (trouble) return { text: trouble, isTrouble: true };
    if (sole) return { text: lens.textOf(sole) || 'There is no text inside it.' };
    const lost = editor.objects.filter((each) => pagesOf(each).includes(index) && lens.troubleWith(each));
    if (lost[0]) {
      const text = `${counted(lost.length, 'entity is', 'entities are')} not drawn. ${lens.troubleWith(lost[0])}`;
      return { text, isTrouble: true };
    }
    if (sheet?.text.words.length === 0)
      return { text: 'This page has no text, so it takes boxes but no entities.' };
    return { text: layer.name ? `Words from ${layer.name}` : '' };
  });

  function fitWidth(): void {
    camera.zoom((camera.stage.width - 2 * MARGIN_PX) / camera.image.width / editor.zoom);
    camera.pan({ x: MARGIN_PX - camera.view.x, y: MARGIN_PX - camera.view.y });
  }

  $effect(() => {
    untrack(() => void pages.open());
    return () => pages.close();
  });

  // An address or a missing answer may select what is on another page.
  $effect(() => {
    if (soleId === undefined || pages.count === 0) return;
    untrack(() => sole && !pagesOf(sole).includes(pages.index) && lens.reveal(sole));
  });

  $effect(() => {
    if (editor.toolId) gestures.cancel();
  });
</script>

<div class="document">
  {#if pages.pdf}<PageStrip {pages} objects={editor.objects} />{/if}
  <div class="column">
    <div class="work">
      {#if pages.sheet}
        <PageStage
          {walker}
          sheet={pages.sheet}
          {marks}
          {gestures}
          isTurning={pages.index !== pages.sheet.index}
        />
        <Pins {walker} />
      {:else if pages.problem}
        <Empty icon={FileX} title="Nothing to show" text={pages.problem} />
      {/if}
    </div>
    {#if pages.sheet}
      <div class="line note">
        {#if note.isTrouble}<TriangleAlert size={14} color="var(--danger)" />{/if}
        <p
          class="grow copyable"
          class:soft={!sole && !note.isTrouble}
          role="status"
          aria-label="Page text"
          title={note.text}
        >
          {note.text}
        </p>
        <button class="icon-button" title="Fit the page’s width" aria-label="Fit width" onclick={fitWidth}>
          <MoveHorizontal size={15} />
        </button>
      </div>
    {/if}
  </div>
</div>

<style>
  .document,
  .column {
    display: flex;
    flex: 1;
    min-width: 0;
    min-height: 0;
  }
  .column {
    flex-direction: column;
  }
  .work {
    position: relative;
    flex: 1;
    overflow: hidden;
    isolation: isolate;
  }
  /* Of one height, so that the page does not jump when something is selected. */
  .note {
    flex: none;
    height: 36px;
    padding: 0 6px 0 12px;
    border-top: 1px solid var(--line);
    background: var(--surface);
    font-size: 12px;
  }
  p {
    max-height: 30px;
    overflow: hidden auto;
    line-height: 15px;
  }
</style>
