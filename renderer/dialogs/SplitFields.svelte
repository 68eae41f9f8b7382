<script lang="ts">
  const {
    shares,
    onchange,
  }: { shares: Record<string, number>; onchange(shares: Record<string, number>): void } = $props();

  /** The first subset takes what the others leave. */
  function set(name: string, share: number): void {
    const next = { val: 0, test: 0, ...shares, [name]: Math.max(0, Math.min(100, share || 0)) };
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
      onchange={(event) => set(name, event.currentTarget.valueAsNumber)}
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
