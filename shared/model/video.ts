import type { Size } from './dataset.ts';

/** Frames count from 0, in the order in which they are shown. */
export type VideoDetails = {
  frames: number;
  /** Upright. */
  size: Pick<Size, 'width' | 'height'>;
  /** As people know it, such as "H.264". */
  codec: string;
  seconds: number;
  /** Each frame's timestamp in seconds, as mediabunny reports it. The first need not be 0. */
  times: number[];
  /** A folder of images, which only the `frame` route can show. */
  isSequence: boolean;
};

/** A folder of frames states no rate, so it plays at this one. */
export const SEQUENCE_RATE = 25;
