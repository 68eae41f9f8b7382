import type { Annotation } from '../../../shared/model/dataset.ts';
import { isKeyframe, isOutside, trackAt, tracksOf } from '../../../shared/tracks/tracks.ts';
import type { Track } from '../../../shared/tracks/tracks.ts';
import { relinked } from '../../../shared/model/links.ts';

/** The frames over which one annotation holds. A keyframe does until the next. */
interface Stretch {
  annotation: Annotation;
  first: number;
  last: number;
  /** Among the video's annotations: its own, or that of its track's first keyframe. */
  place: number;
  track?: Track<Annotation>;
}

/** Goes forward through a video's annotations, at a cost that depends only on what each frame shows. */
export class FrameSweep {
  /** The highest frame number that any states, or -1. */
  readonly lastNamed: number;
  /** Some annotation is about less than the whole video. */
  readonly hasFrames: boolean;
  /** The latest first. */
  readonly #waiting: Stretch[];
  /** By position: the `place` that a link to it means. */
  readonly #places: number[];
  #open: Stretch[] = [];
  #frame = 0;

  constructor(annotations: readonly Annotation[]) {
    const positions = new Map(annotations.map((each, position) => [each, position]));
    const tracks = new Map(tracksOf(annotations).map((track) => [track.id, track]));
    const placeOf = (each: Annotation): number =>
      positions.get((isKeyframe(each) && tracks.get(each.track ?? 0)?.keyframes[0]) || each) ?? 0;
    const tracked = [...tracks.values()].flatMap((track) =>
      track.keyframes.flatMap((annotation, i): Stretch | [] => {
        const [first = 0, next = Infinity] = [track.frames[i], track.frames[i + 1]];
        return isOutside(annotation)
          ? []
          : { annotation, first, last: next - 1, place: placeOf(annotation), track };
      }),
    );
    const loose = annotations
      .filter((each) => !isKeyframe(each))
      .map((annotation): Stretch => {
        const { frame, lastFrame = frame ?? Infinity } = annotation;
        return { annotation, first: frame ?? 0, last: lastFrame, place: placeOf(annotation) };
      });
    this.#waiting = [...tracked, ...loose].sort((a, b) => b.first - a.first);
    this.#places = annotations.map(placeOf);
    this.hasFrames = annotations.some(({ frame }) => frame !== undefined);
    this.lastNamed = annotations.reduce(
      (most, each) => Math.max(most, (each.lastFrame ?? each.frame ?? 0) - Number(isOutside(each))),
      -1,
    );
  }

  /** Never backwards. */
  moveTo(frame: number): void {
    this.#frame = frame;
    while ((this.#waiting.at(-1)?.first ?? Infinity) <= frame)
      this.#open.push(this.#waiting.pop() as Stretch);
    this.#open = this.#open.filter(({ last }) => last >= frame);
  }

  get isOnSomething(): boolean {
    return this.#open.some(({ annotation }) => annotation.frame !== undefined);
  }

  get isOnKeyframe(): boolean {
    return this.#open.some(({ annotation }) => annotation.frame === this.#frame);
  }

  /** As an image's annotations. */
  shown(): Annotation[] {
    this.#open.sort((a, b) => a.place - b.place);
    const positions = new Map(this.#open.map(({ place }, position) => [place, position]));
    return this.#open.map(({ annotation, track, first, last }) => {
      const { frame: _, lastFrame: __, track: id, recordId: ___, ...shown } = annotation;
      if (track) {
        const { outside: _outside, ...attributes } = annotation.attributes ?? {};
        shown.shape = trackAt(track, this.#frame)?.shape;
        shown.attributes = { ...attributes, track_id: id ?? 0 };
      }
      // An id names one object of one image.
      if (track || last > first) Object.assign(shown, { sourceId: undefined, stated: undefined });
      const moved: (number | undefined)[] = [];
      for (const to of [shown.parent ?? [], shown.relations?.map(({ to }) => to) ?? []].flat())
        moved[to] = positions.get(this.#places[to] ?? -1);
      return relinked(shown, moved);
    });
  }
}
