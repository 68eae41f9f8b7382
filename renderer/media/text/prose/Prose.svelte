<script lang="ts" module>
  const USUAL_SIZE = 16;
  let fontSize = $state(USUAL_SIZE);
</script>

<script lang="ts">
  import { untrack } from 'svelte';
  import { clamp } from '../../../../shared/geometry/point.ts';
  import { counted } from '../../../../shared/text.ts';
  import { provideCommands } from '../../../commands/registry.svelte.ts';
  import type { Editor } from '../../../editor/editor.svelte.ts';
  import Arcs from '../Arcs.svelte';
  import Grip from '../Grip.svelte';
  import Notes from '../Notes.svelte';
  import { useMarking } from '../use-marking.svelte.ts';
  import Entities from './Entities.svelte';
  import './page.css';
  import type { Page } from './page.ts';
  import { Reader } from './reader.svelte.ts';

  const { editor, page }: { editor: Editor; page: Page } = $props();

  const reader = untrack(() => new Reader(editor, page));
  const { marking } = reader;
  useMarking(marking, {
    hint: 'Drag over words, or double-click one · Alt takes single letters · Click an entity to select it',
    reveal: (mark) => reader.reveal(mark),
    describe: ({ start, end }) => page.wordsOf({ start, end: Math.min(end, start + 120) }),
  });
  const scroll = (pages: number) => ({
    run: () => reader.scroller?.scrollBy(0, pages * reader.scroller.clientHeight),
  });
  const zoom = (by: number) => ({ run: () => (fontSize = by ? clamp(fontSize + by, 12, 32) : USUAL_SIZE) });
  provideCommands(
    {
      'media.forward': scroll(0.85),
      'media.back': scroll(-0.85),
      'media.first': scroll(-1e6),
      'media.last': scroll(1e6),
      'view.zoomIn': zoom(2),
      'view.zoomOut': zoom(-2),
      'view.actualSize': zoom(0),
    },
    'medium',
  );

  const bare = (words: string): string => words.replace(/\s|\\n/g, '');
  const notes = $derived.by(() => {
    const lost = editor.objects.length - marking.placed.length;
    const shifted = marking.placed.filter(
      (mark) => mark.record?.text && bare(mark.record.text) !== bare(page.wordsOf(mark)),
    );
    const [first] = shifted;
    return [
      page.text.trim() === '' && 'This text is empty.',
      lost > 0 && `Not found in this text, and kept in the list: ${counted(lost, 'annotation')}.`,
      first &&
        `The offsets of ${counted(shifted.length, 'entity', 'entities')} give other words than were saved, such as “${page.wordsOf(first).slice(0, 30)}” for “${first.record?.text?.slice(0, 30)}”. Drag the ends to correct them.`,
    ].filter((note) => typeof note === 'string');
  });
</script>

<Notes {notes} />
<div class="scroller" bind:this={reader.scroller} onscroll={() => reader.scrolled()}>
  <div
    class="paper {editor.toolId}"
    class:pointing={marking.hoveredId !== undefined && editor.toolId !== 'range'}
    role="application"
    aria-label="Text editor"
    bind:this={reader.paper}
    onpointerdown={(event) => reader.press(event)}
    onpointermove={(event) => reader.move(event)}
    onpointerup={(event) => marking.release(event)}
    onpointercancel={() => (marking.gesture = undefined)}
    onpointerleave={() => (marking.hoveredId = undefined)}
    ondblclick={(event) => reader.takeWord(event)}
    onselectstart={(event) =>
      (editor.toolId !== 'select' || marking.gesture?.name === 'stretching') && event.preventDefault()}
  >
    <article
      class="text-page"
      style:font-size="{fontSize}px"
      {@attach (article) => reader.mount(article)}
    ></article>
    <div class="over">
      <Entities {marking} bars={reader.bars.filter(({ mark }) => mark.id !== marking.draft?.id)} />
      <Entities {marking} bars={reader.draftBars} />
      <Arcs {marking} anchorOf={({ id }) => reader.anchors.get(id)} corner={reader.corner} />
      {#each marking.gesture?.name === 'stretching' ? [] : reader.grips as grip (grip.end)}<Grip
          {...grip}
        />{/each}
    </div>
  </div>
</div>

<style>
  .scroller {
    flex: 1 1 0;
    overflow: hidden scroll;
    background: var(--surface);
  }
  .paper {
    position: relative;
    min-height: 100%;
    isolation: isolate;
  }
  article {
    max-width: 56em;
    margin: auto;
    padding: 20px 56px 64px 40px;
  }
  .range {
    cursor: text;
  }
  .relation {
    cursor: crosshair;
  }
  .pointing {
    cursor: pointer;
  }
  .over {
    position: absolute;
    inset: 0;
    overflow: clip;
    overflow-anchor: none;
    pointer-events: none;
  }
</style>
