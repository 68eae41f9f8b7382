// A PDF's pages as images, for the formats that hold nothing else.
import { UserError } from '../../shared/errors.ts';
import type { Transform } from '../../shared/geometry/point.ts';
import { highestGroup, inAllLayers, mapItems } from '../../shared/model/dataset.ts';
import type { Annotation, Item, Size } from '../../shared/model/dataset.ts';
import { unlessEmpty } from '../../shared/model/json.ts';
import { pixelsFor } from '../../shared/pdf/opening.ts';
import { pagesOf } from '../../shared/pdf/words.ts';
import type { PageText } from '../../shared/pdf/words.ts';
import { transformShape } from '../../shared/shapes/index.ts';
import { changed, relinked } from '../../shared/model/links.ts';
import { layerFileOf, TEXT_LAYER } from '../media/pdf-layer-file.ts';
import { pageSizesOf, textsOf } from '../media/pdf.ts';
import type { PageSizes } from '../media/pdf.ts';
import { transform } from './transform.ts';

interface Document {
  sizes: PageSizes;
  /** Of the pages that have entities. */
  texts: Map<number, PageText>;
}

async function documentOf(item: Item, file: string): Promise<Document> {
  const [sizes, texts] = [await pageSizesOf(file), new Map<number, PageText>()];
  const pages = new Set(inAllLayers(item).flatMap((each) => (each.span ? pagesOf(each) : [])));
  const layer = pages.size > 0 ? layerFileOf(file, item.metadata?.[TEXT_LAYER]) : undefined;
  for await (const [text] of textsOf(file, layer, sizes, [...pages])) texts.set(text.page, text);
  return { sizes, texts };
}

function pageTest(pages: string): (page: number, isLabelled: boolean) => boolean {
  if (pages === 'all' || pages === 'labelled') return (_, isLabelled) => pages === 'all' || isLabelled;
  const ranges = pages.split(',').map((range) => {
    const [, from = 0, dash, to] = /^(\d+)(?: ?(-) ?(\d+)?)?$/.exec(range.trim()) ?? [];
    const [first, last] = [Number(from), dash ? Number(to ?? Infinity) : Number(from)];
    if (first >= 1 && last >= first) return [first, last] as const;
    throw new UserError(
      `--pages cannot be "${pages}". Use all, labelled, or numbers from 1 such as 1-3,7,10-.`,
    );
  });
  return (page) => ranges.some(([first, last]) => page + 1 >= first && page + 1 <= last);
}

/** An entity whose words are not found stays a span, so that the loss report counts it. */
function onPage(all: Annotation[], page: number, scale: Transform, text?: PageText): Annotation[] {
  const kept: Annotation[] = [];
  const isHere = (each: Annotation | undefined): boolean =>
    each !== undefined && (!(each.shape ?? each.span) || pagesOf(each).includes(page));
  let lastGroup = highestGroup(all);
  const positions = all.map((annotation) => {
    if (!isHere(annotation)) return undefined;
    const { frame, shape, span, text: words, stated, sourceId, relations, ...rest } = annotation;
    const places = span && text?.placesOf(annotation);
    const parts = shape
      ? [{ shape, text: words }]
      : text
          ?.runs(places ?? [])
          .map((run) => ({ shape: { kind: 'box' as const, ...run.box }, text: run.text }));
    if (!parts?.length) return kept.push({ ...annotation, frame: undefined, sourceId: undefined }) - 1;
    // No relation leads from one image to another, so it is put in words.
    const away = relations?.flatMap(({ to, name }) => {
      const other = all[to];
      return !other || isHere(other) ? [] : `${name}: ${other.label} on page ${(pagesOf(other)[0] ?? 0) + 1}`;
    });
    const group = rest.group ?? (parts.length > 1 ? ++lastGroup : undefined);
    const first = kept.length;
    for (const part of parts)
      kept.push({
        ...rest,
        group,
        shape: transformShape(part.shape, scale),
        relations: kept.length === first ? relations : undefined,
        attributes: unlessEmpty({
          ...(part.text && { text: part.text }),
          ...(away?.length && { relations: away.join('; ') }),
          ...rest.attributes,
        }),
      });
    return first;
  });
  return kept.map((each) => relinked(each, positions));
}

function pageItem(item: Item, page: number, points: Size, dpi: number, text?: PageText): Item {
  const size = pixelsFor(points, dpi / 72);
  const scale = { sx: size.width / points.width, sy: size.height / points.height, dx: 0, dy: 0 };
  const suffix = `_page_${String(page + 1).padStart(4, '0')}`;
  const { [TEXT_LAYER]: layer, ...metadata } = item.metadata ?? {};
  return {
    ...item,
    key: item.key + suffix,
    name: item.name + suffix,
    extension: '.png',
    kind: 'image',
    size,
    statedSize: undefined,
    sourceId: undefined,
    derived: { of: { kind: 'pdf', frame: page, size } },
    metadata: unlessEmpty(metadata),
    annotations: onPage(item.annotations, page, scale, text),
    layers: item.layers?.map((each) => ({
      ...each,
      annotations: onPage(each.annotations, page, scale, text),
    })),
  };
}

export const pdfToPages = transform<{ dpi: number; pages: string }>({
  id: 'pdf_to_pages',
  title: 'PDF pages to images',
  help: 'Makes a PNG image of each page of a PDF. Boxes are scaled to it, and an entity becomes a box for each line.',
  options: [
    {
      name: 'dpi',
      title: 'Resolution',
      type: 'number',
      default: 150,
      help: 'pixels to the inch, from 10 to 1200',
    },
    {
      name: 'pages',
      type: 'text',
      default: 'all',
      help: 'all, labelled, or numbers from 1 such as 1-3,7,10-',
    },
  ],
  isForExport: true,
  async apply(dataset, { dpi, pages }, task) {
    if (dpi < 10 || dpi > 1200) throw new UserError(`--dpi cannot be ${dpi}. Use a number from 10 to 1200.`);
    const [isWanted, documents] = [pageTest(pages), new Map<string, Document>()];
    // Gathered first, since a project's items cannot wait in the middle of being read.
    const pdfs: [Item, string][] = [];
    for (const item of dataset.items())
      if (item.kind === 'pdf' && item.file !== undefined && !item.unreadable) pdfs.push([item, item.file]);
    task.begin('Reading PDFs', pdfs.length);
    for (const [item, file] of pdfs) {
      documents.set(item.key, await documentOf(item, file));
      if (task.advance()) await task.breathe();
    }
    const converted = mapItems(dataset, (item) => {
      const { sizes = [], texts } = documents.get(item.key) ?? {};
      if (sizes.length === 0) return item;
      const labelled = new Set(inAllLayers(item).flatMap(pagesOf));
      const images = sizes.flatMap((size, page) =>
        size && isWanted(page, labelled.has(page)) ? pageItem(item, page, size, dpi, texts?.get(page)) : [],
      );
      // What lies on a page that the file lacks stays with the PDF, which the loss report then names.
      const strays = changed(item.annotations, (each) =>
        pagesOf(each).some((page) => !sizes[page] && isWanted(page, true)) ? each : undefined,
      );
      return strays.length > 0 ? [...images, { ...item, annotations: strays, layers: undefined }] : images;
    });
    return { ...converted, kinds: dataset.kinds && [...new Set([...dataset.kinds, 'image' as const])] };
  },
});
