<script lang="ts">
  import type { LayerRecord } from '../../shared/model/records.ts';

  interface Props {
    label: string;
    /** The words that join it to the heading before it. */
    lead: string;
    runs: readonly LayerRecord[];
    chosenId?: number;
    onchoose(id: number): void;
  }

  const { label, lead, runs, chosenId, onchoose }: Props = $props();
</script>

<label class="line grow">
  <span class="soft">{lead}</span>
  <select class="field" aria-label={label} bind:value={() => chosenId ?? 0, onchoose}>
    {#each runs as { id, name } (id)}<option value={id}>{name}</option>{/each}
  </select>
</label>

<style>
  label {
    min-width: fit-content;
  }
  select {
    max-width: 260px;
  }
</style>
