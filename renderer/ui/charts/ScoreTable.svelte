<script lang="ts" module>
  export interface ScoreCell {
    /** What it sorts by. */
    value: number | null;
    text: string;
    href?: string;
    /** Draws the value, from 0 to 1, as a bar. */
    hasBar?: boolean;
    /** Green above zero and red below. */
    isChange?: boolean;
  }

  export interface ScoreRow {
    name: string;
    color?: string;
    href?: string;
    cells: ScoreCell[];
  }
</script>

<script lang="ts">
  import { compareNatural, formatCount } from '../../../shared/text.ts';

  const { headings, rows, first = 15 }: { headings: string[]; rows: ScoreRow[]; first?: number } = $props();

  let sort = $state<{ column: number; sign: number }>();
  let showsAll = $state(false);
  const sorted = $derived.by(() => {
    if (!sort) return rows;
    const { column, sign } = sort;
    const valueOf = ({ cells }: ScoreRow): number => cells[column - 1]?.value ?? sign * Number.MAX_VALUE;
    return rows.toSorted(
      (a, b) => sign * (column === 0 ? compareNatural(a.name, b.name) : valueOf(a) - valueOf(b)),
    );
  });
  const shown = $derived(showsAll || rows.length <= first + 2 ? sorted : sorted.slice(0, first));
</script>

<table>
  <thead>
    <tr>
      {#each headings as heading, column (column)}
        {@const sign = sort?.column === column ? sort.sign : 0}
        <th
          scope="col"
          class="heading"
          aria-sort={sign === 0 ? undefined : sign > 0 ? 'ascending' : 'descending'}
        >
          <button onclick={() => (sort = { column, sign: sign > 0 ? -1 : 1 })}>
            {heading}{sign === 0 ? '' : sign > 0 ? ' ↑' : ' ↓'}
          </button>
        </th>
      {/each}
    </tr>
  </thead>
  <tbody>
    {#each shown as { name, color, href, cells }, row (row)}
      <tr>
        <th scope="row" title={name}>
          <svelte:element this={href ? 'a' : 'span'} class="line" {href}>
            {#if color}<span class="swatch" style:background={color}></span>{/if}<span class="clip">
              {name}
            </span>
          </svelte:element>
        </th>
        {#each cells as cell, index (index)}
          {@const change = cell.isChange ? (cell.value ?? 0) : 0}
          <td style:color={Math.abs(change) < 5e-5 ? undefined : `var(--${change > 0 ? 'good' : 'danger'})`}>
            <svelte:element this={cell.href ? 'a' : 'span'} class="line" href={cell.href}>
              {#if cell.hasBar}<span class="track">
                  <span style:width="{100 * Math.max(0, cell.value ?? 0)}%"></span>
                </span>{/if}
              <span class="text">{cell.text}</span>
            </svelte:element>
          </td>
        {/each}
      </tr>
    {/each}
  </tbody>
</table>
{#if shown.length < rows.length}<button class="link" onclick={() => (showsAll = true)}>
    Show all {formatCount(rows.length)}
  </button>{/if}

<style>
  table {
    width: 100%;
    border-spacing: 0;
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }
  th,
  td {
    padding: 0;
    text-align: right;
  }
  th:first-child {
    max-width: 200px;
    text-align: left;
  }
  tbody th {
    font-weight: 400;
  }
  th button,
  .line {
    height: 26px;
    padding: 0 8px;
    border-radius: var(--radius);
  }
  td .line {
    justify-content: flex-end;
  }
  tbody tr:hover,
  a:hover {
    background: var(--hover);
  }
  a:hover {
    text-decoration: underline;
  }
  .track {
    display: flex;
    width: 72px;
    height: 8px;
    border-radius: 2px;
    background: var(--hover);
  }
  .track span {
    border-radius: 2px;
    background: var(--chart);
  }
  .track + .text {
    min-width: 38px;
  }
  .link {
    align-self: start;
    margin: 4px 8px;
  }
</style>
