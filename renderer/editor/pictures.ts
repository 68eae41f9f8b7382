import { mediaUrl } from '../bridge/transport.ts';

const KEPT = 7;

async function fetchPicture(ref: string, signal: AbortSignal): Promise<ImageBitmap> {
  const response = await fetch(mediaUrl('image', ref), { signal });
  if (!response.ok) throw new Error(await response.text());
  return createImageBitmap(await response.blob());
}

/** Decoded images: the one being edited and its neighbours. */
export class Pictures {
  readonly #entries = new Map<string, { loading: Promise<ImageBitmap>; abort: AbortController }>();
  #pinned: string | undefined;

  /** Loads an image ahead of need. */
  preload(ref: string): void {
    this.#get(ref).catch(() => {});
  }

  /** Loads an image and keeps it until the next call. */
  show(ref: string): Promise<ImageBitmap> {
    this.#pinned = ref;
    return this.#get(ref);
  }

  #get(ref: string): Promise<ImageBitmap> {
    let entry = this.#entries.get(ref);
    if (!entry) {
      const abort = new AbortController();
      const fresh = (entry = { abort, loading: fetchPicture(ref, abort.signal) });
      fresh.loading.catch(() => this.#entries.get(ref) === fresh && this.#entries.delete(ref));
    }
    // A map keeps its order of insertion, so the least recently used comes first.
    this.#entries.delete(ref);
    this.#entries.set(ref, entry);
    for (const [old, { loading, abort }] of this.#entries) {
      if (this.#entries.size <= KEPT) break;
      if (old === this.#pinned) continue;
      this.#entries.delete(old);
      abort.abort();
      loading.then((bitmap) => bitmap.close()).catch(() => {});
    }
    return entry.loading;
  }
}
