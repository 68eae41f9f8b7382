import { messageOf } from '../../shared/errors.ts';
import { round } from '../../shared/geometry/point.ts';
import type { Timing, VideoDetails } from '../../shared/model/video.ts';
import { decode } from './decoder/client.ts';

/** Matroska and browsers keep time in milliseconds. */
export const TIME_SLACK = 0.002;
const NTSC = 1.001;

export function timingFrom({ frames, size, seconds, isSequence, times: stated }: VideoDetails): Timing {
  const times = stated.map((time) => time - (stated[0] ?? 0));
  const mean = (frames - 1) / (times.at(-1) ?? 0) || 1 / seconds;
  const errorAt = (rate: number): number =>
    times.reduce((most, time, frame) => Math.max(most, Math.abs(time - frame / rate)), 0);
  const usual = [Math.round(mean), Math.round(mean * NTSC) / NTSC].sort((a, b) => errorAt(a) - errorAt(b));
  const steady = [...usual, mean].find((rate) => Number.isFinite(rate) && errorAt(rate) < TIME_SLACK);
  const rate = round(steady ?? (Number.isFinite(mean) ? mean : 1), 5);
  return { frames, size, seconds, isSequence, rate, ...(!steady && { times }) };
}

export const probeTiming = (file: string): Promise<Timing | { problem: string }> =>
  decode('details', { file, kind: 'video' }).then(
    (details) => timingFrom(details as VideoDetails),
    (error: unknown) => ({ problem: messageOf(error) }),
  );
