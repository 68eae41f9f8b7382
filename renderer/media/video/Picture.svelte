<script lang="ts">
  import type { Camera } from '../../editor/camera.svelte.ts';
  import { drawFrame } from './frame-pictures.ts';
  import type { Player } from './player.svelte.ts';

  const { player, camera }: { player: Player; camera: Camera } = $props();

  /** From this zoom, pixels are squares, as on images. */
  const SHARP_FROM = 4;

  function draw(canvas: HTMLCanvasElement): void {
    const { stage, view, image } = camera;
    const [width, height] = [
      Math.round(stage.width * devicePixelRatio),
      Math.round(stage.height * devicePixelRatio),
    ];
    if (canvas.width !== width || canvas.height !== height) [canvas.width, canvas.height] = [width, height];
    const context = canvas.getContext('2d');
    if (!context) return;
    context.resetTransform();
    context.clearRect(0, 0, width, height);
    context.scale(devicePixelRatio, devicePixelRatio);
    context.imageSmoothingEnabled = view.scale < SHARP_FROM;
    context.fillStyle = '#80808030';
    const place = [view.x, view.y, image.width * view.scale, image.height * view.scale] as const;
    if (player.picture) drawFrame(context, player.picture, ...place);
    else if (player.isOpen) context.fillRect(...place);
  }
</script>

<canvas
  data-frame={player.picture && player.frame}
  style:width="{camera.stage.width}px"
  style:height="{camera.stage.height}px"
  {@attach draw}
></canvas>
