<script lang="ts">
  import { STATUS_TITLES } from '../../shared/model/workflow.ts';
  import type { Status } from '../../shared/model/workflow.ts';

  const { status }: { status: Status } = $props();
</script>

<span class="badge" class:set={status !== 'todo'} style:--tone="var(--{status})">
  {STATUS_TITLES[status]}
</span>

<style>
  .set {
    background: color-mix(in srgb, var(--tone) 16%, var(--surface));
    color: var(--tone);
  }
</style>
