import type { ValueRange } from '../../shared/model/pictures.ts';
import { fetchBitmap } from '../bridge/bitmaps.ts';
import { mediaUrl } from '../bridge/transport.ts';

export interface Picture {
  ref: string;
  bitmap: ImageBitmap;
  /** The values that a deep image holds. */
  range?: ValueRange;
  /** Those of them that this bitmap spreads from black to white, if not all. */
  window?: ValueRange;
}

const KEPT = 7;

/** Decoded images: the one being edited and its neighbours. */
export class Pictures {
  readonly #entries = new Map<string, { loading: Promise<Picture>; abort: AbortController }>();
  /** The picture asked for last, and the one that stays on show until that arrives. */
  #pinned: { wanted?: string; shown?: string } = {};

  /** Loads an image ahead of need. */
  preload(ref: string, window?: ValueRange): void {
    this.#get(ref, window).catch(() => {});
  }

  /** Loads an image and keeps it until another has taken its place. */
  async show(ref: string, window?: ValueRange): Promise<Picture> {
    const url = (this.#pinned.wanted = mediaUrl('image', ref, window));
    const picture = await this.#get(ref, window);
    if (this.#pinned.wanted === url) this.#pinned.shown = url;
    return picture;
  }

  #get(ref: string, window?: ValueRange): Promise<Picture> {
    const url = mediaUrl('image', ref, window);
    let entry = this.#entries.get(url);
    if (!entry) {
      const abort = new AbortController();
      const fresh = (entry = {
        abort,
        loading: fetchBitmap(url, abort.signal).then((loaded) => ({ ...loaded, ref, window })),
      });
      fresh.loading.catch(() => this.#entries.get(url) === fresh && this.#entries.delete(url));
    }
    // A map keeps its order of insertion, so the least recently used comes first.
    this.#entries.delete(url);
    this.#entries.set(url, entry);
    for (const [old, { loading, abort }] of this.#entries) {
      if (this.#entries.size <= KEPT) break;
      if (old === this.#pinned.wanted || old === this.#pinned.shown) continue;
      this.#entries.delete(old);
      abort.abort();
      loading.then(({ bitmap }) => bitmap.close()).catch(() => {});
    }
    return entry.loading;
  }
}
