<script lang="ts">
  import { bucketQuery } from '../../../shared/query/facets.ts';
  import type { Field, FieldName } from '../../../shared/query/fields.ts';
  import { parseQuery, problemIn } from '../../../shared/query/parse.ts';
  import { aboutImages, allOf, formatQuery, test } from '../../../shared/query/syntax.ts';
  import type { Query } from '../../../shared/query/syntax.ts';
  import { rangesBetween, rangeTitle } from '../../../shared/stats/bins.ts';
  import { HEAT_EDGES } from '../../../shared/stats/statistics.ts';
  import type { Balance, Bin, Statistics } from '../../../shared/stats/statistics.ts';
  import { counted, formatCount, percent } from '../../../shared/text.ts';
  import { app } from '../../state/app.svelte.ts';
  import { Loaded } from '../../state/loaded.svelte.ts';
  import { router } from '../../state/router.svelte.ts';
  import { exploreHref, hrefOf } from '../../state/routes.ts';
  import type { ExploreMode } from '../../state/routes.ts';
  import Card from '../../ui/Card.svelte';
  import BarTable from '../../ui/charts/BarTable.svelte';
  import type { BarRow } from '../../ui/charts/BarTable.svelte';
  import Histogram from '../../ui/charts/Histogram.svelte';
  import Matrix from '../../ui/charts/Matrix.svelte';
  import JobProgress from '../../ui/JobProgress.svelte';
  import { noun } from '../../ui/names.ts';
  import QueryBar from '../../ui/QueryBar.svelte';
  import Channels from './Channels.svelte';

  const { query = '' }: { query?: string } = $props();

  const MOST_SUBSETS = 6;
  const CELLS = rangesBetween(HEAT_EDGES);

  const filter = $derived({ query: problemIn(query) ? undefined : query || undefined });
  const loaded = new Loaded('statistics.get', () => ({ filter }));
  const job = $derived(app.jobs.find(({ kind }) => kind === 'statistics'));
  const subsets = $derived(loaded.value?.subsets.slice(0, MOST_SUBSETS) ?? []);
  const colors = $derived(new Map(app.labels.map(({ name, color }) => [name, color])));

  /** The charts count all objects of the images that pass, so the query must not narrow a link's objects. */
  const scope = $derived(aboutImages(parseQuery(filter.query)));
  const link = (mode: ExploreMode, ...conditions: Query[]): string =>
    exploreHref({ query: formatQuery(allOf(scope, ...conditions)) }, mode);
  const is = (name: FieldName, value: string | number): Query => test({ name }, '=', value);

  /** A bar's length is its share of its subset, so that subsets of any size can be compared. */
  function balanceRows(field: Field, entries: Balance[]): BarRow[] {
    const totals = subsets.map((_, i) => entries.reduce((sum, { counts }) => sum + (counts[i] ?? 0), 0) || 1);
    const shares = entries.map(({ counts }) => totals.map((total, i) => (counts[i] ?? 0) / total));
    const most = shares.flat().reduce((a, b) => Math.max(a, b), 1e-9);
    return entries.map(({ name, counts }, row) => ({
      name: field.key === undefined ? name : `${field.key}: ${name}`,
      color: field.key === undefined ? colors.get(name) : undefined,
      bars: subsets.map((subset, i) => ({
        length: (shares[row]?.[i] ?? 0) / most,
        text: formatCount(counts[i] ?? 0),
        title: `${name}: ${percent(shares[row]?.[i] ?? 0)} of ${subset.name}`,
        href: counts[i] ? link('crops', test(field, '=', name), is('subset', subset.name)) : undefined,
      })),
    }));
  }

  const figuresOf = ({ items, annotations, labels, unannotated }: Statistics): [string, number, string][] => [
    [noun.Many, items, link('grid')],
    ['Annotations', annotations, link('crops')],
    [
      'Labels in use',
      labels.filter((label) => label.items > 0).length,
      hrefOf({ view: 'project', page: 'labels' }),
    ],
    [`${noun.Many} with no annotation`, unannotated, link('grid', is('annotations', 0))],
  ];

  const barsOf = (name: FieldName, bins: Bin[], tick: (from: number) => string) =>
    bins.map((bin) => ({
      title: `${rangeTitle(bin, name === 'objects')}: ${counted(bin.count, name === 'objects' ? noun.one : 'object')}`,
      tick: tick(bin.from ?? 0),
      count: bin.count,
      href: link(
        name === 'objects' ? 'grid' : 'crops',
        name === 'objects' && bin.to === (bin.from ?? 0) + 1
          ? is(name, bin.from ?? 0)
          : bucketQuery({ name }, bin),
      ),
    }));
</script>

{#snippet subsetNote()}
  {@const all = loaded.value?.subsets.length ?? 0}
  {#if all > MOST_SUBSETS}
    <span class="soft">The {MOST_SUBSETS} largest of {formatCount(all)} subsets&ensp;</span>
  {/if}
{/snippet}

<header class="line">
  <h2 class="page-title">Statistics</h2>
  <QueryBar
    placeholder="All {noun.many}. Narrow them with a query, such as subset = val"
    value={query}
    onchange={(next) => router.replace({ view: 'audit', page: 'statistics', query: next })}
  />
</header>
{#if loaded.problem}
  <p class="line danger" role="alert">
    {loaded.problem} <button class="link" onclick={() => loaded.retry()}>Count again</button>
  </p>
{:else if !loaded.value}
  {#if job}<JobProgress {job} />{/if}
{:else}
  {@const { items, labels, attributes, positions, together, sizes, otherSizes, ...bins } = loaded.value}
  {@const headings = subsets.map(({ name, items: count }) => `${name} · ${counted(count, noun.one)}`)}
  {@const pixels = labels.reduce((sum, label) => sum + label.pixels, 0)}
  {@const byPixels = labels.filter((label) => label.pixels > 0).sort((a, b) => b.pixels - a.pixels)}
  <div class="charts">
    <div class="figures wide">
      {#each figuresOf(loaded.value) as [name, count, href] (name)}
        <a class="framed" {href}><span class="soft">{name}</span><strong>{formatCount(count)}</strong></a>
      {/each}
    </div>
    {#if labels.length > 0}
      <div class="wide">
        <Card tall title="Classes by subset" actions={subsetNote}>
          <BarTable {headings} rows={balanceRows({ name: 'label' }, labels)} />
        </Card>
      </div>
    {/if}
    {#if bins.areas.length > 0}
      <Card tall title="Objects per {noun.one}">
        <Histogram
          areRanges={bins.objectsPerImage.some(({ from = 0, to }) => to !== from + 1)}
          bars={barsOf('objects', bins.objectsPerImage, String)}
        />
      </Card>
      <Card tall title="Object area, in pixels">
        <Histogram
          areRanges
          bars={barsOf('area', bins.areas, (from) => (from ? `${Math.sqrt(from)}²` : '0'))}
        />
      </Card>
      <Card tall title="Object width over height">
        <Histogram areRanges bars={barsOf('aspect', bins.aspects, String)} />
      </Card>
      <Card tall title="Share of labelled pixels">
        <BarTable
          first={6}
          rows={byPixels.map(({ name, pixels: own }) => ({
            name,
            color: colors.get(name),
            bars: [
              {
                length: own / (byPixels[0]?.pixels ?? 1),
                text: percent(own / pixels),
                href: link('crops', is('label', name)),
              },
            ],
          }))}
        />
      </Card>
      <Card tall title="Where objects are">
        <Matrix
          label="Centres of objects"
          counts={positions}
          aspect={Math.min(2, Math.max(0.6, (sizes[0]?.width ?? 1) / (sizes[0]?.height ?? 1)))}
          title={(row, column) =>
            `${counted(positions[row]?.[column] ?? 0, 'object')} centred in row ${row + 1}, column ${column + 1}`}
          href={(row, column) =>
            link(
              'crops',
              bucketQuery({ name: 'cx' }, CELLS[column] ?? {}),
              bucketQuery({ name: 'cy' }, CELLS[row] ?? {}),
            )}
        />
      </Card>
    {/if}
    <Card tall title="{noun.Many} that have both labels">
      {@const namesAt = (row: number, column: number) => [
        ...new Set([row, column].map((index) => together.labels[index] ?? '')),
      ]}
      <Matrix
        label="Labels together"
        counts={together.counts}
        names={{ rows: together.labels, columns: together.labels }}
        title={(row, column) =>
          `${namesAt(row, column).join(' and ')}: ${counted(together.counts[row]?.[column] ?? 0, noun.one)}`}
        href={(row, column) => link('grid', ...namesAt(row, column).map((name) => is('labels', name)))}
      />
    </Card>
    <Card tall title="Image sizes">
      {@const tests = sizes.map(({ width, height }) => allOf(is('width', width), is('height', height)))}
      {@const others = link('grid', test({ name: 'width' }, '!=', null), {
        type: 'not',
        term: { type: 'or', terms: tests },
      })}
      {@const entries = [
        ...sizes.map(
          ({ width, height, count }, i) =>
            [`${width} × ${height}`, count, link('grid', tests[i] as Query)] as const,
        ),
        ['Other sizes', otherSizes, others] as const,
      ]}
      <BarTable
        rows={entries.flatMap(([name, count, href]) =>
          count > 0 ? { name, bars: [{ length: count / items, text: formatCount(count), href }] } : [],
        )}
      />
    </Card>
    <Card tall title="Channel mean and deviation">
      <Channels
        {filter}
        hrefOf={(subset) =>
          link('grid', is('media', 'present'), ...(subset === undefined ? [] : [is('subset', subset)]))}
      />
    </Card>
    {#if attributes.length > 0}
      <div class="wide">
        <Card tall title="Attributes by subset" actions={subsetNote}>
          <BarTable
            {headings}
            rows={attributes.flatMap(({ name, values }) => balanceRows({ name: 'attr', key: name }, values))}
          />
        </Card>
      </div>
    {/if}
  </div>
{/if}

<style>
  header {
    gap: 24px;
    margin-bottom: -12px;
  }
  .charts,
  .figures {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: 12px;
  }
  .wide {
    grid-column: 1 / -1;
  }
  .figures {
    grid-template-columns: repeat(4, 1fr);
  }
  .figures a {
    display: grid;
    padding: 10px 16px;
  }
  .figures a:hover {
    border-color: var(--accent);
  }
  strong {
    font-size: 20px;
    font-weight: 600;
  }
</style>
