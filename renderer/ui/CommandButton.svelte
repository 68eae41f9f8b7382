<script lang="ts">
  import type { Component } from 'svelte';
  import type { CommandId } from '../../shared/commands.ts';
  import { titleOf, tooltipOf } from '../commands/keymap.svelte.ts';
  import { isEnabled, runCommand } from '../commands/registry.svelte.ts';

  interface Props {
    id: CommandId;
    icon: Component<{ size?: number }>;
    /** In place of the command's own. */
    title?: string;
    pressed?: boolean;
    disabled?: boolean;
    size?: number;
  }

  const { id, icon: Icon, title, pressed, disabled = false, size = 16 }: Props = $props();
</script>

<button
  class="icon-button"
  title={tooltipOf(id, title)}
  aria-label={titleOf(id)}
  aria-pressed={pressed}
  disabled={disabled || !isEnabled(id)}
  onclick={() => runCommand(id)}
>
  <Icon {size} />
</button>
