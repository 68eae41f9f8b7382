import type { Size } from '../../../shared/model/dataset.ts';
import type { Json, JsonObject } from '../../../shared/model/json.ts';
import { textOf } from '../../../shared/model/json.ts';
import type { Mask } from '../../../shared/shapes/mask.ts';
import type { PageSizes } from '../../media/pdf.ts';
import { toNumber } from '../files/decode-text.ts';
import type { ReadContext } from '../format.ts';
import { BadRow } from '../reading/reporter.ts';
import { numberAt, quoted } from '../reading/values.ts';
import type { Ontology } from './ontology.ts';

/** What it takes to understand the records of one data row. */
export interface Scene {
  context: ReadContext;
  ontology: Ontology;
  /** The label file that is being read. */
  file: string;
  /** The row's own file, if it is there. */
  path?: string;
  size?: Size;
  /** A PDF's, in points, where its boxes need them. */
  pageSizes: PageSizes;
  /** Many records cut their masks from one picture, so the last is kept. */
  picture?: { source: string; masks: Map<number | undefined, Mask> };
}

/** Said once for a file, however often it is so. */
export const remark = ({ context, file }: Scene, kind: string, message: string): void =>
  context.report.warn(`labelbox-${kind}`, { file }, message);

/** A feature's name or, where neither the record nor an ontology has one, its schema id. */
export function nameOf(record: JsonObject, { ontology }: Scene): string {
  const id = textOf(record.schemaId ?? record.schema_id ?? record.feature_schema_id) ?? '';
  const name = textOf(record.name ?? record.title) || (ontology.names.get(id) ?? textOf(record.value)) || id;
  if (name) return name;
  throw new BadRow('It has neither a "name" nor a "schemaId". Give it one.');
}

export function countOf(value: Json | undefined, name: string, least = 0): number {
  const count = toNumber(value);
  if (count !== undefined && Number.isSafeInteger(count) && count >= least) return count;
  throw new BadRow(`"${name}" is ${quoted(value)}. It must be a whole number from ${least}.`);
}

/** Labelbox counts frames from 1, though some of its own examples start at 0. */
export function frameAt(record: JsonObject, name: string, scene: Scene): number {
  const frame = countOf(record[name], name);
  if (frame === 0)
    remark(scene, 'frame-0', 'Labelbox counts frames from 1, so frame 0 was also taken as the first.');
  return Math.max(0, frame - 1);
}

export function scoreOf(record: JsonObject, scene: Scene): number | undefined {
  if (Array.isArray(record.customMetrics) && record.customMetrics.length > 0)
    remark(scene, 'extras', 'The "customMetrics" of single annotations are not read.');
  const name = ['confidence', 'confidence_score'].find((each) => record[each] != null);
  return name === undefined ? undefined : numberAt(record, name);
}
