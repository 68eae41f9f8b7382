import { describeValue } from '../../../shared/metrics/labelbox/uploaded.ts';
import { TRUTH_LAYER_ID } from '../../../shared/model/records.ts';
import { counted } from '../../../shared/text.ts';
import { importMetrics } from '../../operations/import-metrics.ts';
import { filterFor } from '../../operations/narrow.ts';
import { reading } from '../../project/project.ts';
import { runNamed } from '../../project/records/runs.ts';
import { uploadedMetrics } from '../../project/records/uploaded-metrics.ts';
import { inProject, requireProject } from './in-project.ts';
import type { ProjectFlags } from './in-project.ts';
import { EXIT, printJson, remarkOn, say, table } from './terminal.ts';

export async function upload(root: string, file: string, flags: ProjectFlags): Promise<void> {
  const report = await inProject(root, {}, ({ project, task }) =>
    importMetrics(project, file, runNamed(project, flags.layer).id, task),
  );
  remarkOn(report.notices);
  if (report.status === 'FAILURE') process.exitCode = EXIT.unusable;
  if (flags.json) printJson({ ...report, notices: report.notices.listed });
  else
    say(`Read ${counted(report.metrics, 'metric')}, and refused ${counted(report.notices.skipped, 'line')}.`);
}

export async function show(root: string, flags: ProjectFlags): Promise<void> {
  const metrics = await reading(requireProject(root), (project) => {
    const { filter = {}, warnings } = filterFor(project, TRUTH_LAYER_ID, flags);
    remarkOn({ listed: warnings });
    return uploadedMetrics(project, runNamed(project, flags.layer).id, filter, TRUTH_LAYER_ID);
  });
  if (flags.json) return printJson({ metrics });
  const rows = metrics.flatMap(({ name, feature, subclass, aggregation, value }) =>
    describeValue(value).map((text) => [name, feature, subclass, aggregation, text]),
  );
  say(
    rows.length > 0
      ? table(['Metric', 'Feature', 'Subclass', 'Aggregation', 'Value'], rows)
      : 'This run has no uploaded metrics on these items.',
  );
}
