<script lang="ts">
  const { end, x, y, h }: { end: 'start' | 'end'; x: number; y: number; h: number } = $props();
</script>

<div
  data-grip={end}
  title="Drag to move the {end}"
  style:left="{x}px"
  style:top="{y}px"
  style:height="{h}px"
></div>

<style>
  div {
    position: absolute;
    width: 8px;
    margin-left: -4px;
    background: linear-gradient(var(--text) 0 0) center / 2px 100% no-repeat;
    cursor: ew-resize;
    pointer-events: auto;
  }
  div::before {
    content: '';
    position: absolute;
    top: -6px;
    width: 8px;
    height: 8px;
    border-radius: 50%;
    background: var(--text);
  }
</style>
