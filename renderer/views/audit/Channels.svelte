<script lang="ts">
  import { untrack } from 'svelte';
  import type { ItemFilter } from '../../../shared/model/filter.ts';
  import { formatCount } from '../../../shared/text.ts';
  import { app } from '../../state/app.svelte.ts';
  import { Loaded } from '../../state/loaded.svelte.ts';
  import { attempt } from '../../state/toasts.svelte.ts';
  import JobProgress from '../../ui/JobProgress.svelte';
  import { oneTabStop } from '../../ui/one-tab-stop.ts';

  const { filter, hrefOf }: { filter: ItemFilter; hrefOf(subset?: string): string } = $props();

  const loaded = new Loaded('statistics.channels', () => ({ filter }));
  const job = $derived(app.jobs.find(({ kind }) => kind === 'channels'));
  const rows = $derived(loaded.value?.length === 2 ? loaded.value.slice(0, 1) : (loaded.value ?? []));

  // What has been measured is kept, so leaving loses nothing.
  $effect(
    () => () =>
      untrack(() =>
        app.jobs
          .filter(({ kind }) => kind === 'channels')
          .forEach(({ id }) => void attempt(app.call('jobs.cancel', { id }))),
      ),
  );
</script>

{#if loaded.problem}
  <p class="line soft">
    The colours were not measured. <button class="link" onclick={() => loaded.retry()}>Measure them</button>
  </p>
{:else if !loaded.value}
  <div>
    {#if job}<JobProgress {job} />{/if}
  </div>
{:else if rows.length === 0}
  <p class="soft">No image can be read.</p>
{:else}
  <table class="copyable" {@attach oneTabStop}>
    <thead class="heading"><tr><td></td><th>Images</th><th>Red</th><th>Green</th><th>Blue</th></tr></thead>
    <tbody>
      {#each rows as { subset, images, mean, deviation } (subset)}
        <tr>
          <th scope="row" class="clip">{subset ?? 'All'}</th>
          <td><a class="link" href={hrefOf(subset)}>{formatCount(images)}</a></td>
          {#each mean as value, channel (channel)}
            <td>{value.toFixed(1)} <span class="soft">± {deviation[channel]?.toFixed(1)}</span></td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
  <p class="soft copyable">
    From 0 to 1: mean {rows[0]?.mean.map((value) => (value / 255).toFixed(3)).join(', ')}; deviation {rows[0]?.deviation
      .map((value) => (value / 255).toFixed(3))
      .join(', ')}
  </p>
{/if}

<style>
  p,
  div {
    padding: 8px;
  }
  p.copyable {
    font-size: 12px;
  }
  table {
    white-space: nowrap;
  }
  th,
  td {
    height: 24px;
    padding: 0 8px;
    text-align: right;
  }
  thead th {
    font-weight: inherit;
  }
  [scope='row'] {
    max-width: 100px;
    text-align: left;
  }
</style>
