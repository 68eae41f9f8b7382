// Label Studio counts no real frames: its frame n is whatever shows after n - 1 ticks of the config's `frameRate`.
import { round } from '../../../shared/geometry/point.ts';
import type { Dataset } from '../../../shared/model/dataset.ts';
import type { Json, JsonObject } from '../../../shared/model/json.ts';
import { listOf, objectOf, textOf } from '../../../shared/model/json.ts';
import type { TimedItem, Timing } from '../../../shared/model/video.ts';
import { firstAtLeast } from '../../../shared/search.ts';
import { firstFree } from '../../../shared/text.ts';
import { TIME_SLACK } from '../../media/video-timing.ts';
import { toNumber } from '../files/decode-text.ts';
import type { ReadContext, ReadItem } from '../format.ts';
import { knownVideoNamed, timingOf } from '../common/sequences/find-video.ts';
import type { Place } from '../reading/reporter.ts';
import type { Config } from './config.ts';

const USUAL_RATE = 24;
const HIGHEST_RATE = 240;

/** It may be a key of the task's data, and under 1 it is a frame's length. */
function statedRate(stated: string | undefined, data: JsonObject = {}): number | undefined {
  const rate = toNumber(stated?.startsWith('$') ? data[stated.slice(1)] : stated) ?? 0;
  return rate > 0 ? Math.max(rate, 1 / rate) : undefined;
}

/** Where the rate varies, one so high that no frame falls between two ticks. */
function rateFor({ rate, times }: Timing): number {
  const shortest = times?.reduce((least, time, i) => Math.min(least, time - (times[i - 1] ?? -1) || 1), 1);
  return shortest === undefined ? rate : Math.min(HIGHEST_RATE, Math.ceil(1 / shortest));
}

const frameAtTick = ({ times, rate: own }: Timing, tick: number, rate: number): number => {
  const time = tick / rate + TIME_SLACK;
  return times ? Math.max(0, firstAtLeast(times, time) - 1) : Math.floor(time * own);
};

/** The first tick on which a frame shows, or on which the video is over. */
const tickOfFrame = ({ times, seconds }: Timing, frame: number, rate: number): number =>
  times ? Math.floor(((times[frame] ?? seconds) - TIME_SLACK) * rate) + 1 : frame;

/** Gives a result's frames other numbers. `convert` counts from 0. What is no frame is left for the reader to refuse. */
function renumbered(value: JsonObject, convert: (frame: number) => number, endOf = convert): JsonObject {
  const moved = (stated: Json | undefined = null, by = convert): Json => {
    const frame = toNumber(stated) ?? -1;
    return Number.isSafeInteger(frame) && frame >= 0 ? by(Math.max(0, frame - 1)) + 1 : stated;
  };
  const keyframes = listOf(value.sequence)
    .map(objectOf)
    .sort((a, b) => Number(a.frame) - Number(b.frame))
    .map((each): JsonObject => ({ ...each, frame: moved(each.frame) }));
  const ranges = listOf(value.ranges)
    .map(objectOf)
    .map((each) => ({ ...each, start: moved(each.start), end: moved(each.end, endOf) }));
  return {
    ...value,
    // Of those that fall on one frame, the last says how the track goes on.
    ...(keyframes.length > 0 && {
      sequence: keyframes.filter(({ frame }, i) => frame !== keyframes[i + 1]?.frame),
    }),
    ...(ranges.length > 0 && { ranges }),
  };
}

/** Each keyframe's `time` is its frame over the rate, so a file tells its rate even without its config. */
function rateOfKeyframes(values: JsonObject[]): number | undefined {
  const rates = values
    .flatMap(({ sequence }) => listOf(sequence).map(objectOf))
    .map(({ frame, time }) => Number(frame) / Number(time));
  const [first = NaN] = rates;
  // Scripts write times of their own kind, which agree on no rate.
  return first >= 1 && rates.every((rate) => Math.abs(rate / first - 1) < 1e-6) ? round(first, 5) : undefined;
}

/** Turns the frames of a task's results into the video's own, in place. */
export async function settleFrames(
  context: ReadContext,
  subject: Pick<ReadItem, 'kind' | 'name' | 'path'>,
  task: { results: JsonObject[]; data: JsonObject; config: Config; place: () => Place },
): Promise<Timing | undefined> {
  const { results, data, config, place } = task;
  const framed = results.filter(({ value }) => objectOf(value).sequence ?? objectOf(value).ranges);
  if (subject.kind !== 'video' || framed.length === 0) return undefined;
  const timing = await timingOf(
    subject.path === undefined
      ? knownVideoNamed(context, subject.name)?.file
      : context.files.absolute(subject.path),
  );
  if (!timing) return undefined;
  const rate =
    rateOfKeyframes(framed.map(({ value }) => objectOf(value))) ?? statedRate(config.frameRate, data);
  const ticks = rate ?? (config.objects.length > 0 ? USUAL_RATE : undefined);
  if (ticks === undefined) {
    const message = `Nothing says at what rate Label Studio counted the frames of ${subject.name}, so they were taken as the video's own. Save its config beside this file.`;
    context.report.warn('frame-rate', place(), message);
    return timing;
  }
  const convert = (tick: number): number => frameAtTick(timing, tick, ticks);
  const endOf = (tick: number): number => Math.max(convert(tick), convert(tick + 1) - 1);
  for (const result of framed)
    result.value = { ...renumbered(objectOf(result.value), convert, endOf), framesCount: timing.frames };
  if (timing.times || convert(timing.frames - 1) !== timing.frames - 1) {
    const message = `Label Studio counted ${ticks} frames a second, and ${subject.name} has ${timing.times ? 'a rate that varies' : timing.rate}. Each keyframe was put on the frame that showed there.`;
    context.report.warn('frame-rate', place(), message);
  }
  return timing;
}

/** Results as they are written, in ticks, and with the length and the times that Label Studio's own have. */
export function inTicks(results: object[], { timing }: TimedItem): object[] {
  if (!timing) return results;
  const rate = rateFor(timing);
  const convert = (frame: number): number => tickOfFrame(timing, frame, rate);
  return (results as JsonObject[]).map((result) => {
    if (!result.value) return result;
    const value = renumbered(objectOf(result.value), convert, (frame) =>
      Math.max(convert(frame), convert(frame + 1) - 1),
    );
    if (!value.sequence) return { ...result, value };
    const sequence = listOf(value.sequence)
      .map(objectOf)
      .map((each) => ({ ...each, time: Number(each.frame) / rate }));
    return {
      ...result,
      value: { ...value, sequence, framesCount: convert(timing.frames), duration: timing.seconds },
    };
  });
}

/** The config's `frameRate`, and what a task's data needs for it where videos differ. */
export function frameRatesOf(dataset: Dataset): { frameRate?: string; withRate(item: TimedItem): TimedItem } {
  const { origin } = dataset;
  const source = origin?.format === 'label-studio' ? textOf(origin.header?.frameRate) : undefined;
  const rateOf = ({ timing, metadata }: TimedItem): number =>
    timing ? rateFor(timing) : (statedRate(source, metadata) ?? USUAL_RATE);
  const videos: TimedItem[] = [];
  for (const item of dataset.items())
    if (item.kind === 'video') videos.push({ ...item, annotations: [], layers: undefined });
  const rates = new Set(videos.map(rateOf));
  if (!videos.some(({ timing }) => timing)) return { frameRate: source, withRate: (item) => item };
  if (rates.size === 1) return { frameRate: [...rates].join(), withRate: (item) => item };
  const isTaken = (name: string): boolean =>
    videos.some((video) => (video.metadata?.[name] ?? rateOf(video)) !== rateOf(video));
  const key = firstFree('fps', isTaken, '_');
  return {
    frameRate: `$${key}`,
    withRate: (item) =>
      item.kind === 'video' ? { ...item, metadata: { ...item.metadata, [key]: rateOf(item) } } : item,
  };
}
