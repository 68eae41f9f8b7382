// Lets Pixi run under a content security policy that forbids eval.
import 'pixi.js/unsafe-eval';
import { autoDetectRenderer, Container, Graphics, Ticker } from 'pixi.js';
import type { Renderer } from 'pixi.js';
import type { Size } from '../../../shared/model/dataset.ts';
import { preferences } from '../../state/preferences.svelte.ts';

/** Software WebGL, as on remote desktops and virtual machines, is several times slower than a 2D canvas. */
function hasGpu(): boolean {
  const gl = document.createElement('canvas').getContext('webgl2', { failIfMajorPerformanceCaveat: true });
  const info = gl?.getExtension('WEBGL_debug_renderer_info');
  const name = info ? String(gl?.getParameter(info.UNMASKED_RENDERER_WEBGL)) : '';
  gl?.getExtension('WEBGL_lose_context')?.loseContext();
  return gl !== null && !/swiftshader|llvmpipe|software|basic render/i.test(name);
}

export const prefersGpu = (): boolean =>
  preferences.drawing === 'auto' ? hasGpu() : preferences.drawing === 'webgl';

/** One canvas, drawn only when asked. */
export class Surface {
  readonly scene = new Container();
  readonly graphics = new Graphics();
  readonly #renderer: Renderer;

  private constructor(renderer: Renderer) {
    this.#renderer = renderer;
    this.scene.addChild(this.graphics);
    this.canvas.dataset.renderer = renderer.name;
    // Pixi restores its own state first; then the scene only has to be drawn again.
    this.canvas.addEventListener('webglcontextrestored', () =>
      requestAnimationFrame(() => renderer.render(this.scene)),
    );
  }

  static async create(usesGpu: boolean): Promise<Surface> {
    const renderer = await autoDetectRenderer({
      preference: usesGpu ? ['webgl', 'canvas'] : ['canvas'],
      backgroundAlpha: 0,
      antialias: true,
      autoDensity: true,
      skipExtensionImports: true,
    });
    // Nothing here animates, so nothing should wake on every frame.
    Ticker.system.stop();
    return new Surface(renderer);
  }

  get canvas(): HTMLCanvasElement {
    return this.#renderer.canvas;
  }

  render({ width, height }: Size): void {
    const { screen, resolution } = this.#renderer;
    if (
      Math.abs(screen.width - width) + Math.abs(screen.height - height) >= 1 ||
      resolution !== devicePixelRatio
    ) {
      this.#renderer.resize(width, height, devicePixelRatio);
    }
    this.#renderer.render(this.scene);
  }
}
