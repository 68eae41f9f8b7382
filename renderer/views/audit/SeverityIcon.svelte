<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import CircleX from '@lucide/svelte/icons/circle-x';
  import Info from '@lucide/svelte/icons/info';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Severity } from '../../../shared/model/audit.ts';

  const { severity, size = 14 }: { severity?: Severity; size?: number } = $props();

  const LOOKS = {
    error: [CircleX, 'var(--danger)', 'Error'],
    warning: [TriangleAlert, 'var(--accent-text)', 'Warning'],
    info: [Info, 'var(--done)', 'Note'],
    none: [Check, 'var(--text-soft)', 'Nothing found'],
  } as const;
  const [Icon, color, title] = $derived(LOOKS[severity ?? 'none']);
</script>

<Icon {size} {color} role="img" aria-label={title} />
