import { MOST_METRIC_NAMES } from '../../../shared/metrics/labelbox/uploaded.ts';
import type { UploadedMetric } from '../../../shared/metrics/labelbox/uploaded.ts';
import type { Annotation, MediaKind } from '../../../shared/model/dataset.ts';
import type { JsonObject } from '../../../shared/model/json.ts';
import { objectOf } from '../../../shared/model/json.ts';
import { BadRow } from '../reading/reporter.ts';
import { flattened } from './answers.ts';
import type { Answer } from './answers.ts';
import { listAt } from './question-list.ts';
import { partOf } from './read-record.ts';
import type { Draft, Part } from './read-record.ts';
import { idOf, recordOf } from './records.ts';
import type { Opinion, Refusals, Row } from './records.ts';
import { remark } from './scene.ts';
import type { Scene } from './scene.ts';
import { trackOf } from './tracks.ts';

export interface Understood {
  annotations: Annotation[];
  answers?: JsonObject;
  metrics: UploadedMetric[];
  kind?: MediaKind;
  /** Every record was refused. */
  isVoid: boolean;
}

type Parts = Map<unknown, [Opinion['records'][number], Part]>;

/** The records that can be read, by uuid. One that is refused does not replace an earlier one. */
function partsOf({ records }: Opinion, row: Row, scene: Scene, refusals: Refusals): Parts {
  const parts: Parts = new Map();
  for (const record of records) {
    scene.file = record.line.file;
    const part = refusals.attempt(record, row, () => partOf(recordOf(record.value), scene));
    if (part) parts.set(idOf(objectOf(record.value)) ?? record, [record, part]);
  }
  return parts;
}

export function understand(opinion: Opinion, row: Row, scene: Scene, refusals: Refusals): Understood {
  const parts = partsOf(opinion, row, scene, refusals);
  const flat = (answers: Answer[], label?: string): JsonObject | undefined => {
    if (answers.length === 0) return undefined;
    const values = flattened(answers, (name) =>
      remark(
        scene,
        'clash',
        `"${name}" is answered twice in one place, so the later answer is under "${name}~2".`,
      ),
    );
    listAt(scene.ontology.questions, label).meet(answers);
    return values;
  };
  const finished = ({ answers, ...draft }: Draft): Annotation => ({
    ...draft,
    attributes: flat(answers, draft.label),
  });

  const annotations: Annotation[] = [];
  const positions = new Map<unknown, number>();
  let lastTrack = 0;
  for (const [id, [, { drafts = [], tracks = [] }]] of parts) {
    const keyframes = tracks.flatMap((segments) =>
      trackOf(
        segments.map((each) => each.map(finished)),
        () => ++lastTrack,
      ),
    );
    if (drafts.length + keyframes.length > 0) positions.set(id, annotations.length);
    for (const each of [...drafts.map(finished), ...keyframes]) annotations.push(each);
  }

  const [metrics, names] = [new Map<string, UploadedMetric>(), new Set<string>()];
  for (const [record, { link, metric }] of parts.values()) {
    refusals.attempt(record, row, () => {
      if (metric) {
        if (names.size === MOST_METRIC_NAMES && !names.has(metric.name))
          throw new BadRow(`An item has at most ${MOST_METRIC_NAMES} metric names, and this is one more.`);
        names.add(metric.name);
        metrics.set(JSON.stringify([metric.name, metric.feature, metric.subclass]), metric);
      }
      if (!link) return;
      const { source, target, name, twoWay } = link;
      const [from, to] = [annotations[positions.get(source) ?? -1], positions.get(target)];
      if (!from || to === undefined)
        throw new BadRow(
          `Its end "${from ? target : source}" is no annotation that was read on this data row.`,
        );
      (from.relations ??= []).push({ to, name, twoWay });
    });
  }

  const all = [...parts.values()].map(([, part]) => part);
  return {
    annotations,
    answers: flat(all.flatMap(({ answers = [] }) => answers)),
    metrics: [...metrics.values()],
    kind: all.find(({ kind }) => kind)?.kind,
    isVoid: opinion.records.length > 0 && all.every(({ link }) => link),
  };
}
