<script lang="ts">
  import type { Choosing } from './choosing.svelte.ts';

  const { choosing, id, index, name }: { choosing: Choosing; id: number; index: number; name: string } =
    $props();
</script>

<input
  type="checkbox"
  tabindex="-1"
  aria-label="Select {name}"
  bind:checked={() => choosing.has(id), () => {}}
  onclick={(event) => choosing.pick(id, index, event.shiftKey)}
/>
