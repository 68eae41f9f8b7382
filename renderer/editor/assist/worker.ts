// Answers the tools' questions away from the window, which then never waits for one.
import { messageOf } from '../../../shared/errors.ts';
import type { Size } from '../../../shared/model/dataset.ts';
import type { Pixels } from '../../../shared/segment/grid.ts';
import { Solver } from '../../../shared/segment/solver.ts';
import type { Answer, Question } from '../../../shared/segment/solver.ts';

export interface Job {
  /** Replaces the one before. */
  picture?: { bitmap: ImageBitmap; size: Size };
  question?: Question;
}

export type Outcome = { answer?: Answer; problem?: string };

/** A larger picture is reduced to this, for memory's sake. */
const MOST_PIXELS = 32e6;

function pixelsOf(bitmap: ImageBitmap): Pixels {
  const scale = Math.min(1, Math.sqrt(MOST_PIXELS / (bitmap.width * bitmap.height)));
  const [width, height] = [Math.ceil(bitmap.width * scale), Math.ceil(bitmap.height * scale)];
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error('There is too little memory to read this image. Close other windows.');
  // What is see-through would otherwise pass for black.
  context.fillStyle = '#7b8087';
  context.fillRect(0, 0, width, height);
  context.drawImage(bitmap, 0, 0, width, height);
  bitmap.close();
  return { data: context.getImageData(0, 0, width, height).data, width, height };
}

const solver = new Solver();

function work({ picture, question }: Job): Outcome {
  try {
    if (picture) {
      solver.look(undefined);
      solver.look({ pixels: pixelsOf(picture.bitmap), size: picture.size });
    }
    return { answer: question && solver.answer(question) };
  } catch (error) {
    return { problem: messageOf(error) };
  }
}

addEventListener('message', ({ data }: MessageEvent<Job>) => postMessage(work(data)));
