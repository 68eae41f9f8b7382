<script lang="ts">
  import ArrowLeft from '@lucide/svelte/icons/arrow-left';
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import type { Case, CasePick } from '../../../shared/model/evaluation.ts';
  import { formatQuery, test } from '../../../shared/query/syntax.ts';
  import { counted, formatCount } from '../../../shared/text.ts';
  import { app } from '../../state/app.svelte.ts';
  import { hrefOf } from '../../state/routes.ts';
  import { scoring } from '../../state/scoring.svelte.ts';
  import Empty from '../../ui/Empty.svelte';
  import { shortName } from '../../ui/names.ts';
  import VirtualGrid from '../../ui/VirtualGrid.svelte';
  import CasePicture from './CasePicture.svelte';
  import Legend from './Legend.svelte';
  import type { Asked } from './links.ts';
  import { overlapName, titleOfPick } from './wording.ts';

  const { asked, pick }: { asked: Asked; pick: CasePick } = $props();

  const address = $derived(JSON.stringify([asked, pick]));
  let total = $state<number>();

  async function load(
    offset: number,
    limit: number,
  ): Promise<{ total: number; entries: (Case & { walk: string })[] }> {
    const page = await app.call('evaluation.cases', {
      ...asked,
      pick,
      offset,
      limit,
      iou: scoring.iou,
      confidence: scoring.confidence,
    });
    const walk = formatQuery(test({ name: 'key' }, 'in', ...page.walk));
    return { total: page.total, entries: page.cases.map((each) => ({ ...each, walk })) };
  }

  function captionOf({ item, truth, prediction }: Case): string {
    const names = new Set([truth, prediction].flatMap((side) => (side ? app.label(side.labelId).name : [])));
    return [...names].join(' → ') || shortName(item.key);
  }

  const figuresOf = ({ prediction, overlap, mistakes }: Case): string =>
    mistakes === undefined
      ? [
          prediction?.score?.toFixed(2),
          overlap !== undefined &&
            asked.type !== 'tags' &&
            `${overlapName(asked.type)} ${overlap.toFixed(2)}`,
        ]
          .filter(Boolean)
          .join(' · ')
      : counted(mistakes, 'mistake');
</script>

<header class="line">
  <a
    class="icon-button"
    aria-label="Back to the scores"
    title="Back to the scores"
    href={hrefOf({ view: 'evaluate', query: asked.query })}
  >
    <ArrowLeft size={15} />
  </a>
  <h2 class="clip">{titleOfPick(pick)}</h2>
  <span class="number grow">{total === undefined ? '' : formatCount(total)}</span>
  <Legend />
</header>
{#key address}
  <VirtualGrid
    label="Cases"
    {address}
    {load}
    version="{scoring.confidence} {scoring.iou}"
    tiles={pick.by === 'image' ? { width: 300, aspect: 0.75 } : { width: 200, aspect: 1 }}
    oncount={(count) => (total = count)}
  >
    {#snippet cell(shown, _index, height)}
      <div style:height="{height}px"><CasePicture {shown} query={shown.walk} runId={asked.runId} /></div>
      <p class="line caption">
        <span class="grow clip" title={captionOf(shown)}>{captionOf(shown)}</span>{#if figuresOf(shown)}<span
            class="badge"
          >
            {figuresOf(shown)}
          </span>{/if}
      </p>
    {/snippet}
    {#snippet empty()}
      <Empty icon={CircleCheck} title="None" text="There are none at this confidence and overlap.">
        <a class="button" href={hrefOf({ view: 'evaluate', query: asked.query })}>Back to the scores</a>
      </Empty>
    {/snippet}
  </VirtualGrid>
{/key}

<style>
  header {
    flex: none;
    padding: 6px 16px 6px 8px;
    border-bottom: 1px solid var(--line);
  }
  h2 {
    font-size: 13px;
    font-weight: 600;
  }
  .badge {
    position: absolute;
    right: 6px;
    bottom: 30px;
    background: var(--surface);
    color: var(--text);
    pointer-events: none;
  }
  .caption {
    position: relative;
    height: 24px;
    padding: 0 2px;
    font-size: 12px;
    white-space: nowrap;
  }
</style>
