import path from 'node:path';
import type { UploadReport } from '../../shared/model/evaluation.ts';
import { objectOf, textOf } from '../../shared/model/json.ts';
import { metricOfLine } from '../formats/labelbox/metric.ts';
import { BadRow, Reporter } from '../formats/reading/reporter.ts';
import type { Task } from '../jobs/task.ts';
import { itemsMeant } from '../project/importing/find-items.ts';
import { change } from '../project/history/history.ts';
import { keyStatus } from '../project/records/keys.ts';
import type { Project } from '../project/project.ts';
import { requireRun } from '../project/records/runs.ts';
import { saveUploadedMetric } from '../project/records/uploaded-metrics.ts';
import { readTable } from './read-table.ts';

/** Adds the metrics in a file of Labelbox's NDJSON to a run. The good lines go in even when others are refused. */
export function importMetrics(project: Project, file: string, runId: number, task: Task): UploadReport {
  const report = new Reporter();
  const { rows } = readTable(file, report);
  let metrics = 0;
  change(
    project,
    { title: `Import metrics from ${path.basename(file)} into "${requireRun(project, runId).name}"` },
    () => {
      task.begin('Reading metrics', rows.length);
      for (const { values, place } of rows) {
        task.advance();
        report.attempt(place, () => {
          const metric = metricOfLine(values);
          const { globalKey, id } = objectOf(values.dataRow);
          const name = textOf(globalKey ?? id) ?? '';
          const [item, another] = itemsMeant(
            project,
            name,
            globalKey ? ['key', 'fileName'] : ['sourceId', 'externalId', 'key'],
          ).rows;
          if (!item || another)
            throw new BadRow(
              `Its "dataRow" is "${name}", which is ${item ? 'more than one' : 'no'} item here. Give the item's "globalKey".`,
            );
          const refusal = saveUploadedMetric(project, { itemId: item.id, layerId: runId }, metric);
          if (refusal) throw new BadRow(refusal);
          metrics++;
        });
      }
    },
  );
  return { status: keyStatus(metrics, report.notices.skipped), metrics, notices: report.notices };
}
