// A project's items and a dataset's, in the one form that the checks take.
import { unlistedLabels } from '../../shared/model/dataset.ts';
import type { Notice, Notices } from '../../shared/model/reports.ts';
import type { Dataset } from '../../shared/model/dataset.ts';
import type { ItemFilter } from '../../shared/model/filter.ts';
import { itemQuestions, objectQuestions } from '../../shared/model/questions.ts';
import type { Pairing } from '../evaluation/pairing.ts';
import type { OpenInput } from '../operations/open-input.ts';
import { storedItems } from '../project/browsing/as-dataset.ts';
import { labelRows, listLabels } from '../project/ontology/labels.ts';
import type { Project } from '../project/project.ts';
import { listQuestions } from '../project/ontology/questions.ts';
import { listSources } from '../project/records/sources.ts';
import type { AuditItem, AuditLabel, Ontology } from './check.ts';

export interface Subject {
  ontology: Ontology;
  skipped: Notice[];
  items(): Iterable<AuditItem>;
}

const skippedIn = (notices?: Notices): Notice[] =>
  notices?.listed.filter(({ level, file }) => level === 'skipped' && file) ?? [];

export function projectSubject(project: Project, layerId: number, filter?: ItemFilter): Subject {
  const questions = listQuestions(project);
  const unlisted = new Set(labelRows(project).flatMap((row) => (row.is_unlisted ? row.id : [])));
  const labels = listLabels(project, layerId).map((label): AuditLabel => ({
    ...label,
    questions: objectQuestions(questions, label.id),
    isUnlisted: unlisted.has(label.id),
  }));
  return {
    ontology: {
      labels: new Map(labels.map((label) => [label.name, label])),
      itemQuestions: itemQuestions(questions),
    },
    skipped: listSources(project).flatMap((source) =>
      source.layerId === layerId ? skippedIn(source.report?.notices) : [],
    ),
    *items() {
      for (const { id, item, records } of storedItems(project, layerId, filter))
        yield {
          ...item,
          id,
          annotations: item.annotations.map((annotation, i) => ({ ...annotation, id: records[i]?.id ?? 0 })),
        };
    },
  };
}

export function datasetSubject(dataset: Dataset, notices?: Notices): Subject {
  const unlisted = unlistedLabels(dataset.labels);
  const labels = dataset.labels.map((label): AuditLabel => ({
    ...label,
    questions: [],
    isUnlisted: unlisted.has(label),
  }));
  return {
    ontology: { labels: new Map(labels.map((label) => [label.name, label])), itemQuestions: [] },
    skipped: skippedIn(notices),
    *items() {
      let [id, objectId] = [0, 0];
      for (const item of dataset.items())
        yield {
          ...item,
          id: ++id,
          annotations: item.annotations.map((annotation) => ({ ...annotation, id: ++objectId })),
        };
    },
  };
}

export function withRun(subject: Subject, run: Pick<Pairing, 'predictionsOn'> | undefined): Subject {
  if (!run) return subject;
  return {
    ...subject,
    *items() {
      for (const item of subject.items()) yield { ...item, predictions: run.predictionsOn(item) };
    },
  };
}

export type Audited = Pick<OpenInput, 'stored' | 'folders'> & Partial<OpenInput>;

export const subjectOf = ({
  stored,
  notices,
  dataset = { labels: [], subsets: [], items: () => [] },
}: Audited): Subject =>
  stored && !stored.isCopy
    ? projectSubject(stored.project, stored.layerId, stored.filter)
    : datasetSubject(dataset, notices);
