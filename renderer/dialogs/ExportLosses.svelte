<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import Info from '@lucide/svelte/icons/info';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { ExportPlan, Loss } from '../../shared/model/reports.ts';
  import { labelHref } from '../state/routes.ts';

  const { plan, onleave }: { plan: ExportPlan; onleave(): void } = $props();
</script>

{#snippet entry({ message, items }: Loss)}
  <span class="grow copyable">{message}</span>
  {#if items[0] !== undefined}<a class="link" href={labelHref(items[0])} title={items[0]} onclick={onleave}>
      Example
    </a>{/if}
{/snippet}

<ul class="stack remarks" aria-label="What this export changes">
  {#each plan.losses as loss (loss.code)}
    <li><TriangleAlert size={15} color="var(--accent-text)" aria-label="Loss" />{@render entry(loss)}</li>
  {:else}
    <li><CircleCheck size={15} color="var(--good)" /> This format holds all of your labelling.</li>
  {/each}
  {#each plan.notes as note (note.code)}
    <li class="soft"><Info size={15} aria-label="Note" />{@render entry(note)}</li>
  {/each}
</ul>
