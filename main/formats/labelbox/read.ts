import type { ItemLayer } from '../../../shared/model/dataset.ts';
import { objectOf, unlessEmpty } from '../../../shared/model/json.ts';
import { firstFree } from '../../../shared/text.ts';
import { JsonFile } from '../files/json.ts';
import { baseOf, folderOf, joinPath } from '../files/paths.ts';
import type { ReadContext, ReadItem } from '../format.ts';
import { measureImage } from '../reading/find-images.ts';
import { holdsRecords, LABEL_FILES, ONTOLOGY, ROWS_FOLDER, stemOf } from './layout.ts';
import { dataOf, isTiled, kindOfType, locate } from './locate.ts';
import { readOntology } from './ontology.ts';
import type { Ontology } from './ontology.ts';
import { understand } from './read-opinion.ts';
import { pageSizesFor, withTextLayer } from './read-pdf.ts';
import { linesIn, Refusals } from './records.ts';
import type { Row } from './records.ts';
import { Rows, subsetOfRows } from './rows.ts';
import { remark } from './scene.ts';
import type { Scene } from './scene.ts';

const CUID = /^c[a-z0-9]{24}$/;

/** Lists of data rows come first: they say where each row's file is, and in which subset. */
function filesToRead({ files }: ReadContext): string[] {
  const rowsOf = (file: string): string | undefined =>
    files.find(joinPath(baseOf(file), ROWS_FOLDER, `${stemOf(file)}.json`));
  const found = files
    .candidates(files.focus === undefined ? LABEL_FILES : /./)
    .filter(
      (file) =>
        file === files.focus || holdsRecords(files, file) || (/\.ndjson$/i.test(file) && rowsOf(file)),
    );
  return [
    ...new Set([...found.flatMap((file) => rowsOf(file) ?? []), ...found.filter(subsetOfRows), ...found]),
  ];
}

function ontologyBeside(labelFiles: string[], { files, labels }: ReadContext): Ontology {
  const ontology: Ontology = { labels: [], names: new Map(), questions: new Map() };
  const folders = new Set(labelFiles.flatMap((file) => [folderOf(file), baseOf(file)]));
  for (const folder of folders) {
    const file = files.find(joinPath(folder, ONTOLOGY));
    if (file === undefined || !/"(tools|classifications)"\s*:/.test(files.glimpse(file))) continue;
    readOntology(objectOf(new JsonFile(files, file).value), ontology);
    labels.declare(ontology.labels.splice(0), { file });
  }
  return ontology;
}

async function sceneOf(
  row: Row,
  media: Pick<ReadItem, 'path' | 'kind'>,
  context: ReadContext,
  ontology: Ontology,
): Promise<Scene> {
  const { files } = context;
  const { path, kind } = media;
  const hasMasks = row.opinions.some(({ records }) =>
    records.some(({ value }) =>
      ['mask', 'composite_mask', 'instanceURI'].some((key) => key in objectOf(value)),
    ),
  );
  const measured = hasMasks && kind === 'image' ? await measureImage(files, path) : undefined;
  return {
    context,
    ontology,
    file: row.file,
    path,
    size: measured ?? row.size,
    pageSizes: kind === 'pdf' && path !== undefined ? await pageSizesFor(row, files.absolute(path)) : [],
  };
}

async function itemOf(
  row: Row,
  context: ReadContext,
  ontology: Ontology,
  refusals: Refusals,
): Promise<ReadItem | undefined> {
  const media = locate(row, context);
  const scene = await sceneOf(row, media, context, ontology);
  if (isTiled(row))
    remark(
      scene,
      'tiles',
      "Shapes on a tiled image are kept in its map's coordinates, which are not pixels.",
    );
  const opinions = row.opinions.map((each) => ({ ...each, ...understand(each, row, scene, refusals) }));
  if (!row.isListed && opinions.every(({ isVoid }) => isVoid)) return undefined;

  const people = opinions.filter(({ isPrediction }) => !isPrediction);
  const main = people.find(({ isSkipped }) => !isSkipped) ?? people[0];
  const names = new Set<string>();
  const layers = opinions
    .filter((each) => each !== main && !each.isSkipped)
    .map(({ by, isPrediction, annotations, answers }): ItemLayer => {
      const name = firstFree(by ?? (isPrediction ? 'predictions' : 'annotator'), (each) => names.has(each));
      names.add(name);
      return { name, kind: isPrediction ? 'predictions' : 'annotator', annotations, answers };
    });
  const metrics = opinions.flatMap((each) => each.metrics);
  const kind = media.kind ?? kindOfType(row) ?? opinions.find((each) => each.kind)?.kind ?? 'image';

  const key = row.globalKey ?? row.id;
  return {
    ...media,
    key,
    kind,
    labelFile: row.opinions[0]?.records[0]?.line.file ?? row.file,
    statedSize: row.size,
    sourceId: row.id ?? (!row.imported && CUID.test(key ?? '') ? key : undefined),
    externalId: row.externalId,
    status: main?.isSkipped ? 'skipped' : undefined,
    metadata: unlessEmpty({ ...dataOf(row, kind), ...row.metadata, ...main?.answers }),
    annotations: main?.annotations ?? [],
    layers: layers.length > 0 ? layers : undefined,
    metrics: metrics.length > 0 ? metrics : undefined,
  };
}

export async function* read(context: ReadContext): AsyncGenerator<ReadItem> {
  const { files, report, about } = context;
  const labelFiles = filesToRead(context);
  const [ontology, rows, refusals] = [
    ontologyBeside(labelFiles, context),
    new Rows(report),
    new Refusals(context),
  ];
  about.variant = 'ndjson';
  about.subsets = labelFiles.flatMap((file) => subsetOfRows(file) ?? []);
  for (const file of labelFiles)
    for (const line of linesIn(files, file)) refusals.attempt({ line }, undefined, () => rows.add(line));

  const claimed = new Set<string | undefined>();
  for (const row of rows.all) {
    const item = await itemOf(row, context, ontology, refusals);
    if (!item) continue;
    if (item.path !== undefined && claimed.has(item.path)) {
      const message = `Several data rows were matched to ${item.path}. Check that it is the file of each.`;
      report.warn('shared-file', { file: row.file }, message);
    }
    claimed.add(item.path);
    yield item.kind === 'pdf' ? withTextLayer(item, row, context) : item;
  }
  about.lineErrors = refusals.lineErrors;
  about.questions = [...ontology.questions].flatMap(([label, list]) =>
    list
      .questions()
      .map((definition) => ({ scope: label === undefined ? 'item' : 'object', label, definition })),
  );
}
