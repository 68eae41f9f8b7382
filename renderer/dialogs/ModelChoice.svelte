<script lang="ts">
  import { SEGMENT_ANYTHING } from '../../shared/model/models.ts';
  import { Loaded } from '../state/loaded.svelte.ts';
  import { hrefOf } from '../state/routes.ts';

  /** One of the models that predict: the newest, unless one is given. */
  let { value = $bindable(), onleave }: { value: string | undefined; onleave(): void } = $props();

  const loaded = new Loaded('models.list', () => ({}));
  const models = $derived(
    loaded.value?.filter(({ launcher, isEmbedder }) => launcher !== SEGMENT_ANYTHING && !isEmbedder),
  );

  $effect(() => void (value ??= models?.at(-1)?.name));
</script>

{#if models?.length === 0}
  <p>
    This project has no model yet. <a
      class="link"
      href={hrefOf({ view: 'project', page: 'models' })}
      onclick={onleave}
    >
      Add an ONNX file
    </a>
  </p>
{:else}
  <label class="stack">
    <span class="heading">Model</span>
    <select class="field" bind:value>
      {#each models ?? [] as { name } (name)}<option value={name}>{name}</option>{/each}
    </select>
  </label>
{/if}

<style>
  label {
    gap: 6px;
  }
</style>
