<script lang="ts">
  import type { Component } from 'svelte';

  interface Props {
    icon: Component<{ size?: number }>;
    verb: string;
    /** What it acts on, for those who cannot see the row. */
    subject: string;
    pressed?: boolean;
    onclick(): void;
  }

  const { icon: Icon, verb, subject, pressed, onclick }: Props = $props();
</script>

<button
  class="icon-button on-hover"
  title={verb}
  aria-label="{verb} {subject}"
  aria-pressed={pressed}
  {onclick}
>
  <Icon size={13} />
</button>
