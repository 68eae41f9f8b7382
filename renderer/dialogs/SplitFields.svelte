<script lang="ts">
  import { clamp } from '../../shared/geometry/point.ts';

  const {
    shares,
    onchange,
  }: { shares: Record<string, number>; onchange(shares: Record<string, number>): void } = $props();

  /** The first subset takes what the others leave. */
  function set(name: string, field: HTMLInputElement): void {
    const others = { val: 0, test: 0, ...shares, [name]: 0 };
    field.valueAsNumber = clamp(field.valueAsNumber || 0, 0, 100 - others.val - others.test);
    const next = { ...others, [name]: field.valueAsNumber };
    onchange(
      Object.fromEntries(
        Object.entries({ ...next, train: 100 - next.val - next.test }).filter(([, each]) => each !== 0),
      ),
    );
  }
</script>

<span class="number">train {shares.train ?? 0}%</span>
{#each ['val', 'test'] as name (name)}
  <label class="line soft">
    {name}
    <input
      class="field"
      type="number"
      min="0"
      max="100"
      aria-label="Share of {name}"
      value={shares[name] ?? 0}
      onchange={(event) => set(name, event.currentTarget)}
    />%
  </label>
{/each}

<style>
  label {
    gap: 5px;
  }
  input {
    width: 56px;
    color: var(--text);
  }
</style>
