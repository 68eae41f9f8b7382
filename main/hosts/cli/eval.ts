import { UserError } from '../../../shared/errors.ts';
import { meanOfClasses, statNames } from '../../../shared/metrics/detection/evaluation.ts';
import type { IouType } from '../../../shared/metrics/detection/objects.ts';
import { PROTOCOLS } from '../../../shared/model/evaluation.ts';
import { warning } from '../../../shared/model/reports.ts';
import { counted, formatScore } from '../../../shared/text.ts';
import { withPairing } from '../../evaluation/pairing.ts';
import { scanResultList } from '../../evaluation/result-list.ts';
import type { ScannedList } from '../../evaluation/result-list.ts';
import type { Task } from '../../jobs/task.ts';
import { byLabel, computeMetrics, evaluateDetections } from '../../operations/evaluate.ts';
import { openInput } from '../../operations/open-input.ts';
import type { InputOptions, OpenInput } from '../../operations/open-input.ts';
import { existingProjectFolder, projectRoot } from '../../project/location.ts';
import { statOf } from '../../system/disk.ts';
import { printJson, remarkOn, say, table, terminalTask } from './terminal.ts';

export interface EvalFlags extends InputOptions {
  iouType?: IouType;
  protocol: 'coco' | 'voc' | 'voc07';
  metrics?: string;
  truthLayer?: string;
  json?: boolean;
}

const VOC = {
  voc: ['allPoints', 'Pascal VOC, all points, IoU 0.5'],
  voc07: ['elevenPoints', 'Pascal VOC, 11 points, IoU 0.5'],
} as const;

function usualTypeOf({ dataset }: OpenInput): IouType {
  let hasTags = false;
  for (const { annotations } of dataset.items()) {
    if (annotations.some(({ shape }) => shape)) return 'bbox';
    hasTags ||= annotations.length > 0;
  }
  return hasTags ? 'tags' : 'bbox';
}

async function detections(
  truth: OpenInput,
  predictions: string | undefined,
  { protocol, layer, json, iouType = usualTypeOf(truth) }: EvalFlags,
  task: Task,
  scanned?: ScannedList,
): Promise<void> {
  const { evaluation, notices } = await evaluateDetections(
    truth,
    { predictions, runLayer: layer, type: iouType, byVoc: protocol !== 'coco', scanned },
    task,
  );
  remarkOn({ listed: notices });
  const [points, title] = protocol === 'coco' ? [undefined, PROTOCOLS[iouType]] : VOC[protocol];
  const perClass = points && evaluation.voc()[points];
  const scores = perClass ? { stats: [meanOfClasses(perClass)], perClass } : evaluation.coco();
  const names = points ? ['mAP'] : statNames(iouType);
  const classes = byLabel(truth.dataset.labels, scores.perClass);
  const images = evaluation.items.length;
  if (json)
    return printJson({
      protocol: title,
      iouType,
      images,
      statNames: names,
      stats: scores.stats,
      perClassAP: Object.fromEntries(classes),
      notices,
    });
  say(`${title}: ${counted(images, 'image')}, ${counted(evaluation.ranking.length, 'prediction')}\n`);
  say(
    table(
      ['Score', 'Value'],
      names.map((name, i) => [name, formatScore(scores.stats[i])]),
    ),
  );
  say(
    `\n${table(
      ['Label', 'AP'],
      classes.flatMap(([name, ap]) => (ap === null ? [] : [[name, formatScore(ap)]])),
    )}`,
  );
}

export async function evaluate(
  given: string,
  predictions: string | undefined,
  flags: EvalFlags,
): Promise<void> {
  if (flags.protocol !== 'coco' && (flags.iouType ?? 'bbox') !== 'bbox')
    throw new UserError("Pascal VOC's AP is for boxes. Leave out --iou-type.");
  // Beside predictions that are files, --layer can only mean the truth's.
  const isFiles =
    predictions !== undefined && statOf(predictions) && !existingProjectFolder(projectRoot(predictions));
  const layer = flags.truthLayer ?? (isFiles ? flags.layer : undefined);
  const metrics =
    flags.metrics === undefined
      ? undefined
      : await (await import('../../evaluation/metric-file.ts')).readMetrics(flags.metrics);
  // Whatever is wrong with the file, its reader says so in its turn.
  const scanning =
    isFiles && !metrics
      ? scanResultList(predictions, flags.iouType ?? 'bbox').catch(() => undefined)
      : undefined;
  const task = terminalTask();
  await openInput(given, { ...flags, layer, labelsOnly: true }, task, async (truth) => {
    if (truth.dataset.origin?.variant === 'results')
      throw new UserError(
        `${given}: This is a list of results. The truth comes first, and then the predictions.`,
      );
    remarkOn(truth.notices);
    if (!metrics) return detections(truth, predictions, flags, task, await scanning);
    const results = await withPairing(truth, predictions, flags.layer, task, (pairing) => {
      remarkOn({ listed: pairing.notices });
      return computeMetrics(pairing.samples(), metrics, task);
    });
    remarkOn({ listed: results.flatMap(({ remark }) => (remark ? warning(remark) : [])) });
    if (flags.json) return printJson({ metrics: results });
    say(
      table(
        ['Metric', 'Value', 'Protocol'],
        results.map(({ metric, value, protocol }) => [metric, formatScore(value), protocol]),
      ),
    );
  });
}
