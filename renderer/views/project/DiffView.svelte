<script lang="ts">
  import { untrack } from 'svelte';
  import type { Snippet } from 'svelte';
  import { CHANGE_TYPES } from '../../../shared/consensus/difference.ts';
  import type { ChangeType } from '../../../shared/consensus/difference.ts';
  import type { DiffMark, DiffPage, DiffPick, ShownDifference } from '../../../shared/model/operations.ts';
  import { counted, formatCount } from '../../../shared/text.ts';
  import { labelHref } from '../../state/routes.ts';
  import Card from '../../ui/Card.svelte';
  import { countCell } from '../../ui/charts/cells.ts';
  import ScoreTable from '../../ui/charts/ScoreTable.svelte';
  import { noun, shortName } from '../../ui/names.ts';
  import Thumbnail from '../../ui/Thumbnail.svelte';
  import DiffMatrix from './DiffMatrix.svelte';
  import { DIFF_PAGE } from './diff-place.ts';
  import type { DiffPlace } from './diff-place.ts';

  interface Props {
    diff: DiffPage;
    place: DiffPlace;
    /** Beside each image. */
    action?: Snippet<[ShownDifference]>;
  }

  let { diff, place = $bindable(), action }: Props = $props();

  const COLORS: Record<ChangeType, string> = {
    added: '#2fd68f',
    removed: '#ff4d8d',
    moved: '#5cc8ff',
    relabelled: '#ffd23f',
    changed: '#c9a2ff',
  };

  const { items, annotations, labels, subsets, total, shown } = $derived(diff);
  const sentence = $derived(
    [
      items.changed + items.added + items.removed === 0
        ? `No ${noun.one} differs`
        : `Of ${counted(items.changed + items.same + items.added + items.removed, noun.one)}: ` +
          (['changed', 'added', 'removed'] as const)
            .flatMap((what) => (items[what] > 0 ? `${formatCount(items[what])} ${what}` : []))
            .join(', '),
      ...Object.entries(labels).flatMap(([what, names]) =>
        names.length > 0 ? `Labels ${what}: ${names.join(', ')}` : [],
      ),
    ].join('. '),
  );

  // Rolling an item back shortens the list, and may take the last of this page or of what was picked.
  $effect(() => {
    const { pick, offset } = untrack(() => place);
    if (diff.total === 0 && pick) place = { offset: 0 };
    else if (offset > 0 && offset >= diff.total)
      place = { pick, offset: Math.max(0, Math.ceil(diff.total / DIFF_PAGE) - 1) * DIFF_PAGE };
  });

  const isPicked = (pick: DiffPick): boolean => JSON.stringify(pick) === JSON.stringify(place.pick);
  const choose = (pick: DiffPick): void =>
    void (place = { offset: 0, pick: isPicked(pick) ? undefined : pick });
  const marksOf = (marks: DiffMark[] = []) =>
    marks.map(({ outline, type }) => ({ outline, color: type ? COLORS[type] : '#fff', isMuted: !type }));
</script>

<div class="line counts" role="group" aria-label="Changes">
  <p class="grow copyable">{sentence}.</p>
  {#each CHANGE_TYPES.filter((type) => annotations[type] > 0) as type (type)}
    <button class="button" aria-pressed={isPicked({ type })} onclick={() => choose({ type })}>
      <span class="swatch" style:background={COLORS[type]}></span>{formatCount(annotations[type])}
      {type}
    </button>
  {/each}
</div>
{#if subsets.some(({ before, after }) => before !== after)}
  <Card title="{noun.Many} in each subset" tall>
    <ScoreTable
      headings={['Subset', 'Before', 'After']}
      rows={subsets.map(({ name, before, after }) => ({
        name,
        cells: [before, after].map((value) => countCell(value)),
      }))}
    />
  </Card>
{/if}
{#if annotations.relabelled + annotations.added + annotations.removed > 0}<DiffMatrix
    cells={diff.confusion}
    onpick={choose}
  />{/if}
{#if total > 0}
  <Card
    title={place.pick && 'before' in place.pick
      ? `Before and after: ${place.pick.before ?? 'nothing'} → ${place.pick.after ?? 'nothing'}`
      : 'Before and after'}
    tall
  >
    {#snippet actions()}
      <span class="number">
        {formatCount(place.offset + 1)} to {formatCount(Math.min(total, place.offset + DIFF_PAGE))} of {formatCount(
          total,
        )}
      </span>
      {#if total > DIFF_PAGE}
        <button
          class="button"
          disabled={place.offset === 0}
          onclick={() => (place = { ...place, offset: place.offset - DIFF_PAGE })}
        >
          Previous
        </button>
        <button
          class="button"
          disabled={place.offset + DIFF_PAGE >= total}
          onclick={() => (place = { ...place, offset: place.offset + DIFF_PAGE })}
        >
          Next
        </button>
      {/if}
    {/snippet}
    <ul>
      {#each shown as difference, index (index)}
        {@const { key, item, size, summary, before, after } = difference}
        <li>
          {#each [before, after] as marks, side (side)}
            <svelte:element
              this={item ? 'a' : 'div'}
              class="picture"
              href={item && labelHref(item.key)}
              aria-label="{key} {side ? 'after' : 'before'}"
            >
              {#if marks}<Thumbnail
                  mediaRef={item?.mediaRef}
                  kind={item?.kind}
                  {size}
                  marks={marksOf(marks)}
                  isBold
                />{:else}<span class="soft">Not there</span>{/if}
            </svelte:element>
          {/each}
          <p class="line">
            <span class="clip" title={key}>{shortName(key)}</span><span
              class="grow clip soft"
              title={summary}
            >
              {summary}
            </span>{@render action?.(difference)}
          </p>
        </li>
      {/each}
    </ul>
  </Card>
{/if}

<style>
  .counts {
    flex-wrap: wrap;
    min-height: var(--row);
  }
  .counts p {
    min-width: 240px;
  }
  [aria-pressed='true'] {
    border-color: var(--accent);
    background: var(--accent-wash);
  }
  ul {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: 12px 20px;
    padding: 8px;
  }
  li {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: 4px;
  }
  .picture {
    display: grid;
    aspect-ratio: 4 / 3;
    border-radius: var(--radius);
    background: var(--stage);
  }
  .picture span {
    margin: auto;
  }
  li p {
    grid-column: 1 / -1;
    font-size: 12px;
    white-space: nowrap;
  }
</style>
