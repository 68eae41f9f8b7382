<script lang="ts">
  interface Props {
    label: string;
    min: number;
    max: number;
    step: number;
    value: number;
    /** The value in words. */
    shown: string;
    /** Lines up with others in a column. */
    wide?: boolean;
  }

  let { label, min, max, step, value = $bindable(), shown, wide = false }: Props = $props();
</script>

<div class="line" class:wide>
  <span class="soft">{label}</span>
  <input type="range" aria-label={label} {min} {max} {step} bind:value />
  <span class="shown">{shown}</span>
</div>

<style>
  .wide {
    display: grid;
    grid-template-columns: 72px 1fr 44px;
  }
  .wide input {
    width: 100%;
  }
  .shown {
    min-width: 40px;
    font-variant-numeric: tabular-nums;
  }
  .wide .shown {
    text-align: right;
  }
</style>
