<script lang="ts">
  const {
    name,
    value,
    href,
    tone,
  }: { name: string; value: string; href?: string; tone?: 'good' | 'danger' } = $props();
</script>

<svelte:element this={href ? 'a' : 'div'} class="figure" {href}>
  <span class="soft clip">{name}</span><strong style:color={tone && `var(--${tone})`}>{value}</strong>
</svelte:element>

<style>
  .figure {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
    padding: 4px 8px;
    border-radius: var(--radius);
  }
  a:hover {
    background: var(--hover);
  }
  strong {
    font-size: 22px;
    font-variant-numeric: tabular-nums;
    font-weight: 600;
    letter-spacing: -0.01em;
  }
</style>
