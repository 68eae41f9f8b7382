<script lang="ts">
  import { untrack } from 'svelte';
  import type { ItemFilter } from '../../shared/model/filter.ts';
  import { app } from '../state/app.svelte.ts';
  import { Loaded } from '../state/loaded.svelte.ts';
  import { exploreHref, labelHref } from '../state/routes.ts';
  import JobProgress from '../ui/JobProgress.svelte';
  import Modal from '../ui/Modal.svelte';
  import { shortName } from '../ui/names.ts';
  import TilePicture from '../ui/TilePicture.svelte';

  const { onclose, ...props }: { of: 'items' | 'objects'; id: number; onclose(): void } = $props();
  const { of, id } = untrack(() => ({ ...props }));

  const SHOWN = 60;

  let chosen = $state<string>();
  const models = new Loaded('models.list', () => ({}));
  const embedders = $derived(models.value?.filter(({ isEmbedder }) => isEmbedder) ?? []);
  const model = $derived(chosen ?? embedders.at(-1)?.name ?? '');
  const found = new Loaded(
    'models.similar',
    () => models.value && { of, id, model: model || undefined, limit: SHOWN },
  );
  const job = $derived(app.jobs.find(({ kind }) => kind === 'comparison'));
  const filter = $derived<ItemFilter>({
    [of]: {
      all: false,
      included: [id, ...(found.value ?? []).map((each) => ('tile' in each ? each.tile : each.crop).id)],
    },
  });
</script>

<Modal title={of === 'items' ? 'Similar images' : 'Similar objects'} width={980} {onclose}>
  {#if job}<JobProgress {job} />{:else if found.problem}<p class="danger copyable" role="alert">
      {found.problem}
    </p>
  {:else if found.value?.length === 0}<p class="soft">There is nothing else to compare it with.</p>{/if}
  <ul aria-label="The most alike first">
    {#each found.value ?? [] as each, place (place)}
      {@const item = 'tile' in each ? each.tile : each.crop.item}
      {@const crop = 'crop' in each ? each.crop : undefined}
      <li>
        <a href={labelHref(item.key, filter, crop?.id)} title={item.key} onclick={onclose}>
          <div class="picture">
            <TilePicture tile={{ ...item, marks: crop ? [crop] : [] }} focus={crop?.bounds} />
          </div>
          <span class="line">
            {#if crop}<span class="swatch" style:background={app.label(crop.labelId).color}></span>{/if}
            <span class="grow clip">{crop ? app.label(crop.labelId).name : shortName(item.key)}</span>
            <span class="number">{each.likeness.toFixed(2)}</span>
          </span>
        </a>
      </li>
    {/each}
  </ul>
  {#snippet footer()}
    <label class="line soft grow">
      Compare by
      <select class="field" bind:value={() => model, (name) => (chosen = name)}>
        <option value="">Colours and edges</option>
        {#each embedders as { name } (name)}<option value={name}>{name}</option>{/each}
      </select>
    </label>
    <a class="button primary" href={exploreHref(filter, of === 'items' ? 'grid' : 'crops')} onclick={onclose}>
      Show in Explore
    </a>
  {/snippet}
</Modal>

<style>
  ul {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(140px, 1fr));
    align-content: start;
    gap: 10px;
    min-height: 50vh;
  }
  a:not(.button) {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 4px;
  }
  .picture {
    position: relative;
    aspect-ratio: 4 / 3;
    overflow: hidden;
    border-radius: 6px;
    background: var(--stage);
  }
</style>
