<script lang="ts">
  import ArrowRight from '@lucide/svelte/icons/arrow-right';
  import { DEFAULT_SUBSET } from '../../shared/model/dataset.ts';
  import { formatCount } from '../../shared/text.ts';

  interface Props {
    labels: readonly { name: string; count: number }[];
    /** Has only the labels that change. An empty name leaves one out. */
    map: Record<string, string>;
    /** Offered while typing. Any other name is marked as new. */
    known?: readonly string[];
    /** False for subsets, where an empty name means the default one. */
    mayDrop?: boolean;
    onchange(map: Record<string, string>): void;
  }

  const { labels, map, known, mayDrop = true, onchange }: Props = $props();

  const MOST_SHOWN = 300;
  const list = $props.id();
  const shown = $derived(labels.toSorted((a, b) => b.count - a.count).slice(0, MOST_SHOWN));
  const nameFor = (name: string): string => (Object.hasOwn(map, name) ? (map[name] ?? '') : name);

  const set = (name: string, to: string): void =>
    onchange(
      Object.fromEntries(Object.entries({ ...map, [name]: to }).filter(([from, each]) => from !== each)),
    );
</script>

<ul aria-label="Labels">
  {#each shown as { name, count } (name)}
    {@const to = nameFor(name)}
    <li>
      <label class="line">
        {#if mayDrop}<input
            type="checkbox"
            aria-label="Include {name}"
            checked={to !== ''}
            onchange={() => set(name, to === '' ? name : '')}
          />{/if}
        <span class="clip" title={name}>{name}</span>
      </label>
      <span class="number">{formatCount(count)}</span>
      <ArrowRight size={13} color="var(--text-soft)" />
      <input
        class="field"
        aria-label="New name for {name}"
        placeholder={mayDrop ? 'Left out' : DEFAULT_SUBSET}
        spellcheck="false"
        {list}
        value={to}
        onchange={(event) => set(name, event.currentTarget.value.trim())}
      />
      <span class="soft">{known && to !== '' && !known.includes(to) ? 'New' : ''}</span>
    </li>
  {/each}
</ul>
{#if labels.length > MOST_SHOWN}<p class="soft">
    The {formatCount(labels.length - MOST_SHOWN)} rarest are not listed.
  </p>{/if}
<datalist id={list}>
  {#each known ?? labels.map(({ name }) => name) as name (name)}<option value={name}></option>{/each}
</datalist>

<style>
  ul {
    flex: none;
    max-height: 196px;
    overflow: auto;

    --row: 26px;
  }
  .number {
    text-align: right;
  }
  li {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 56px auto minmax(0, 1fr) 32px;
    align-items: center;
    gap: 8px;
    height: 30px;
  }
</style>
