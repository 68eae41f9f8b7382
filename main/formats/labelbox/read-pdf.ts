import path from 'node:path';
import { messageOf } from '../../../shared/errors.ts';
import type { Annotation } from '../../../shared/model/dataset.ts';
import { entityText, PageText } from '../../../shared/pdf/words.ts';
import { counted } from '../../../shared/text.ts';
import { isUrl, layerFileOf, nameAtEnd, TEXT_LAYER, usualLayerOf } from '../../media/pdf-layer-file.ts';
import { pageSizesOf, readLayer } from '../../media/pdf.ts';
import type { PageSizes } from '../../media/pdf.ts';
import { baseOf, folderOf, joinPath } from '../files/paths.ts';
import type { ReadContext, ReadItem } from '../format.ts';
import type { Row } from './records.ts';

/** Only boxes in PERCENT need them. */
export const pageSizesFor = async ({ opinions }: Row, file: string): Promise<PageSizes> =>
  opinions.some(({ records }) => records.some(({ value }) => /"percent"/i.test(JSON.stringify(value))))
    ? pageSizesOf(file)
    : [];

/** What to keep of the layer that a row names, so that it is found again from the PDF. */
function addressOf(
  { textLayer, file }: Row,
  pdf: string | undefined,
  { files }: ReadContext,
): string | undefined {
  if (textLayer === undefined || pdf === undefined) return textLayer;
  const [only, another] = files.named(nameAtEnd(textLayer));
  const places = [
    ...(isUrl(textLayer) ? [] : [baseOf(file), folderOf(file)].map((from) => joinPath(from, textLayer))),
    joinPath(folderOf(pdf), nameAtEnd(textLayer)),
  ];
  const found = places.map((each) => files.find(each)).find(Boolean) ?? (another ? undefined : only);
  if (found === undefined) return textLayer;
  if (isUrl(textLayer) && folderOf(found) === folderOf(pdf)) return textLayer;
  return found === usualLayerOf(pdf) ? undefined : path.posix.relative(`/${folderOf(pdf)}`, `/${found}`);
}

/** Notes where a PDF's text layer is, and gives its entities their text. */
export function withTextLayer(item: ReadItem, row: Row, context: ReadContext): ReadItem {
  const named = addressOf(row, item.path, context);
  const metadata = named === undefined ? item.metadata : { ...item.metadata, [TEXT_LAYER]: named };
  // One stated size does not hold for all pages.
  const result = { ...item, metadata, statedSize: undefined };
  const entities: Annotation[] = [item, ...(item.layers ?? [])].flatMap(({ annotations }) =>
    annotations.filter(({ span }) => span?.unit === 'tokens'),
  );
  if (item.path === undefined || entities.length === 0) return result;
  const warn = (message: string): void =>
    context.report.warn('labelbox-text-layer', { file: row.file }, message);
  const file = layerFileOf(context.files.absolute(item.path), named);
  if (file === undefined) {
    const remedy = `Save it as ${usualLayerOf(item.path)}.`;
    warn(
      `The text layer of ${item.path} is not here, so its entities are kept but cannot be drawn. ${remedy}`,
    );
    return result;
  }
  try {
    const texts = new Map([...readLayer(file)].map(([page, { words }]) => [page, new PageText(page, words)]));
    for (const entity of entities) entity.text = entityText(entity, (page) => texts.get(page));
    const lost = entities.filter(({ text }) => text === undefined).length;
    if (lost > 0)
      warn(
        `${path.basename(file)} lacks the words of ${counted(lost, 'entity', 'entities')}. Check that it is the layer that was labelled.`,
      );
  } catch (error) {
    warn(messageOf(error));
  }
  return result;
}
