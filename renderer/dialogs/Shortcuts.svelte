<script lang="ts">
  import { commandIds, commands } from '../../shared/commands.ts';
  import type { CommandId } from '../../shared/commands.ts';
  import { PRESETS } from '../../shared/keymaps.ts';
  import type { PresetId } from '../../shared/keymaps.ts';
  import { bind, commandForChord, keysOf, titleOf } from '../commands/keymap.svelte.ts';
  import { showChord } from '../commands/keys.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import Choices from '../ui/Choices.svelte';
  import KeyButton from '../ui/KeyButton.svelte';
  import Modal from '../ui/Modal.svelte';

  const { onclose }: { onclose(): void } = $props();

  const GESTURES = [
    ['Choose a label', '1 … 9, 0'],
    ['Zoom at the cursor', 'Wheel, pinch'],
    ['Pan', 'Space+drag'],
    ['Select several', 'Drag, Shift+click'],
    ['Add a vertex', 'Click an edge'],
    ['Remove a vertex', 'Alt+click'],
  ];

  const presets = Object.entries(PRESETS).map(([id, { title }]) => ({ id: id as PresetId, title }));
  const ORDER = ['Tools', 'Edit', 'Item', 'Object', 'View', 'Media', 'Go', 'File', 'Help'];
  const sections = [...Map.groupBy(commandIds, (id) => commands[id].menu)].sort(
    ([a], [b]) => ORDER.indexOf(a) - ORDER.indexOf(b),
  );
  let remark = $state('');

  function rebind(id: CommandId, chord: string | undefined): void {
    const loser = chord === undefined ? undefined : commandForChord(chord);
    remark = chord && loser && loser !== id ? `${showChord(chord)} was taken from “${titleOf(loser)}”.` : '';
    bind(id, chord);
  }
</script>

<Modal title="Keyboard shortcuts" width={1120} {onclose}>
  <div class="columns">
    {#each sections as [menu, ids] (menu)}
      <h3 class="heading">{menu}</h3>
      {#each ids as id (id)}
        {@const title = titleOf(id).replace('…', '')}
        <div class="line">
          <span class="grow clip" {title}>{title}</span>
          <KeyButton subject={title} keys={keysOf(id)} onchoose={(chord) => rebind(id, chord)} />
        </div>
      {/each}
    {/each}
    <h3 class="heading">With the pointer</h3>
    {#each GESTURES as [title, how] (title)}
      <div class="line"><span class="grow">{title}</span><span class="soft">{how}</span></div>
    {/each}
  </div>
  {#snippet footer()}
    <span class="grow soft" role="status">{remark || 'Click a key to change it.'}</span>
    <span class="soft">Keys as in</span>
    <Choices legend="Keys as in" compact options={presets} bind:value={preferences.keyPreset} />
    <button
      class="button"
      disabled={Object.keys(preferences.ownKeys).length === 0}
      onclick={() => (preferences.ownKeys = {})}
    >
      Reset my changes
    </button>
  {/snippet}
</Modal>

<style>
  .columns {
    flex: none;
    columns: 3;
    column-gap: 36px;
  }
  h3 {
    padding: 12px 0 2px;
    break-after: avoid;
  }
  h3:first-child {
    padding-top: 0;
  }
  .line {
    height: 25px;
    break-inside: avoid;
  }
</style>
