<script lang="ts">
  import Star from '@lucide/svelte/icons/star';
  import type { ItemDetail } from '../../../../shared/model/records.ts';
  import { formatCount } from '../../../../shared/text.ts';
  import { exploreHref } from '../../../state/routes.ts';
  import CommandButton from '../../../ui/CommandButton.svelte';
  import { shortName } from '../../../ui/names.ts';
  import StatusBadge from '../../../ui/StatusBadge.svelte';

  const { item }: { item: ItemDetail } = $props();
</script>

<header class="line">
  <div class="grow">
    <h2 class="clip copyable" title={item.key}>{shortName(item.key)}</h2>
    <p class="line soft">
      <span class="clip">
        <a href={exploreHref({ subset: item.subset })} title="Show this subset">{item.subset}</a>
        {item.size ? `· ${formatCount(item.size.width)} × ${formatCount(item.size.height)}` : ''}
      </span>
      <StatusBadge status={item.status} />
    </p>
  </div>
  <CommandButton id="item.benchmark" icon={Star} size={15} pressed={item.isBenchmark} />
</header>

<style>
  header {
    padding: 8px 11px 8px 16px;
    border-bottom: 1px solid var(--line);
  }
  h2 {
    font-size: 13px;
    font-weight: 600;
  }
  p {
    font-size: 12px;
  }
  a:hover {
    text-decoration: underline;
  }
</style>
