// What an import would bring, for the user to map its labels by. It changes nothing.
import { matchLabels } from '../../shared/metrics/match-labels.ts';
import type { ImportPreview, ImportSettings } from '../../shared/model/reports.ts';
import { raise } from '../../shared/numbers.ts';
import { knownLabels } from '../evaluation/run-files.ts';
import { formats } from '../formats/registry.ts';
import type { Task } from '../jobs/task.ts';
import { fingerprintOf } from '../media/probe.ts';
import { labelsByIndex } from '../project/ontology/labels.ts';
import { ItemMatcher } from '../project/importing/match-items.ts';
import type { Project } from '../project/project.ts';
import { glanceAt } from '../project/records/runs.ts';
import { knownVideos } from '../project/importing/videos.ts';
import { PROJECT_TITLE } from './import-dataset.ts';
import { openInput } from './open-input.ts';
import type { Narrowing } from './open-input.ts';

export interface PreviewRequest extends Pick<ImportSettings, 'match'>, Pick<Narrowing, 'where' | 'slice'> {
  input: string;
  as: 'truth' | 'prelabels' | 'predictions';
  from?: string;
}

export function previewImport(
  project: Project,
  { input, as, from, match, where, slice }: PreviewRequest,
  task: Task,
): Promise<ImportPreview> {
  const [own, isRun] = [labelsByIndex(project), as !== 'truth'];
  return openInput(
    input,
    {
      from,
      where,
      slice,
      labelsOnly: true,
      runOn: isRun ? own : undefined,
      knownVideos: knownVideos(project),
    },
    task,
    async ({ dataset, format, notices }) => {
      const matcher = new ItemMatcher(project, 0, !isRun, match);
      const counts = new Map<string | undefined, number>();
      const totals = { items: 0, annotations: 0, matched: 0 };
      task.begin('Matching');
      for (const item of dataset.items()) {
        totals.items++;
        totals.annotations += item.annotations.length;
        if (
          matcher.find(
            { item, fingerprint: isRun || item.file === undefined ? undefined : fingerprintOf(item.file) },
            true,
          )
        )
          totals.matched++;
        for (const { label } of item.annotations) raise(counts, label);
        if (task.advance()) await task.breathe();
      }
      const incoming = dataset.labels.map((label) => ({ ...label, unnamed: isRun && label.unnamed }));
      const { matches } = matchLabels(
        incoming,
        knownLabels(own),
        isRun ? glanceAt(project, dataset) : undefined,
      );
      return {
        formatTitle: formats.find(({ id }) => id === format)?.title ?? PROJECT_TITLE,
        ...totals,
        labels: incoming.flatMap(({ name, isGap }) =>
          isGap ? [] : { name, count: counts.get(name) ?? 0, into: matches.get(name)?.name },
        ),
        notices,
      };
    },
  );
}
