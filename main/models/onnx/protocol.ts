import type { Placement, Preparation, Tensor } from '../../../shared/inference/layout.ts';
import type { Size } from '../../../shared/model/dataset.ts';

/** It crosses as bytes, a quarter of its size as a tensor. */
export interface PictureFeed
  extends Pick<Placement, 'inner' | 'left' | 'top'>, Pick<Preparation, 'mean' | 'deviation' | 'order'> {
  pixels: Uint8Array;
  size: Size;
  /** The byte around the picture. Without one, the values there are 0. */
  padding?: number;
  hasChannelsLast: boolean;
  isBatched: boolean;
}

export type Feeds = Record<string, Tensor | PictureFeed>;

export interface RuntimeRequest {
  id: number;
  feeds: Feeds;
}

export type RuntimeReply = { id: number; outputs: Tensor[] } | { id: number; error: string };
