<script lang="ts">
  import { choices } from './session.svelte.ts';
  import type { Session } from './session.svelte.ts';
  import type { Sight } from './sight.ts';

  const { session, sight }: { session: Session; sight: Sight } = $props();

  let canvas: HTMLCanvasElement;

  $effect(() => {
    const [own, seen] = [session, sight];
    const look = { colors: own.colors, marked: own.marked, pointSize: choices.pointSize };
    void own.attempts;
    const frame = requestAnimationFrame(() => (own.lacksWebGl = !own.painter.paint(canvas, seen, look)));
    return () => cancelAnimationFrame(frame);
  });
</script>

<canvas bind:this={canvas}></canvas>

<style>
  canvas {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
  }
</style>
