<script lang="ts">
  import { oneTabStop } from '../one-tab-stop.ts';
  import { briefCount } from './brief-count.ts';

  /** A tick is shown where there is room: under its bar's middle or, if it says where a range starts, its left edge. */
  const {
    bars,
    areRanges,
  }: { bars: { title: string; tick: string; count: number; href: string }[]; areRanges: boolean } = $props();

  const most = $derived(Math.max(1, ...bars.map(({ count }) => count)));
  const tickEvery = $derived(Math.ceil(bars.length / 9));
  const peak = $derived(bars.findIndex(({ count }) => count === most));
</script>

<ul {@attach oneTabStop}>
  {#each bars as { title, tick, count, href }, index (index)}
    <li>
      <svelte:element
        this={count > 0 ? 'a' : 'div'}
        class="column"
        href={count > 0 ? href : undefined}
        {title}
        aria-label={title}
      >
        <span class="number" class:shown={index === peak || (bars.length <= 12 && count > 0)}>
          {briefCount(count)}
        </span>
        <span class="bar" style:height={count > 0 ? `max(2px, ${(count / most) * 120}px)` : 0}></span>
      </svelte:element>
      <span class="tick number" style:translate={areRanges ? '-50%' : undefined}>
        {index % tickEvery === 0 ? tick : ''}
      </span>
    </li>
  {:else}
    <li class="soft">Nothing to count.</li>
  {/each}
</ul>

<style>
  ul {
    display: flex;
    justify-content: center;
    padding: 0 14px;
    font-size: 11px;
  }
  li {
    flex: 1;
    min-width: 0;
    max-width: 96px;
  }
  .column,
  .tick {
    display: flex;
    flex-direction: column;
    align-items: center;
    white-space: nowrap;
  }
  .column {
    justify-content: flex-end;
    height: 142px;
    padding: 0 1px;
    border-bottom: 1px solid var(--line-strong);
  }
  .bar {
    flex: none;
    width: 100%;
    border-radius: 2px 2px 0 0;
    background: var(--chart);
  }
  a:is(:hover, :focus-visible) .bar {
    background: var(--accent);
  }
  .column .number:not(.shown) {
    opacity: 0;
  }
  a.column:is(:hover, :focus-visible) .number {
    opacity: 1;
  }
  .tick {
    height: 22px;
    padding-top: 4px;
  }
</style>
