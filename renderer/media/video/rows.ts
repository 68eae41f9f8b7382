// What the timeline lists: tags on ranges, then tracks, then shapes on single frames.
import { kindOf } from '../../../shared/model/dataset.ts';
import type { AnnotationRecord } from '../../../shared/model/records.ts';
import { isRange } from '../../../shared/tracks/scene.ts';
import type { Scene, SceneTrack } from '../../../shared/tracks/scene.ts';
import type { Stretch } from '../../../shared/tracks/tracks.ts';

export interface Row {
  key: string;
  /** It gives the row its label and its icon. */
  sample: AnnotationRecord;
  /** Beside the label's name. */
  detail: string;
  track?: SceneTrack;
  /** Of a row that is no track, by frame. */
  records: AnnotationRecord[];
}

export const stretchOf = ({ frame = 0, lastFrame = frame }: AnnotationRecord): Stretch => ({
  first: frame,
  last: lastFrame,
});

const answersOf = ({ text, attributes = {} }: AnnotationRecord): string =>
  text ??
  Object.entries(attributes)
    .map(([key, value]) => `${key}: ${typeof value === 'string' ? value : JSON.stringify(value)}`)
    .join(', ');

function grouped(records: AnnotationRecord[], detailOf: (record: AnnotationRecord) => string): Row[] {
  const sorted = records.toSorted((a, b) => (a.frame ?? 0) - (b.frame ?? 0));
  const keyOf = (record: AnnotationRecord): string =>
    [kindOf(record), record.labelId, record.isPrelabel, detailOf(record)].join();
  return [...Map.groupBy(sorted, keyOf)]
    .map(([key, own]) => {
      const sample = own[0] as AnnotationRecord;
      return { key, sample, detail: detailOf(sample), records: own };
    })
    .sort((a, b) => (a.key < b.key ? -1 : 1));
}

export const rowsOf = ({ tracks, loose }: Scene): Row[] => [
  ...grouped(loose.filter(isRange), answersOf),
  ...tracks.map((track) => ({
    key: String(track.objectId),
    sample: track.first,
    detail: `#${track.id}`,
    track,
    records: [],
  })),
  ...grouped(
    loose.filter(({ shape, frame }) => shape && frame !== undefined),
    () => '',
  ),
];
