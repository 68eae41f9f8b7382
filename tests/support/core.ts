// Drives the core in this process, as the hosts do.
import path from 'node:path';
import { Task } from '../../main/jobs/task.ts';
import { exportDataset } from '../../main/operations/export-dataset.ts';
import { openInput } from '../../main/operations/open-input.ts';
import { describePlace } from '../../shared/model/reports.ts';
import { scratch } from './files.ts';

export const read = (input: string, options = {}) =>
  openInput(input, options, new Task(), async ({ dataset, notices, format }) => ({
    format,
    definitions: { labels: dataset.labels, subsets: dataset.subsets, questions: dataset.questions },
    variant: dataset.origin?.variant,
    labels: dataset.labels.map(({ name }) => name),
    items: [...dataset.items()],
    said: notices.listed
      .map((notice) => `${notice.level} ${describePlace(notice)} ${notice.message}`)
      .join('\n'),
  }));

/** Each item's annotations as `label x y w h`, or `label kind`, by key. */
export async function objectsIn(input: string, options = {}) {
  const describe = ({ label, shape }: any) =>
    shape?.kind === 'box'
      ? `${label} ${shape.x} ${shape.y} ${shape.w} ${shape.h}`
      : `${label} ${shape?.kind}`;
  return Object.fromEntries(
    (await read(input, options)).items.map((item) => [item.key, item.annotations.map(describe)]),
  );
}

export async function convert(input: string, format: string, options: any = {}) {
  const { out = path.join(scratch(), 'out'), ...rest } = options;
  const { plan } = await openInput(input, {}, new Task(), (opened) =>
    exportDataset(opened, { format, saveMedia: true, destination: { out }, ...rest }, new Task()),
  );
  return { out, plan, losses: plan.losses.map(({ message }) => message) };
}
