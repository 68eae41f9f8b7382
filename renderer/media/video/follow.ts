// Carries a box forward with the tracker.
import { transformRect } from '../../../shared/geometry/point.ts';
import type { Rect } from '../../../shared/geometry/point.ts';
import type { Pixels } from '../../../shared/segment/grid.ts';
import { startTracking } from '../../../shared/segment/tracker.ts';
import { combined, keyed } from '../../../shared/tracks/keyframes.ts';
import { trackAt } from '../../../shared/tracks/tracks.ts';
import { counted } from '../../../shared/text.ts';
import type { Clip } from './clip.svelte.ts';
import { drawFrame } from './frame-pictures.ts';

const MOST_FRAMES = 30;
const LONGEST_SIDE = 1280;
/** In pixels. A box that is this near to where interpolation would put it needs no keyframe. */
const TOLERANCE = 1;

/** The places of the boxes that have to be keyframes, the first and the last among them. */
function turningPoints(boxes: readonly Rect[]): number[] {
  const follows = (from: number, to: number): boolean =>
    boxes.slice(from, to).every((box, i) =>
      (['x', 'y', 'w', 'h'] as const).every((side) => {
        const [start = 0, end = 0] = [boxes[from]?.[side], boxes[to]?.[side]];
        return Math.abs(start + ((end - start) * i) / (to - from) - box[side]) <= TOLERANCE;
      }),
    );
  const places = [0];
  for (let place = 1; place < boxes.length; place++)
    if (place === boxes.length - 1 || !follows(places.at(-1) ?? 0, place + 1)) places.push(place);
  return places;
}

/** Up to the track's next keyframe, as one step of undo. It is dropped if the user moves on meanwhile. */
export async function followBox(clip: Clip): Promise<void> {
  const {
    editor,
    player,
    size,
    selectedTracks: [track],
  } = clip;
  const [first, { editCount }] = [player.frame, editor.document];
  const box = track && trackAt(track, first)?.shape;
  if (!track || box?.kind !== 'box' || !size) return;
  const scale = Math.min(1, LONGEST_SIDE / Math.max(size.width, size.height));
  const scaled = (rect: Rect, by: number): Rect => transformRect(rect, { sx: by, sy: by, dx: 0, dy: 0 });
  const [width, height] = [Math.round(size.width * scale), Math.round(size.height * scale)];
  const canvas = new OffscreenCanvas(width, height).getContext('2d', {
    willReadFrequently: true,
  }) as OffscreenCanvasRenderingContext2D;
  async function pixelsOf(frame: number): Promise<Pixels> {
    drawFrame(canvas, await player.pictureOf(frame), 0, 0, width, height);
    return canvas.getImageData(0, 0, width, height);
  }
  const end = Math.min(
    first + MOST_FRAMES + 1,
    player.frames,
    track.frames.find((frame) => frame > first) ?? Infinity,
  );
  const isOvertaken = (): boolean =>
    editor.lens !== clip || player.wanted !== first || editor.document.editCount !== editCount;
  const [tracker, boxes] = [startTracking(await pixelsOf(first), scaled(box, scale)), [box as Rect]];
  while (first + boxes.length < end && !isOvertaken()) {
    const found = tracker.next(await pixelsOf(first + boxes.length));
    if (!found) break;
    boxes.push(scaled(found, 1 / scale));
  }
  if (isOvertaken()) return;
  const last = first + boxes.length - 1;
  if (last + 1 < end)
    editor.explain(`The object was lost at frame ${last + 1}. Move its box there, and follow it again.`);
  if (last === first) return player.seek(first + 1);
  const keyframes = turningPoints(boxes).map((place) =>
    keyed(
      track,
      { ...clip.moment, frame: first + place },
      { shape: { ...(boxes[place] as Rect), kind: 'box' } },
    ),
  );
  editor.document.commitStored(`Follow a box over ${counted(last - first, 'frame')}`, combined(keyframes));
  player.seek(last);
}
