<script lang="ts" generics="T extends string">
  interface Props {
    legend: string;
    options: readonly { id: T; title: string }[];
    value: T;
    /** For a bar: small, and without its legend. */
    compact?: boolean;
  }

  let { legend, options, value = $bindable(), compact = false }: Props = $props();
  const name = $props.id();
</script>

<div class="stack" class:compact role="radiogroup" aria-label={legend}>
  {#if !compact}<span class="heading">{legend}</span>{/if}
  <div class="options">
    {#each options as { id, title } (id)}
      <label><input type="radio" {name} value={id} bind:group={value} />{title}</label>
    {/each}
  </div>
</div>

<style>
  .options {
    display: flex;
    gap: 2px;
    padding: 2px;
    border-radius: 8px;
    background: var(--surface-sunken);
  }
  label {
    position: relative;
    flex: auto;
    padding: 5px 10px;
    border-radius: var(--radius);
    color: var(--text-soft);
    font-weight: 500;
    text-align: center;
    white-space: nowrap;
  }
  .compact label {
    padding: 2px 9px;
  }
  label:hover {
    color: var(--text);
  }
  label:has(:checked) {
    background: var(--surface-raised);
    box-shadow: 0 0 0 1px var(--line-strong);
    color: var(--text);
  }
  label:has(:focus-visible) {
    outline: 2px solid var(--accent-text);
  }
  input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    opacity: 0;
    cursor: inherit;
  }
</style>
