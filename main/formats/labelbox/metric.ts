import { AGGREGATIONS, faultInValue, isConfusion } from '../../../shared/metrics/labelbox/uploaded.ts';
import type { MetricValue, UploadedMetric } from '../../../shared/metrics/labelbox/uploaded.ts';
import { isJsonObject, textOf } from '../../../shared/model/json.ts';
import type { JsonObject } from '../../../shared/model/json.ts';
import { BadRow } from '../reading/reporter.ts';
import { quoted } from '../reading/values.ts';

/** Labelbox's oldest form has no name, and stands for this. */
const UNNAMED = 'iou';

/** One line of Labelbox's NDJSON that has a `metricValue`. */
export function metricOfLine(line: JsonObject): UploadedMetric {
  const { metricValue, metricName, featureName, subclassName } = line;
  const fault = faultInValue(metricValue);
  if (fault) throw new BadRow(fault);
  // 0.5 and 0.50 are one confidence.
  const value = (
    isJsonObject(metricValue)
      ? Object.fromEntries(Object.entries(metricValue).map(([key, each]) => [Number(key), each]))
      : metricValue
  ) as MetricValue;
  const [feature = '', subclass = ''] = [textOf(featureName), textOf(subclassName)];
  if (subclass && !feature)
    throw new BadRow('It has a "subclassName" but no "featureName". Give it the feature too.');
  const fitting = AGGREGATIONS.filter((each) => (each === 'CONFUSION_MATRIX') === isConfusion(value));
  const aggregation = fitting.find((each) => each === (line.aggregation ?? each));
  if (!aggregation)
    throw new BadRow(
      `The aggregation ${quoted(line.aggregation)} does not suit this value. Use ${fitting.join(' or ')}.`,
    );
  return { name: textOf(metricName) || UNNAMED, feature, subclass, aggregation, value };
}
