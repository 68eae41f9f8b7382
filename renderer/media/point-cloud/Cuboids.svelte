<script lang="ts">
  import { app } from '../../state/app.svelte.ts';
  import type { Boxed, Session } from './session.svelte.ts';
  import type { Sight } from './sight.ts';
  import Wireframe from './Wireframe.svelte';

  interface Props {
    session: Session;
    sight: Sight;
    records: Boxed[];
    predictions: Boxed[];
    hasNames?: boolean;
    hoverId?: number;
  }

  const { session, sight, records, predictions, hasNames = false, hoverId }: Props = $props();
  const { editor } = $derived(session);

  /** With more than this, names would bury the points, so only the active ones show. */
  const MOST_NAMES = 40;

  function titleOf({ labelId, score, isPrelabel }: Boxed): string {
    return `${app.label(labelId).name}${isPrelabel ? '?' : ''} ${score?.toFixed(2) ?? ''}`.trim();
  }
</script>

{#if predictions.length > 0}
  <g role="img" aria-label="Predictions">
    {#each predictions as record (record.id)}
      <Wireframe
        {sight}
        shape={record.shape}
        color={app.label(record.labelId).color}
        look="prediction"
        title={hasNames && predictions.length <= MOST_NAMES ? titleOf(record) : undefined}
      />
    {/each}
  </g>
{/if}
{#each records as record (record.id)}
  {@const isActive = [...editor.selectedIds, editor.highlightedId, hoverId].includes(record.id)}
  <Wireframe
    {sight}
    {isActive}
    shape={session.shapeOf(record)}
    color={app.label(record.labelId).color}
    look={record.isPrelabel ? 'prelabel' : 'own'}
    title={hasNames && (isActive || records.length <= MOST_NAMES) ? titleOf(record) : undefined}
  />
{/each}
{#if session.drawn}<Wireframe {sight} isActive shape={session.drawn} color={editor.label.color} />{/if}
