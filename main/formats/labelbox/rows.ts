// Sorts the lines of every form by their data row.
import { isJsonObject, listOf, objectOf, textOf, unlessEmpty } from '../../../shared/model/json.ts';
import type { Json, JsonObject } from '../../../shared/model/json.ts';
import { fold } from '../../../shared/text.ts';
import { baseName, folderOf } from '../files/paths.ts';
import { BadRow } from '../reading/reporter.ts';
import type { Reporter } from '../reading/reporter.ts';
import { sizeOf } from '../reading/values.ts';
import { exportedRecords } from './exports.ts';
import { ROWS_FOLDER, stemOf } from './layout.ts';
import { objectsIn, recordOf } from './records.ts';
import type { Line, Opinion, Row, RowFacts } from './records.ts';

const text = (value: Json | undefined): string | undefined => textOf(value) || undefined;
const valuesOf = (value: Json | undefined): JsonObject[] => Object.values(objectOf(value)).map(objectOf);

export const subsetOfRows = (file: string): string | undefined =>
  baseName(folderOf(file)) === ROWS_FOLDER ? stemOf(file) : undefined;

const metadataOf = (fields: Json | undefined): JsonObject | undefined =>
  unlessEmpty(
    Object.fromEntries(
      objectsIn(fields).map((field) => [
        text(field.name ?? field.schema_name ?? field.schema_id ?? field.schemaId) ?? 'field',
        isJsonObject(field.value) ? (field.value.schema_name ?? field.value) : (field.value ?? null),
      ]),
    ),
  );

const dataRowFacts = ({ id, global_key, external_id, row_data }: JsonObject): RowFacts => ({
  id: text(id),
  globalKey: text(global_key),
  externalId: text(external_id),
  data: isJsonObject(row_data)
    ? (text(row_data.pdf_url ?? row_data.pdfUrl) ?? JSON.stringify(row_data))
    : text(row_data),
  textLayer: text(objectOf(row_data).text_layer_url ?? objectOf(row_data).textLayerUrl),
});

const opinionOf = (line: Line, label: Json | undefined): Opinion => ({
  records: exportedRecords(label).map((value, i) => ({ line, position: i + 1, value })),
});

/** A feature of the GeoJSON form, as a line of today's. */
function featureRecord({ geometry = null, properties }: JsonObject): JsonObject {
  const { schema, ...own } = objectOf(properties);
  return { schemaId: objectOf(schema).id ?? null, name: objectOf(schema).name ?? null, ...own, geometry };
}

export class Rows {
  readonly all: Row[] = [];
  readonly #report: Reporter;
  readonly #byId = new Map<string | undefined, Row>();
  readonly #byKey = new Map<string | undefined, Row>();

  constructor(report: Reporter) {
    this.#report = report;
  }

  add(line: Line): void {
    const record = recordOf(line.value);
    // The SDK can also spell a line of an import with underscores.
    if ('data_row' in record && !('uuid' in record || 'name' in record)) return this.#addExport(line, record);
    if ('DataRow ID' in record || 'Labeled Data' in record) return this.#addOldExport(line, record);
    if ('row_data' in record) {
      const facts = dataRowFacts(record);
      const [type, metadata] = [text(record.media_type), metadataOf(record.metadata_fields)];
      this.#listed(line, { ...facts, type, metadata, subset: subsetOfRows(line.file) });
      return;
    }
    const isCollection = record.type === 'FeatureCollection';
    const { dataRow, data_row } = isCollection ? objectOf(record.properties) : record;
    const { id, globalKey, global_key } = objectOf(dataRow ?? data_row);
    const row = this.#rowOf(line, { id: text(id), globalKey: text(globalKey ?? global_key) });
    if (!row.imported) row.opinions.push((row.imported = { records: [] }));
    const records = isCollection ? objectsIn(record.features).map(featureRecord) : [record];
    for (const [i, value] of records.entries()) row.imported.records.push({ line, position: i + 1, value });
  }

  #addExport(line: Line, record: JsonObject): void {
    const media = objectOf(record.media_attributes);
    const runs = valuesOf(record.experiments ?? record.models).flatMap((each) =>
      valuesOf(each.runs ?? each.model_runs),
    );
    const row = this.#listed(line, {
      ...dataRowFacts(objectOf(record.data_row)),
      ...(text(media.text_layer_url) && { textLayer: text(media.text_layer_url) }),
      type: text(media.mime_type ?? media.asset_type),
      size: sizeOf(media.width, media.height),
      subset: runs.map(({ split }) => text(split)?.toLowerCase()).find(Boolean),
      metadata: metadataOf(record.metadata_fields),
    });
    this.#remark(line, record, ['attachments', 'embeddings']);
    for (const owner of [...valuesOf(record.projects), ...runs]) {
      for (const label of objectsIn(owner.labels)) {
        const details = objectOf(label.label_details);
        this.#remark(line, details, ['reviews']);
        const isSkipped = objectOf(label.performance_details).skipped === true;
        row.opinions.push({ ...opinionOf(line, label.annotations), by: text(details.created_by), isSkipped });
      }
      for (const { annotations } of objectsIn(owner.predictions))
        row.opinions.push({ ...opinionOf(line, annotations), by: text(owner.name), isPrediction: true });
    }
  }

  #addOldExport(line: Line, record: JsonObject): void {
    const media = objectOf(record['Media Attributes']);
    const row = this.#listed(line, {
      id: text(record['DataRow ID']),
      globalKey: text(record['Global Key']),
      externalId: text(record['External ID']),
      data: text(record['Labeled Data']),
      type: text(record.media_type ?? media.mimeType),
      size: sizeOf(media.width, media.height),
      subset: text(record['Data Split']),
      metadata: metadataOf(record['DataRow Metadata']),
    });
    this.#remark(line, record, ['Reviews']);
    const isSkipped = record.Skipped === true || record.Label === 'Skip';
    const label = record.Label === 'Skip' ? {} : record.Label;
    row.opinions.push({ ...opinionOf(line, label), by: text(record['Created By']), isSkipped });
  }

  #remark({ file }: Line, record: JsonObject, lists: string[]): void {
    for (const name of lists.filter((each) => listOf(record[each]).length > 0))
      this.#report.warn('labelbox-extras', { file }, `Its "${name}" are not read.`);
  }

  #listed(line: Line, facts: RowFacts): Row {
    const globalKey = facts.globalKey ?? (facts.id ? undefined : (facts.externalId ?? facts.data));
    return Object.assign(this.#rowOf(line, { ...facts, globalKey }), { isListed: true });
  }

  #rowOf({ file }: Line, facts: RowFacts): Row {
    const { id, globalKey } = facts;
    if (!id && !globalKey)
      throw new BadRow(
        'It does not say which item it is on. Give it a "dataRow" with a "globalKey" or an "id".',
      );
    // A list of data rows has no place for an id, so it gives that as the key.
    const key = fold(globalKey ?? id ?? '');
    let row = this.#byId.get(id) ?? this.#byKey.get(key);
    if (!row || (id && row.id && id !== row.id)) this.all.push((row = { file, opinions: [] }));
    // What was said of it first stands.
    const stated = Object.entries(row).filter(([, value]) => value !== undefined);
    Object.assign(row, facts, Object.fromEntries(stated));
    if (id) this.#byId.set(id, row);
    this.#byKey.set(key, row);
    return row;
  }
}
