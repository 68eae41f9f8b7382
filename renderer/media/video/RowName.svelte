<script lang="ts">
  import EyeOff from '@lucide/svelte/icons/eye-off';
  import Lock from '@lucide/svelte/icons/lock';
  import { kindOf } from '../../../shared/model/dataset.ts';
  import type { Editor } from '../../editor/editor.svelte.ts';
  import { app } from '../../state/app.svelte.ts';
  import { KIND_ICONS } from '../../ui/kind-icons.ts';
  import type { Row } from './rows.ts';

  interface Props {
    row: Row;
    editor: Editor;
    isChosen: boolean;
    onclick(event: MouseEvent): void;
  }

  const { row, editor, isChosen, onclick }: Props = $props();
  const { sample, detail, track } = $derived(row);
  const { name, color } = $derived(app.label(sample.labelId));
  const Icon = $derived(KIND_ICONS[kindOf(sample)]);
  const isNamed = $derived(sample.labelId !== null || track !== undefined || detail === '');
</script>

<button
  class="line"
  class:suggested={sample.isPrelabel}
  title={[isNamed && name, detail, sample.isPrelabel && '(pre-label)'].filter(Boolean).join(' ')}
  aria-pressed={isChosen}
  onpointerenter={() => (editor.highlightedId = track?.objectId)}
  onpointerleave={() => (editor.highlightedId = undefined)}
  {onclick}
>
  <Icon size={12} {color} strokeWidth={2.5} />
  {#if isNamed}<span class="clip">{name}</span>{/if}
  <span class:number={isNamed} class={track ? 'whole' : 'clip grow'}>{detail}</span>
  {#if track && sample.locked}<Lock size={11} aria-label="Locked" />{/if}
  {#if track && editor.hiddenIds.has(track.objectId)}<EyeOff size={11} aria-label="Hidden" />{/if}
</button>

<style>
  button {
    gap: 6px;
    min-width: 0;
    padding: 0 8px 0 12px;
  }
  .suggested .clip {
    padding-right: 2px;
    font-style: italic;
  }
  .whole {
    flex: none;
  }
</style>
