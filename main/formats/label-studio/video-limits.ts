import type { TimedItem } from '../../../shared/model/video.ts';
import type { Limit } from '../writing/limits.ts';

const countsFrames = ({ kind, annotations }: TimedItem): boolean =>
  kind === 'video' && annotations.some(({ frame }) => frame !== undefined);

const varyingRate: Limit = {
  code: 'varying-rate',
  wording: [
    'video',
    'videos',
    'has a frame rate that varies: its keyframes keep their times, but get other numbers, and shapes between them may drift',
    'have frame rates that vary: their keyframes keep their times, but get other numbers, and shapes between them may drift',
  ],
  apply: (item: TimedItem) => ({
    item,
    count: Number(countsFrames(item) && item.timing?.times !== undefined),
  }),
};

const unknownRate: Limit = {
  code: 'unknown-rate',
  wording: [
    'video',
    'videos',
    'could not be measured, so check that the frameRate in config.xml is its own (it is 24 if not stated)',
    'could not be measured, so check that the frameRate in config.xml is theirs (it is 24 if not stated)',
  ],
  isNote: true,
  apply: (item: TimedItem, { dataset }) => ({
    item,
    count: Number(countsFrames(item) && !item.timing && dataset.origin?.format !== 'label-studio'),
  }),
};

export const videoLimits = [varyingRate, unknownRate];
