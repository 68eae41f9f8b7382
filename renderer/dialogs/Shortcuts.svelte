<script lang="ts">
  import { commandIds, commands } from '../../shared/commands.ts';
  import { showChord } from '../commands/keys.ts';
  import Modal from '../ui/Modal.svelte';

  const { onclose }: { onclose(): void } = $props();

  const GESTURES = [
    { title: 'Choose a label', keys: ['1 … 9', '0'] },
    { title: 'Zoom at the cursor', keys: ['Wheel', 'Pinch'] },
    { title: 'Pan', keys: ['Space+drag'] },
    { title: 'Add a vertex', keys: ['Click an edge'] },
    { title: 'Remove a vertex', keys: ['Alt+click', 'Right-click'] },
  ];

  const keyed = commandIds.map((id) => commands[id]).filter(({ keys }) => keys);
  const sections = [...Map.groupBy(keyed, ({ menu }) => menu), ['On the image', GESTURES] as const];
</script>

<Modal title="Keyboard shortcuts" width={940} {onclose}>
  <div class="columns">
    {#each sections as [heading, entries] (heading)}
      <section>
        <h3 class="heading">{heading}</h3>
        {#each entries as { title, keys } (title)}
          <div class="line">
            <span class="grow">{title.replace('…', '')}</span>
            {#each keys ?? [] as key (key)}<kbd>{showChord(key)}</kbd>{/each}
          </div>
        {/each}
      </section>
    {/each}
  </div>
</Modal>

<style>
  .columns {
    columns: 3;
    column-gap: 36px;
  }
  section {
    margin-bottom: 16px;
    break-inside: avoid;
  }
  h3 {
    margin-bottom: 4px;
  }
  .line {
    gap: 4px;
    min-height: 26px;
  }
</style>
