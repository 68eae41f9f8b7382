<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { formatCount } from '../../shared/text.ts';
  import { provideCommands } from '../commands/registry.svelte.ts';
  import CommandButton from './CommandButton.svelte';

  /** Goes through a list one entry at a time, by the keys that go through items in the editor. */
  let { offset = $bindable(), total }: { offset: number; total: number } = $props();

  provideCommands({
    'item.previous': { enabled: () => offset > 0, run: () => offset-- },
    'item.next': { enabled: () => offset < total - 1, run: () => offset++ },
  });
</script>

<CommandButton id="item.previous" icon={ChevronLeft} title="Previous" />
<span class="number">{formatCount(offset + 1)} of {formatCount(total)}</span>
<CommandButton id="item.next" icon={ChevronRight} title="Next" />
