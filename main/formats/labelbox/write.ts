import { SOURCE_URL } from '../../../shared/model/dataset.ts';
import type { Item } from '../../../shared/model/dataset.ts';
import type { JsonObject } from '../../../shared/model/json.ts';
import { asked } from '../../../shared/model/questions.ts';
import { TEXT_LAYER } from '../../media/pdf-layer-file.ts';
import type { WriteContext, Writer } from '../format.ts';
import { nested } from './answers.ts';
import { mediaFolder, ONTOLOGY, ROWS_FOLDER } from './layout.ts';
import { itemQuestionsOf } from './limits.ts';
import { OntologyWriter } from './ontology.ts';
import { answerValues, linesOf } from './write-lines.ts';
import { pdfParts } from './write-pdf.ts';
import type { PdfParts } from './write-pdf.ts';

export function write({ dataset, sink, options }: WriteContext): Writer {
  const ontology = new OntologyWriter(dataset);
  const questions = itemQuestionsOf(dataset);
  const answerKeys = new Set([...asked(questions)].map(({ key }) => key));
  const subsets = new Map(
    dataset.subsets.map((name) => [
      name,
      {
        lines: sink.open(`annotations/${name}.ndjson`),
        rows: sink.open(`${ROWS_FOLDER}/${name}.json`),
        count: 0,
      },
    ]),
  );

  /** As Labelbox takes it to make a data row. Without a file, `row_data` is the item's URL or its very text. */
  function dataRowOf(item: Item, textLayer?: string): JsonObject {
    const { key, externalId, kind, metadata = {} } = item;
    const path = `${mediaFolder(item.subset)}/${item.name}${item.extension}`;
    const standIns = sink.copyMedia(item, path)
      ? []
      : [SOURCE_URL, 'row_data', ...(kind === 'text' ? ['text', 'html'] : [])];
    const standIn = standIns.find((name) => typeof metadata[name] === 'string' && metadata[name] !== '');
    const fields = Object.entries(metadata)
      .filter(([name, value]) => name !== standIn && !answerKeys.has(name) && (value || value === 0))
      .filter(([name]) => kind !== 'pdf' || name !== TEXT_LAYER)
      .map(([name, value]) => ({ name, value }));
    const data = standIn ? (metadata[standIn] ?? '') : path;
    return {
      row_data: textLayer === undefined ? data : { pdf_url: data, text_layer_url: textLayer },
      global_key: key,
      ...(externalId !== undefined && { external_id: externalId }),
      // A tiled image or a chat describes itself.
      ...(standIn !== 'row_data' && { media_type: standIn === 'html' ? 'HTML' : kind.toUpperCase() }),
      ...(fields.length > 0 && { metadata_fields: fields }),
    };
  }

  function add(item: Item, pdf?: PdfParts): void {
    const subset = subsets.get(item.subset);
    subset?.rows.write(
      `${subset.count++ === 0 ? '[' : ','}\n${JSON.stringify(dataRowOf(item, pdf?.textLayer))}`,
    );
    const answers = answerValues(item.metadata).filter(([key]) => answerKeys.has(key));
    for (const line of linesOf(item, nested(answers, questions), ontology))
      subset?.lines.write(`${JSON.stringify(pdf?.inUnit(line) ?? line)}\n`);
  }

  return {
    add: (item) =>
      item.kind === 'pdf'
        ? pdfParts(item, String(options.pdfUnit), sink).then((pdf) => add(item, pdf))
        : add(item),
    finish() {
      for (const { rows, count } of subsets.values()) {
        rows.write(count === 0 ? '[]\n' : '\n]\n');
      }
      sink.write(ONTOLOGY, `${JSON.stringify(ontology.finish(), null, 2)}\n`);
    },
  };
}
