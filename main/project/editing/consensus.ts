// Annotators' layers compared, and voted into one.
import { connected } from '../../../shared/connected.ts';
import { AgreementCounter } from '../../../shared/consensus/agreement.ts';
import type { Agreement } from '../../../shared/consensus/agreement.ts';
import { mergeItem, votedValues } from '../../../shared/consensus/merge-item.ts';
import type { Conflict, ConsensusSettings, MergedItem } from '../../../shared/consensus/merge-item.ts';
import { checkSettings, reportOf } from '../../../shared/consensus/report.ts';
import type { MergeReport } from '../../../shared/consensus/report.ts';
import { UserError } from '../../../shared/errors.ts';
import type { Annotation } from '../../../shared/model/dataset.ts';
import { changed } from '../../../shared/model/links.ts';
import { TRUTH_LAYER_ID } from '../../../shared/model/records.ts';
import { counted } from '../../../shared/text.ts';
import type { Task } from '../../jobs/task.ts';
import {
  annotationsIn,
  annotationsWithIds,
  clearSlot,
  insertLinked,
  toDatasetAnnotations,
} from '../records/annotations.ts';
import { forgetConflicts, raiseConflict } from './conflicts.ts';
import { saveDocument } from '../documents/documents.ts';
import { change } from '../history/history.ts';
import { datasetLabels, labelIdsByName } from '../ontology/labels.ts';
import { allLayers, ensureLayer, requireEditable } from '../records/layers.ts';
import type { Layer } from '../records/layers.ts';
import type { Project } from '../project.ts';
import { itemNoun } from '../tallies/kinds.ts';
import { saveWork, setEdited, workOn } from '../records/work.ts';

interface Row {
  id: number;
  key: string;
  /** Undefined for someone who has not worked on it. */
  sources: (Annotation[] | undefined)[];
  benchmark?: Annotation[];
}

function layersWithIds(project: Project, ids: readonly number[]): Layer[] {
  const layers = ids.flatMap((id) => allLayers(project).find((layer) => layer.id === id) ?? []);
  if (new Set(layers.map(({ id }) => id)).size < 2) throw new UserError('A merge needs at least two layers.');
  return layers;
}

function* rowsOf(project: Project, layers: readonly Layer[], task: Task): Generator<Row> {
  const labels = datasetLabels(project);
  const items = project.all<{ id: number; key: string; is_benchmark: number }>(
    'SELECT id, key, is_benchmark FROM items ORDER BY id',
  );
  task.begin('Matching', items.length);
  for (const { id, key, is_benchmark } of items) {
    task.advance();
    const annotationsOf = (layerId: number): Annotation[] =>
      toDatasetAnnotations(
        annotationsIn(project, { itemId: id, layerId }),
        (label) => labels.get(label)?.name,
      );
    const sources = layers.map(({ id: layerId }) => {
      const [own, { status, answers }] = [annotationsOf(layerId), workOn(project, { itemId: id, layerId })];
      return status !== 'skipped' && (own.length > 0 || status !== 'todo' || Object.keys(answers).length > 0)
        ? own
        : undefined;
    });
    if (sources.some(Boolean))
      yield { id, key, sources, benchmark: is_benchmark ? annotationsOf(TRUTH_LAYER_ID) : undefined };
  }
}

export function agreementOf(
  project: Project,
  layerIds: readonly number[],
  settings: ConsensusSettings,
  task: Task,
): Agreement {
  const layers = layersWithIds(project, layerIds);
  const counter = new AgreementCounter(
    layers.map(({ name }) => name),
    settings,
  );
  for (const { sources, benchmark } of rowsOf(project, layers, task)) counter.add(sources, benchmark);
  return counter.result;
}

/** Conflicts about the same objects are settled together, as are all about the item's tags. */
function knotsOf({ clusters, conflicts }: MergedItem<Annotation>): Conflict[][] {
  const tags = [...clusters.keys()].filter((place) => !clusters[place]?.[0]?.annotation.shape);
  const all = conflicts.map((conflict, index) => ({
    ...conflict,
    name: String(index),
    clusters: conflict.clusters.some((place) => tags.includes(place))
      ? [...conflict.clusters, ...tags]
      : conflict.clusters,
  }));
  const links = all.flatMap((a) =>
    all.flatMap((b) =>
      a !== b && a.clusters.some((place) => b.clusters.includes(place)) ? [[a.name, b.name] as const] : [],
    ),
  );
  const tangled = connected(all, ({ name }) => name, links);
  const tied = new Set(tangled.flat());
  return [...tangled, ...all.flatMap((each) => (tied.has(each) ? [] : [[each]]))];
}

export interface LayerMerge extends MergeReport {
  title: string;
  items: number;
  /** Entries in the review queue. */
  conflicts: number;
}

/** Replaces what `into` has on each item that any of them worked on. A benchmark's truth stays. */
export function mergeLayers(
  project: Project,
  layerIds: readonly number[],
  into: string,
  settings: ConsensusSettings,
  task: Task,
): LayerMerge {
  const layers = layersWithIds(project, layerIds);
  const names = layers.map(({ name }) => name);
  if (names.includes(into))
    throw new UserError(
      `"${into}" is one of the layers being merged, whose versions the review needs. Merge into another.`,
    );
  checkSettings(settings, [...datasetLabels(project).values()], names.length);
  const noun = itemNoun(project);
  return change(project, { title: (result) => result.title }, () => {
    const layerId = (
      allLayers(project).find(({ name }) => name === into) ?? ensureLayer(project, into, 'annotator')
    ).id;
    requireEditable(project, layerId);
    forgetConflicts(project, layerId);
    saveDocument(project, 'merge', { name: String(layerId) });
    const [labelIds, counter, all] = [
      labelIdsByName(project),
      new AgreementCounter(names, settings),
      [] as MergeReport['errors'],
    ];
    let [items, queued] = [0, 0];
    for (const { id, key, sources, benchmark } of rowsOf(project, layers, task)) {
      counter.add(sources, benchmark);
      if (benchmark && layerId === TRUTH_LAYER_ID) continue;
      const slot = { itemId: id, layerId };
      // Those who were not given an item have no vote on it.
      const voters = layers.filter((_, source) => sources[source]);
      const item = mergeItem(
        sources.filter(Boolean),
        voters.map(({ name }) => name),
        settings,
      );
      const { clusters, merged, conflicts } = item;
      const places = [...merged.keys()].filter((place) => merged[place]);
      clearSlot(project, slot);
      const ids = insertLinked(
        project,
        slot,
        changed(
          merged.map((each) => each ?? {}),
          (_, place) => merged[place] && { ...merged[place], score: undefined },
        ),
        labelIds,
      );
      const answers = votedValues(
        voters.map((voter) => workOn(project, { itemId: id, layerId: voter.id }).answers),
        0,
        `the ${noun}`,
        (type, message) => all.push({ type, item: key, message }),
      );
      saveWork(project, slot, { ...workOn(project, slot), answers });
      setEdited(project, slot, Date.now());
      items++;
      all.push(...conflicts.map(({ type, message }) => ({ type, item: key, message })));

      for (const knot of knotsOf(item)) {
        const about = [...new Set(knot.flatMap((each) => each.clusters))];
        const members = about.flatMap((place) => clusters[place] ?? []);
        const waits = raiseConflict(project, {
          ...slot,
          reasons: knot.map(({ type, message }) => ({ type, message })),
          mergedIds: about.flatMap((place) => ids[places.indexOf(place)] ?? []),
          versions: voters.map((voter, source) => ({
            layerId: voter.id,
            records: annotationsWithIds(
              project,
              members.flatMap((member) =>
                member.source === source ? (member.annotation.recordId ?? []) : [],
              ),
            ),
          })),
        });
        if (waits) queued++;
      }
    }
    return {
      title: `Merge ${names.join(', ')} into "${into}" on ${counted(items, noun)}`,
      items,
      conflicts: queued,
      ...reportOf(all, counter),
    };
  });
}
