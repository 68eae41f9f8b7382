<script lang="ts">
  import type { HTMLButtonAttributes } from 'svelte/elements';

  /** A row of a list that a text field steers. The focus stays in the field, even on a click. */
  const { isChosen, children, ...attributes }: { isChosen: boolean } & HTMLButtonAttributes = $props();
</script>

<button
  type="button"
  class="row"
  class:chosen={isChosen}
  role="option"
  aria-selected={isChosen}
  tabindex="-1"
  onpointerdown={(event) => event.preventDefault()}
  {...attributes}
>
  {@render children?.()}
</button>
