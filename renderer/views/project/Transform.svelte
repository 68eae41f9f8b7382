<script lang="ts">
  import type { JsonObject } from '../../../shared/model/json.ts';
  import { app } from '../../state/app.svelte.ts';
  import { dialogs } from '../../state/dialogs.svelte.ts';
  import { Loaded } from '../../state/loaded.svelte.ts';
  import { changeMany } from '../../state/project-actions.ts';
  import Card from '../../ui/Card.svelte';
  import { noun } from '../../ui/names.ts';
  import OptionFields from '../../ui/OptionFields.svelte';
  import QueryBar from '../../ui/QueryBar.svelte';
  import { DIFF_PAGE } from './diff-place.ts';
  import type { DiffPlace } from './diff-place.ts';
  import DiffView from './DiffView.svelte';
  import Working from './Working.svelte';

  /** A preview goes through every item, so beyond this it waits to be asked for. */
  const MOST_UNASKED = 20_000;

  let id = $state('random_split');
  let query = $state('');
  let values = $state.raw<Record<string, JsonObject>>({});
  let place = $state.raw<DiffPlace>({ offset: 0 });
  /** What was just applied is not previewed again. */
  let applied = $state('');
  let asked = $state('');

  const transforms = $derived(app.extensions?.transforms ?? []);
  const chosen = $derived(transforms.find((each) => each.id === id));
  const step = $derived({ transform: id, options: values[id] ?? {} });
  const request = $derived({ step, filter: { query: query || undefined } });
  const isComplete = $derived(
    chosen?.options.every(({ name, isRequired }) => !isRequired || name in step.options) ?? false,
  );
  const waits = $derived((app.project?.items ?? 0) > MOST_UNASKED && asked !== JSON.stringify(request));
  const isPreviewed = $derived(
    isComplete && !waits && !chosen?.isForExport && applied !== JSON.stringify(request),
  );
  const preview = new Loaded('transforms.preview', () =>
    isPreviewed ? { ...request, ...place, limit: DIFF_PAGE } : undefined,
  );
  const diff = $derived(
    isPreviewed && !preview.problem && JSON.stringify(preview.input?.step) === JSON.stringify(step)
      ? preview.value
      : undefined,
  );

  $effect(() => {
    if (request) [place, applied] = [{ offset: 0 }, ''];
  });

  async function apply(): Promise<void> {
    applied = JSON.stringify(request);
    if (!(await changeMany(() => app.call('transforms.apply', request)))) applied = '';
  }
</script>

<Card title="Transform" tall>
  <div class="stack form">
    <div class="line">
      <select class="field" aria-label="Transform" bind:value={id}>
        {#each Map.groupBy( transforms, ({ isForExport }) => (isForExport ? 'In an export' : 'In the project') ) as [group, members] (group)}
          <optgroup label={group}>
            {#each members as each (each.id)}<option value={each.id}>{each.title}</option>{/each}
          </optgroup>
        {/each}
      </select>
      <QueryBar
        label="{noun.Many} to transform"
        placeholder="All {noun.many}, or a query such as subset = train"
        value={query}
        onchange={(text) => (query = text)}
      />
    </div>
    {#if chosen}
      <p class="soft">{chosen.help}</p>
      {#key id}<OptionFields
          specs={chosen.options}
          values={step.options}
          onchange={(next) => (values = { ...values, [id]: next })}
        />{/key}
      <div class="line">
        {#if !chosen.isForExport && waits}<button
            class="button primary"
            disabled={!isComplete}
            onclick={() => (asked = JSON.stringify(request))}
          >
            Preview
          </button>
        {:else if !chosen.isForExport}<button
            class="button primary"
            disabled={!diff || preview.isLoading}
            onclick={apply}
          >
            Apply
          </button>{/if}
        <button
          class="button"
          class:primary={chosen.isForExport}
          disabled={!isComplete}
          onclick={() =>
            (dialogs.current = { name: 'export', step, filter: query ? request.filter : undefined })}
        >
          Export the result…
        </button>
        <span class="soft">
          {#if applied}Applied. <button class="link" onclick={() => (applied = '')}>Preview it again</button>
          {:else if chosen.isForExport}It makes new pictures, so the project stays as it is.
          {:else}Applying is one step of undo.{/if}
        </span>
      </div>
    {/if}
  </div>
</Card>
<Working kinds={['comparison', 'change']} problem={isPreviewed ? preview.problem : undefined} />
{#if diff}<DiffView {diff} bind:place />{/if}

<style>
  .form {
    gap: 12px;
    padding: 8px;
  }
</style>
