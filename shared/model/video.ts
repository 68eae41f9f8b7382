import type { Item, Size } from './dataset.ts';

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

/** How a video's frames lie in time, for formats that state a length or a rate. */
export interface Timing extends Omit<VideoDetails, 'codec' | 'times'> {
  /** Frames a second. Where it varies, the mean. */
  rate: number;
  /** From the first frame, and only where the rate varies. */
  times?: number[];
}

/** On its way to an export, a video whose file could be read has its timing, and so has each of its frames. */
export interface TimedItem extends Item {
  timing?: Timing;
}

/** A video in the project that is being imported into. */
export interface KnownVideo extends Pick<Item, 'key' | 'name' | 'extension' | 'subset' | 'file'> {
  /** The project has no other item. */
  isAlone: boolean;
}
