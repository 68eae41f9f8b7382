<script lang="ts">
  import { isTyping } from '../../commands/keys.ts';
  import { app } from '../../state/app.svelte.ts';
  import { dialogs } from '../../state/dialogs.svelte.ts';
  import { Loaded } from '../../state/loaded.svelte.ts';
  import { labelHref } from '../../state/routes.ts';
  import { attempt } from '../../state/toasts.svelte.ts';
  import Card from '../../ui/Card.svelte';
  import { shortName } from '../../ui/names.ts';
  import Stepper from '../../ui/Stepper.svelte';
  import Thumbnail, { pictureOf } from '../../ui/Thumbnail.svelte';

  const COLORS = ['#5cc8ff', '#ff4d8d', '#ffd23f', '#2fd68f', '#c9a2ff', '#ff9b54'];

  let offset = $state(0);
  let pointed = $state<number>();
  let isSettling = $state(false);
  const loaded = new Loaded('consensus.conflict', () => ({ offset }));
  const { total = 0, conflict } = $derived(loaded.value ?? { total: 0 });
  const versions = $derived(
    conflict?.versions.map((version, index) => ({
      ...version,
      key: version.layerId === undefined ? '0' : String(index + 1),
      color: version.layerId === undefined ? '#fff' : (COLORS[index % COLORS.length] ?? ''),
    })) ?? [],
  );
  // The merge's shape is one of theirs, and would hide it.
  const drawn = $derived(
    versions
      .filter(({ layerId }, index) => (pointed === undefined ? layerId !== undefined : pointed === index))
      .flatMap(({ objects, color }) => objects.map(({ outline }) => ({ outline, color }))),
  );
  const marks = $derived(
    [...Map.groupBy(drawn, ({ outline }) => JSON.stringify(outline)).values()].flatMap((same) =>
      same.map((mark, index) => ({
        ...mark,
        turn: same.length > 1 ? ([index, same.length] as const) : undefined,
      })),
    ),
  );

  $effect(() => {
    if (loaded.value && offset >= total) offset = Math.max(0, total - 1);
  });

  async function settle(winnerId?: number): Promise<void> {
    // A key that is pressed early must not decide about a conflict that has not been seen.
    if (!conflict || isSettling || loaded.isLoading) return;
    [isSettling, pointed] = [true, undefined];
    await attempt(app.call('consensus.settle', { id: conflict.id, winnerId }));
    loaded.retry();
    isSettling = false;
  }

  function onkeydown(event: KeyboardEvent): void {
    const version = versions.find(({ key }) => key === event.key);
    if (
      version &&
      !event.repeat &&
      !event.ctrlKey &&
      !event.metaKey &&
      !dialogs.isOpen &&
      !isTyping(event.target)
    )
      void settle(version.layerId);
  }
</script>

<svelte:window {onkeydown} />

{#if conflict}
  {@const { item, focus, reasons } = conflict}
  <Card title="Conflicts" tall>
    {#snippet actions()}
      <Stepper bind:offset {total} />
    {/snippet}
    <div class="review" aria-busy={isSettling || loaded.isLoading}>
      <div class="picture">
        <Thumbnail {...pictureOf(item)} {marks} {focus} margin={0.3} isBold />
      </div>
      <div class="stack">
        <a class="link clip" href={labelHref(item.key)}>{shortName(item.key)}</a>
        {#each reasons.slice(0, 4) as { message }, index (index)}<p class="copyable">{message}</p>{/each}
        <span class="heading">Whose version is right?</span>
        {#each versions as { key, name, color, objects, layerId }, index (index)}
          <button
            class="button large"
            onclick={() => settle(layerId)}
            onpointerenter={() => (pointed = index)}
            onpointerleave={() => (pointed = undefined)}
            onfocus={() => (pointed = index)}
            onblur={() => (pointed = undefined)}
          >
            <span class="swatch" style:background={color}></span>
            <span class="clip">{name}</span>
            <span class="grow clip soft">
              {objects.map(({ description }) => description).join(' · ') || 'Nothing here'}
            </span>
            {#if key.length === 1}<kbd>{key}</kbd>{/if}
          </button>
        {/each}
      </div>
    </div>
  </Card>
{/if}

<style>
  .review {
    display: grid;
    grid-template-columns: minmax(0, 1fr) minmax(0, 1fr);
    gap: 20px;
    padding: 8px;
  }
  .picture {
    height: 380px;
  }
  .heading {
    margin-top: 8px;
  }
  .button {
    gap: 10px;
    font-size: 13px;
  }
  .soft {
    font-weight: 400;
  }
</style>
