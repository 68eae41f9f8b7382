<script lang="ts">
  import FileX from '@lucide/svelte/icons/file-x';
  import { onMount, untrack } from 'svelte';
  import { showTime } from '../../../shared/audio/time.ts';
  import { messageOf } from '../../../shared/errors.ts';
  import { showChord } from '../../commands/keys.ts';
  import Empty from '../../ui/Empty.svelte';
  import type { MediaEditorProps } from '../editors.ts';
  import { useLens } from '../use-lens.svelte.ts';
  import { openRecording } from './recording.svelte.ts';
  import { Regions, stretchOf } from './regions.svelte.ts';
  import { Session } from './session.ts';
  import Transcripts from './Transcripts.svelte';
  import Waveform from './Waveform.svelte';

  const { walker, item }: MediaEditorProps = $props();
  const { editor } = untrack(() => walker);
  const regions = new Regions(editor);

  const TYPING = `${showChord('Mod+Enter')} plays or pauses · PageUp goes back 2 seconds`;
  const HINTS: Record<string, string> = {
    range:
      'Drag on the waveform to mark a region · Space plays · {tool.finish} transcribes · The wheel zooms',
    select:
      'Drag a region or its edges · {tool.range} marks new ones · Space plays · {tool.finish} transcribes',
    classify: 'A label’s key makes it this recording’s only tag and goes on · Space plays',
    region: `${TYPING} · ${showChord('Mod+Shift+Enter')} plays the region · Enter goes to the next`,
    whole: `${TYPING} · Esc leaves the field`,
  };

  let session = $state.raw<Session>();
  let problem = $state<string>();
  let typingIn = $state<'region' | 'whole'>();

  useLens(editor, {
    tools: ['range', 'select', 'classify'],
    snapping: 'A dragged edge holds to a neighbour’s',
    get hint() {
      return problem ? '' : HINTS[typingIn ?? editor.toolId];
    },
    reveal(record) {
      const stretch = stretchOf(record);
      if (stretch) session?.reveal(stretch);
    },
    describe(record) {
      const stretch = stretchOf(record);
      return (
        stretch &&
        `${showTime(stretch.start, 1)} ${record.text?.slice(0, 80) || `– ${showTime(stretch.end, 1)}`}`
      );
    },
  });

  onMount(() => {
    const abort = new AbortController();
    openRecording(item, abort.signal).then(
      (recording) => (session = new Session(editor, regions, recording)),
      (error: unknown) => (problem = messageOf(error)),
    );
    return () => abort.abort();
  });
</script>

{#if session}
  <Waveform {session} clipboard={walker.clipboard} />
{:else}
  <div class="grow">
    {#if problem}
      <Empty icon={FileX} title="Nothing to play" text={problem} />
    {:else}
      <p class="soft" role="status">Opening the sound…</p>
    {/if}
  </div>
{/if}
<Transcripts {editor} {regions} {session} onfocus={(field) => (typingIn = field)} />

<style>
  .grow {
    align-content: center;
    min-height: 0;
    background: var(--surface-sunken);
    text-align: center;
  }
</style>
