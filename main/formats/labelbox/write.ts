import { SOURCE_URL } from '../../../shared/model/dataset.ts';
import type { Item } from '../../../shared/model/dataset.ts';
import type { JsonObject } from '../../../shared/model/json.ts';
import { asked } from '../../../shared/model/questions.ts';
import type { WriteContext, Writer } from '../format.ts';
import { nested } from './answers.ts';
import { mediaFolder, ONTOLOGY, ROWS_FOLDER } from './layout.ts';
import { itemQuestionsOf } from './limits.ts';
import { OntologyWriter } from './ontology.ts';
import { answerValues, linesOf } from './write-lines.ts';

export function write({ dataset, sink }: WriteContext): Writer {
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
  function dataRowOf(item: Item): JsonObject {
    const { key, externalId, kind, metadata = {} } = item;
    const path = `${mediaFolder(item.subset)}/${item.name}${item.extension}`;
    const standIns = sink.copyMedia(item, path)
      ? []
      : [SOURCE_URL, 'row_data', ...(kind === 'text' ? ['text', 'html'] : [])];
    const standIn = standIns.find((name) => typeof metadata[name] === 'string' && metadata[name] !== '');
    const fields = Object.entries(metadata)
      .filter(([name, value]) => name !== standIn && !answerKeys.has(name) && (value || value === 0))
      .map(([name, value]) => ({ name, value }));
    return {
      row_data: standIn ? (metadata[standIn] ?? '') : path,
      global_key: key,
      ...(externalId !== undefined && { external_id: externalId }),
      // A tiled image or a chat describes itself.
      ...(standIn !== 'row_data' && { media_type: standIn === 'html' ? 'HTML' : kind.toUpperCase() }),
      ...(fields.length > 0 && { metadata_fields: fields }),
    };
  }

  return {
    add(item) {
      const subset = subsets.get(item.subset);
      subset?.rows.write(`${subset.count++ === 0 ? '[' : ','}\n${JSON.stringify(dataRowOf(item))}`);
      const answers = answerValues(item.metadata).filter(([key]) => answerKeys.has(key));
      for (const line of linesOf(item, nested(answers, questions), ontology))
        subset?.lines.write(`${JSON.stringify(line)}\n`);
    },
    finish() {
      for (const { lines, rows, count } of subsets.values()) {
        rows.write(count === 0 ? '[]\n' : '\n]\n');
        rows.flush();
        lines.flush();
      }
      sink.write(ONTOLOGY, `${JSON.stringify(ontology.finish(), null, 2)}\n`);
    },
  };
}
