<script lang="ts">
  import { isDoubt } from '../../../shared/model/audit.ts';
  import type { Fix, ShownFinding } from '../../../shared/model/audit.ts';
  import type { ItemFilter } from '../../../shared/model/filter.ts';
  import type { Tile } from '../../../shared/model/records.ts';
  import { counted, formatCount } from '../../../shared/text.ts';
  import { app } from '../../state/app.svelte.ts';
  import { exploreHref, labelHref } from '../../state/routes.ts';
  import { shortName } from '../../ui/names.ts';
  import TilePicture from '../../ui/TilePicture.svelte';
  import { dismiss, fix, titleOf } from './fixing.ts';

  /** `walk` is what previous and next go through in the editor. */
  const { finding, walk, isDismissed }: { finding: ShownFinding; walk: ItemFilter; isDismissed: boolean } =
    $props();

  const { check, exhibits, fixes, query, itemCount } = $derived(finding);
  const choice = $derived({ check, ids: [finding.id] });
  const span = $derived(Math.max(1, exhibits.length > 4 ? 3 : exhibits.length));
  const offered = $derived(isDismissed ? [] : fixes);
  let isBusy = $state(false);

  /** Copies may differ in nothing but their class. */
  function contentsOf({ marks, annotationCount }: Tile): string {
    const [only, another] = marks;
    return only && !another ? app.label(only.labelId).name : counted(annotationCount, 'object');
  }

  async function busily(work: Promise<unknown>): Promise<void> {
    isBusy = true;
    await work.finally(() => (isBusy = false));
  }

  const apply = (chosen: Fix): Promise<void> =>
    busily(fix(choice, chosen.type, fixes.filter(({ type }) => type === chosen.type).indexOf(chosen)));
</script>

<article class="framed stack" style:grid-column="span {span}" aria-busy={isBusy}>
  {#if exhibits.length > 0}
    <div class="exhibits" style:grid-template-columns="repeat({span}, minmax(0, 1fr))">
      {#each exhibits as { tile, objectId, focus }, index (index)}
        {@const keeping = offered.find((each) => each.type === 'keep-one' && each.keepId === tile.id)}
        <figure>
          <a
            class:square={focus}
            href={labelHref(tile.key, query ? { query } : walk, objectId)}
            aria-label="Open {tile.key}"
            title="Open in the editor"
            draggable="false"
          >
            <TilePicture
              tile={exhibits.length > 1 && objectId === undefined ? { ...tile, marks: [] } : tile}
              {focus}
              margin={0.4}
              isBold={isDoubt(check)}
            />
          </a>
          {#if query && objectId !== undefined}
            <span class="badge clip">{app.label(tile.marks.at(-1)?.labelId ?? null).name}</span>
          {:else if exhibits.length > 1}
            <span class="badge clip">
              {tile.subset} · {contentsOf(tile)}{tile.size ? ` · ${tile.size.width}×${tile.size.height}` : ''}
            </span>
          {/if}
          <figcaption class="line soft">
            <span class="grow clip copyable" title={tile.key}>{shortName(tile.key)}</span>
            {#if keeping}<button
                class="link"
                title="Remove the other copies from the project"
                aria-label="Keep this: {tile.key}"
                disabled={isBusy}
                onclick={() => apply(keeping)}
              >
                Keep this
              </button>{/if}
          </figcaption>
        </figure>
      {/each}
    </div>
  {/if}
  <p class="grow copyable">
    {finding.message}
    {#if query}
      <a class="link" href={exploreHref({ query }, exhibits[0]?.focus ? 'crops' : 'grid')}>Show all</a>
    {:else if itemCount > exhibits.length}
      <span class="soft">{formatCount(itemCount - exhibits.length)} are not shown.</span>
    {/if}
  </p>
  <div class="line actions">
    {#each offered.filter(({ type }) => type !== 'keep-one') as each, index (index)}
      <button class="button" disabled={isBusy} onclick={() => apply(each)}>
        <span class="clip">{titleOf(each, check)}</span>
      </button>
    {/each}
    <button class="button quiet" disabled={isBusy} onclick={() => busily(dismiss(choice, !isDismissed))}>
      {isDismissed ? 'Restore' : 'Dismiss'}
    </button>
  </div>
</article>

<style>
  article {
    padding: 8px;
  }
  .exhibits {
    display: grid;
    gap: 8px;
  }
  figure {
    position: relative;
    margin: 0;
  }
  figure a {
    display: block;
    aspect-ratio: 4 / 3;
    border-radius: var(--radius);
  }
  figure a.square {
    aspect-ratio: 1;
  }
  figure a:is(:hover, :focus-visible) {
    outline: 2px solid var(--accent);
    outline-offset: 1px;
  }
  figcaption {
    padding: 6px 2px 0;
    font-size: 12px;
  }
  .badge {
    position: absolute;
    top: 6px;
    left: 6px;
    max-width: calc(100% - 12px);
    background: var(--surface);
    color: var(--text);
    pointer-events: none;
  }
  p {
    margin-top: -4px;
    padding: 0 2px;
  }
  .actions {
    flex-wrap: wrap;
    gap: 4px;
  }
  .button {
    max-width: 100%;
    padding: 0 9px;
  }
  .quiet {
    margin-left: auto;
  }
</style>
