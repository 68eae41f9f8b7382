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
  import { compareNatural } from '../../../shared/text.ts';
  import ChartTable from './ChartTable.svelte';

  const { headings, rows, first = 15 }: { headings: string[]; rows: ScoreRow[]; first?: number } = $props();

  let sort = $state<{ column: number; sign: number }>();
  const sorted = $derived.by(() => {
    if (!sort) return rows;
    const { column, sign } = sort;
    const valueOf = ({ cells }: ScoreRow): number => cells[column - 1]?.value ?? sign * Number.MAX_VALUE;
    return rows.toSorted(
      (a, b) => sign * (column === 0 ? compareNatural(a.name, b.name) : valueOf(a) - valueOf(b)),
    );
  });
</script>

<ChartTable rows={sorted} {first}>
  {#snippet head()}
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
  {/snippet}
  {#snippet cells(row)}
    {#each row.cells as cell, index (index)}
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
  {/snippet}
</ChartTable>

<style>
  th:not(:first-child) {
    text-align: right;
  }
  button {
    height: 26px;
    padding: 0 8px;
    border-radius: var(--radius);
  }
  .line {
    justify-content: flex-end;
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
    text-align: right;
  }
</style>
