import { ImageSource, Sprite, Texture } from 'pixi.js';
import { messageOf } from '../../../shared/errors.ts';
import type { Rect } from '../../../shared/geometry/point.ts';
import type { Size } from '../../../shared/model/dataset.ts';
import { TILE_SIDE } from '../../../shared/model/pictures.ts';
import type { TilePlace } from '../../../shared/model/pictures.ts';
import { fetchBitmap } from '../../bridge/bitmaps.ts';
import { mediaUrl } from '../../bridge/transport.ts';
import type { Picture } from '../pictures.ts';
import type { View } from '../view.ts';
import type { Surface } from './surface.ts';
import { tilesFor } from './tiles.ts';

export interface PictureFrame {
  stage: Size;
  view: View;
  image: Size;
  inSight: Rect;
  picture: Picture | undefined;
  /** Told how many tiles are still on their way, and why any failed. */
  onTiles(waiting: number, problem?: string): void;
}

/** From this zoom on, pixels are shown as squares. */
const CRISP_FROM = 4;
/** Beyond those in sight. A tile takes four megabytes. */
const SPARE_TILES = 16;
const REQUESTS_AT_ONCE = 3;

const spriteOf = (bitmap: ImageBitmap): Sprite =>
  new Sprite(new Texture({ source: new ImageSource({ resource: bitmap, autoGenerateMipmaps: true }) }));

/** The image: one texture or, for a very large one, an overview with sharper tiles over it. */
export class PictureLayer {
  readonly #surface: Surface;
  #frame: PictureFrame | undefined;
  #whole: Sprite | undefined;
  readonly #tiles = new Map<string, { sprite: Sprite; bitmap: ImageBitmap; place: TilePlace }>();
  /** Requests under way. One that failed stays, so that it is not made again. */
  readonly #asked = new Set<string>();
  #requests = { count: 0, abort: new AbortController() };

  constructor(surface: Surface) {
    this.#surface = surface;
    surface.scene.sortableChildren = true;
  }

  get canvas(): HTMLCanvasElement {
    return this.#surface.canvas;
  }

  draw(frame: PictureFrame): void {
    const { picture, image, view, stage, inSight } = frame;
    if (picture !== this.#frame?.picture) this.#replace(picture);
    this.#frame = frame;
    const wanted = picture ? tilesFor(image, inSight, view.scale * devicePixelRatio) : [];
    if (picture) this.#fetchTiles(frame, picture, wanted);
    if (this.#whole)
      this.#place(this.#whole, { x: 0, y: 0, w: image.width, h: image.height }, view, -Infinity);
    for (const {
      sprite,
      bitmap,
      place: { level, column, row },
    } of this.#tiles.values()) {
      const step = 2 ** level;
      // A coarser tile stands in until the right one has come.
      sprite.visible = level >= (wanted[0]?.level ?? Infinity);
      this.#place(
        sprite,
        {
          x: column * TILE_SIDE * step,
          y: row * TILE_SIDE * step,
          w: bitmap.width * step,
          h: bitmap.height * step,
        },
        view,
        -level,
      );
    }
    this.#surface.render(stage);
    this.canvas.dataset.shows = picture?.ref ?? '';
  }

  #place(sprite: Sprite, { x, y, w, h }: Rect, view: View, zIndex: number): void {
    const { source } = sprite.texture;
    const filter = (view.scale * w) / source.width >= CRISP_FROM && w <= source.width ? 'nearest' : 'linear';
    if (source.style.magFilter !== filter) {
      source.style.magFilter = filter;
      source.style.update();
    }
    sprite.zIndex = Math.max(zIndex, -99);
    sprite.position.set(view.x + x * view.scale, view.y + y * view.scale);
    sprite.setSize(w * view.scale, h * view.scale);
  }

  #replace(picture: Picture | undefined): void {
    this.#requests.abort.abort();
    this.#requests = { count: 0, abort: new AbortController() };
    this.#asked.clear();
    for (const key of this.#tiles.keys()) this.#dropTile(key);
    this.#whole?.destroy({ texture: true, textureSource: true });
    this.#whole = picture && this.#surface.scene.addChild(spriteOf(picture.bitmap));
  }

  #dropTile(key: string): void {
    const tile = this.#tiles.get(key);
    tile?.sprite.destroy({ texture: true, textureSource: true });
    tile?.bitmap.close();
    this.#tiles.delete(key);
  }

  #fetchTiles({ onTiles }: PictureFrame, { ref, window, range }: Picture, wanted: TilePlace[]): void {
    const places = new Map(wanted.map((place) => [`${place.level}/${place.column}/${place.row}`, place]));
    const spare = [...this.#tiles.keys()].filter((key) => !places.has(key));
    for (const key of spare.slice(0, -SPARE_TILES)) this.#dropTile(key);
    const missing = [...places].filter(([key]) => !this.#tiles.has(key));
    const requests = this.#requests;
    for (const [key, place] of missing) {
      if (this.#asked.has(key) || requests.count >= REQUESTS_AT_ONCE) continue;
      this.#asked.add(key);
      requests.count++;
      // Every tile of a deep image has to be spread over the same values as its overview.
      fetchBitmap(mediaUrl('tile', `${ref}/${key}`, range && (window ?? range)), requests.abort.signal).then(
        ({ bitmap }) => {
          requests.count--;
          if (requests !== this.#requests || !this.#frame) return bitmap.close();
          this.#asked.delete(key);
          this.#tiles.set(key, { bitmap, place, sprite: this.#surface.scene.addChild(spriteOf(bitmap)) });
          this.draw(this.#frame);
        },
        (error: unknown) => requests === this.#requests && onTiles(--requests.count, messageOf(error)),
      );
    }
    onTiles(requests.count > 0 ? missing.length : 0);
  }
}
