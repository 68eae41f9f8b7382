<script lang="ts" module>
  export interface FacetRow {
    id: number;
    title: string;
    count?: number;
    isOn: boolean;
    color?: string;
    href: string;
    /** Where Shift or Ctrl and a click lead. */
    addingHref?: string;
    hint?: string;
    ondelete?(): void;
  }
</script>

<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { formatCount } from '../../../shared/text.ts';
  import RowButton from '../../ui/RowButton.svelte';
  import VirtualList from '../../ui/VirtualList.svelte';

  interface Props {
    title: string;
    /** What the numbers count. */
    unit?: string;
    rows: FacetRow[];
    more?: number;
    isOpen?: boolean;
    /** Without it, the section has no heading and is always open. */
    ontoggle?(): void;
  }

  const { title, unit, rows, more = 0, isOpen = true, ontoggle }: Props = $props();

  function onclick(event: MouseEvent, { addingHref }: FacetRow): void {
    if (!addingHref || !(event.shiftKey || event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    location.hash = addingHref;
  }
</script>

<section>
  {#if ontoggle}
    <h2>
      <button class="heading line" aria-expanded={isOpen} onclick={ontoggle}>
        <ChevronRight size={12} /><span class="grow clip" {title}>{title}</span>
        {#if isOpen}<span class="unit" aria-hidden="true">{unit}</span>{/if}
      </button>
    </h2>
  {/if}
  {#if isOpen}
    <div class="rows">
      <VirtualList label={title} entries={rows}>
        {#snippet row(entry)}
          <div class="row" class:chosen={entry.isOn} class:none={entry.count === 0 && !entry.isOn}>
            <a
              class="line grow"
              aria-current={entry.isOn}
              href={entry.href}
              title={entry.hint ?? entry.title}
              draggable="false"
              onclick={(event) => onclick(event, entry)}
            >
              {#if entry.color}<span class="swatch" style:background={entry.color}></span>{/if}
              <span class="grow clip">{entry.title}</span>
              <span class="number">{entry.count === undefined ? '' : formatCount(entry.count)}</span>
            </a>
            {#if entry.ondelete}<RowButton
                icon={Trash}
                verb="Delete"
                subject={entry.title}
                onclick={entry.ondelete}
              />{/if}
          </div>
        {/snippet}
      </VirtualList>
    </div>
    {#if more > 0}<p class="soft">{formatCount(more)} rarer values; type one in the query.</p>{/if}
  {/if}
</section>

<style>
  h2 button {
    gap: 4px;
    width: 100%;
    height: 26px;
    margin-top: 6px;
    padding: 0 8px 0 5px;
    border-radius: var(--radius);
  }
  h2 button:hover {
    color: var(--text);
  }
  [aria-expanded='true'] :global(svg) {
    rotate: 90deg;
  }
  .unit {
    font-weight: 400;
  }
  .rows {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
    max-height: calc(9.5 * var(--row));
  }
  .row {
    gap: 0;
    padding: 0;
  }
  .row:not(:hover, :focus-within) :global(.on-hover) {
    display: none;
  }
  a {
    height: 100%;
    padding: 0 8px;
    border-radius: var(--radius);
  }
  .none {
    color: var(--text-soft);
  }
  p {
    padding: 4px 8px;
    font-size: 12px;
  }
</style>
