// Lets Pixi run under a content security policy that forbids eval.
import 'pixi.js/unsafe-eval';
import { autoDetectRenderer, Container, Graphics, Ticker } from 'pixi.js';
import type { Renderer } from 'pixi.js';
import type { Size } from '../../../shared/model/dataset.ts';
import { preferences } from '../../state/preferences.svelte.ts';
import { attempt, toasts } from '../../state/toasts.svelte.ts';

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

async function createRenderer(usesGpu: boolean): Promise<Renderer> {
  const renderer = await autoDetectRenderer({
    preference: usesGpu ? ['webgl', 'canvas'] : ['canvas'],
    backgroundAlpha: 0,
    antialias: true,
    autoDensity: true,
    skipExtensionImports: true,
  });
  // Nothing here animates, so nothing should wake on every frame.
  Ticker.system.stop();
  renderer.canvas.dataset.renderer = renderer.name;
  return renderer;
}

/** One canvas, drawn only when asked. While its WebGL context is lost, a 2D canvas stands in. */
export class Surface {
  readonly scene = new Container();
  readonly graphics = new Graphics();
  #renderer: Renderer;
  #size: Size | undefined;

  private constructor(renderer: Renderer) {
    this.#renderer = renderer;
    this.scene.addChild(this.graphics);
    let standIn: Promise<Renderer> | undefined;
    let isLost = false;
    const follow = async (): Promise<void> => {
      const spare = await (standIn ??= createRenderer(false));
      // Pixi restores its own state first.
      requestAnimationFrame(() => this.#drawWith(isLost ? spare : renderer));
    };
    this.canvas.addEventListener('webglcontextlost', () => {
      isLost = true;
      toasts.show(
        'error',
        'The graphics card stopped drawing. Your work is safe, and the editor goes on without it until it is back.',
      );
      void attempt(follow());
    });
    this.canvas.addEventListener('webglcontextrestored', () => {
      isLost = false;
      void attempt(follow());
    });
  }

  static async create(usesGpu: boolean): Promise<Surface> {
    return new Surface(await createRenderer(usesGpu));
  }

  get canvas(): HTMLCanvasElement {
    return this.#renderer.canvas;
  }

  render({ width, height }: Size): void {
    this.#size = { width, height };
    const { screen, resolution } = this.#renderer;
    if (
      Math.abs(screen.width - width) + Math.abs(screen.height - height) >= 1 ||
      resolution !== devicePixelRatio
    ) {
      this.#renderer.resize(width, height, devicePixelRatio);
    }
    this.#renderer.render(this.scene);
  }

  #drawWith(renderer: Renderer): void {
    const [old, { canvas }] = [this.canvas, renderer];
    this.#renderer = renderer;
    Object.assign(canvas.style, { filter: old.style.filter, opacity: old.style.opacity });
    Object.assign(canvas.dataset, { ...old.dataset, renderer: renderer.name });
    old.replaceWith(canvas);
    if (this.#size) this.render(this.#size);
  }
}
