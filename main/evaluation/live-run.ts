// A run's matches, kept while the project is open. It follows the log, so an edit costs only its image.
import { Analysis } from '../../shared/metrics/detection/analysis.ts';
import { forAnalysis, matchSample } from '../../shared/metrics/detection/as-metric.ts';
import { Evaluation } from '../../shared/metrics/detection/evaluation.ts';
import type { MatchedItem } from '../../shared/metrics/detection/match.ts';
import type { IouType } from '../../shared/metrics/detection/objects.ts';
import type { Annotation, SourceId } from '../../shared/model/dataset.ts';
import type { Task } from '../jobs/task.ts';
import { annotationsIn, labelledById } from '../project/records/annotations.ts';
import { itemIds } from '../project/query/filters.ts';
import { lastLoggedRow, touchedSince } from '../project/history/history.ts';
import { findItem, sizeFrom } from '../project/records/items.ts';
import { fromJson } from '../project/project.ts';
import type { Project } from '../project/project.ts';
import { inTieOrder } from './pairing.ts';

export interface RunItem {
  id: number;
  sourceId?: SourceId;
  matched: MatchedItem;
  /** The annotation behind each truth and each detection. */
  truthIds: Int32Array;
  detectionIds: Int32Array;
}

export interface RunKey {
  runId: number;
  layerId: number;
  type: IouType;
}

const ANALYSES_KEPT = 4;

export class LiveRun {
  readonly key: RunKey;
  /** In the evaluation's order. */
  items: RunItem[] = [];
  evaluation: Evaluation;
  /** The project's id of each of the evaluation's labels. */
  readonly labelIds: number[] = [];
  /** Grows with every change that it takes in. */
  version = 0;
  readonly #byId = new Map<number, RunItem>();
  readonly #numbers = new Map<string, number>();
  #places = new Map<number, number>();
  #analyses: Analysis[] = [];
  #loggedRow: number | undefined;

  constructor(key: RunKey) {
    this.key = key;
    this.evaluation = new Evaluation(key.type, 0, []);
  }

  /** Says how many items were matched. If it is cancelled, the next call does the same ones again. */
  catchUp(project: Project, task: Task): number {
    const loggedRow = lastLoggedRow(project);
    const ids =
      this.#loggedRow === undefined
        ? itemIds(project, {}, this.key.layerId)
        : touchedSince(project, this.#loggedRow).itemIds;
    if (ids.length > 0) task.begin('Matching', ids.length);
    const fresh = ids.map((id) => (task.advance(), { id, item: this.#match(project, id) }));
    let isRanked = this.evaluation.labelCount === this.labelIds.length;
    for (const { id, item } of fresh) {
      const place = this.#places.get(id) ?? -1;
      isRanked &&=
        item !== undefined &&
        item.sourceId === this.items[place]?.sourceId &&
        this.evaluation.replace(place, item.matched);
      if (item && isRanked) this.items[place] = item;
      if (item) this.#byId.set(id, item);
      else this.#byId.delete(id);
    }
    if (!isRanked) this.#rank();
    this.version += Math.sign(ids.length);
    this.#loggedRow = Math.max(loggedRow, this.#loggedRow ?? 0);
    return ids.length;
  }

  analysisAt(iou: number): Analysis {
    const analysis = this.#analyses.find((each) => each.iou === iou) ?? new Analysis(this.evaluation, iou);
    this.#analyses = [analysis, ...this.#analyses.filter((each) => each !== analysis)].slice(
      0,
      ANALYSES_KEPT,
    );
    return analysis;
  }

  /** 1 for these items and 0 for the rest. Undefined if they are all of them, whose scores are kept. */
  scopeOf(ids: readonly number[]): Uint8Array | undefined {
    if (ids.length === this.items.length) return undefined;
    const scope = new Uint8Array(this.items.length);
    for (const id of ids) scope[this.#places.get(id) ?? -1] = 1;
    return scope;
  }

  #rank(): void {
    this.items = inTieOrder([...this.#byId.values()].sort((a, b) => a.id - b.id));
    this.#places = new Map(this.items.map(({ id }, place) => [id, place]));
    this.evaluation = new Evaluation(
      this.key.type,
      this.labelIds.length,
      this.items.map(({ matched }) => matched),
    );
    this.#analyses = [];
  }

  #match(project: Project, id: number): RunItem | undefined {
    const row = findItem(project, id);
    if (!row) return undefined;
    const [truth = [], predictions = []] = [this.key.layerId, this.key.runId].map((layerId) =>
      labelledById(annotationsIn(project, { itemId: id, layerId })),
    );
    const labelOf = ({ label }: Annotation): number | undefined => {
      if (label !== undefined && !this.#numbers.has(label))
        this.#numbers.set(label, this.labelIds.push(Number(label)) - 1);
      return this.#numbers.get(label ?? '');
    };
    const matched = matchSample(
      { size: sizeFrom(row.width, row.height), truth, predictions },
      labelOf,
      forAnalysis(this.key.type),
    );
    return {
      id,
      sourceId: fromJson(row.stated_id),
      matched,
      truthIds: matched.truth.sources.map((source) => truth[source]?.id ?? 0),
      detectionIds: matched.detections.sources.map((source) => predictions[source]?.id ?? 0),
    };
  }
}
