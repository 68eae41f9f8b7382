import fs from 'node:fs';
import { round } from '../../../shared/geometry/point.ts';
import type { Item } from '../../../shared/model/dataset.ts';
import type { JsonObject } from '../../../shared/model/json.ts';
import { objectOf, textOf } from '../../../shared/model/json.ts';
import { isInOwnLayer } from '../../../shared/pdf/own-ids.ts';
import { layerPageJson } from '../../../shared/pdf/text-layer.ts';
import { layerFileOf, TEXT_LAYER, usualLayerOf } from '../../media/pdf-layer-file.ts';
import { pageSizesOf, textsOf } from '../../media/pdf.ts';
import type { PageSizes } from '../../media/pdf.ts';
import type { Sink } from '../writing/sink.ts';
import { mediaFolder } from './layout.ts';

export interface PdfParts {
  /** Where its text layer is: in the export, or where an import said. */
  textLayer?: string;
  /** A line with its box, if it has one, in the export's unit. */
  inUnit(line: JsonObject): JsonObject;
}

/** Each line states its unit, so a box on a page of unknown size can stay in points. */
function inUnit(line: JsonObject, unit: string, sizes: PageSizes): JsonObject {
  const page = sizes[Number(line.page)];
  if (line.unit !== 'POINTS' || unit === 'points' || (unit === 'percent' && !page)) return line;
  const perUnit = unit === 'inches' ? 72 : 1;
  const [across, down] =
    unit === 'percent' && page ? [page.width / 100, page.height / 100] : [perUnit, perUnit];
  const bbox = Object.entries(objectOf(line.bbox)).map(
    ([side, value]) =>
      [side, round(Number(value) / (['left', 'width'].includes(side) ? across : down), 10)] as const,
  );
  return { ...line, bbox: Object.fromEntries(bbox), unit: unit.toUpperCase() };
}

async function writeLayer(item: Item, sink: Sink): Promise<string | undefined> {
  const [{ file, annotations }, named] = [item, item.metadata?.[TEXT_LAYER]];
  if (file === undefined) return textOf(named);
  const into = usualLayerOf(`${mediaFolder(item.subset)}/${item.name}${item.extension}`);
  const given = layerFileOf(file, named);
  if (given !== undefined) {
    sink.write(into, fs.readFileSync(given));
    return into;
  }
  const sizes = annotations.some(isInOwnLayer) ? await pageSizesOf(file) : [];
  if (sizes.length === 0) return textOf(named);
  const out = sink.open(into);
  let count = 0;
  for await (const [{ page, words }, size] of textsOf(file, undefined, sizes, [...sizes.keys()]))
    out.write(`${count++ === 0 ? '[' : ','}\n${JSON.stringify(layerPageJson(page, size, words))}`);
  out.write('\n]\n');
  out.flush();
  return into;
}

/** Also writes its text layer, without which the ids in its entities mean nothing. */
export async function pdfParts(item: Item, unit: string, sink: Sink): Promise<PdfParts> {
  const sizes = unit === 'percent' && item.file !== undefined ? await pageSizesOf(item.file) : [];
  return { textLayer: await writeLayer(item, sink), inUnit: (line) => inUnit(line, unit, sizes) };
}
