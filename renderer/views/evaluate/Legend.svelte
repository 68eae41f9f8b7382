<script lang="ts">
  import { VERDICT_COLORS } from './CasePicture.svelte';

  const NAMES = { hit: 'Hit', 'false-alarm': 'False alarm', miss: 'Miss' };
</script>

<p class="line soft">
  {#each ['hit', 'false-alarm', 'miss'] as const as verdict (verdict)}
    <span class="swatch" style:background={VERDICT_COLORS[verdict]}></span>{NAMES[verdict]}
  {/each}
  <span class="stroke"></span>Label
  <span class="stroke" style:border-style="dashed"></span>Prediction
</p>

<style>
  p {
    flex: none;
    gap: 5px;
    font-size: 12px;
  }
  span {
    margin-left: 8px;
  }
  .stroke {
    width: 14px;
    height: 11px;
    border: 1.5px solid;
    border-radius: 2px;
  }
</style>
