import { DEFAULT_SUBSET } from '../../../shared/model/dataset.ts';
import { listOf } from '../../../shared/model/json.ts';
import { isImageName } from '../../media/encoding.ts';
import type { Line } from '../files/decode-text.ts';
import { baseName, baseOf, folderOf, joinPath, looksLikeSubset, stepsOf } from '../files/paths.ts';
import { under, withoutExtension } from '../files/paths.ts';
import { fieldsOf, numbersIn } from '../files/rows.ts';
import type { ReadContext, ReadItem } from '../format.ts';
import { folderReader } from '../common/classes/folders.ts';
import { declareClassList, declareNames, findClassList } from '../common/classes/plain-lists.ts';
import { listedImage } from '../reading/listed-image.ts';
import { BadRow } from '../reading/reporter.ts';
import { Faces, referenceTo } from './faces.ts';
import { findPairs, MATCHES, MISMATCHES, NO_PERSON, numberedName, PAIR_ROW, PAIRS } from './layout.ts';

const IMAGE_FOLDERS = ['images', 'lfw', 'lfw_funneled', 'lfw-deepfunneled', 'lfw2', ''];

/** Only with tabs between the values can a name hold spaces. */
function cellsOf(text: string): string[] {
  if (text.includes('\t')) return text.split(/\s*\t\s*/);
  return PAIR_ROW.test(text) || /^\d+[\s,;]+\d+$/.test(text) ? fieldsOf(text, 2) : [text];
}

function addPair(faces: Faces, cells: string[]): void {
  const [person = '', first = ''] = cells;
  if (cells.length === 1 && (person.includes('/') || !/\s\d+\s/.test(person))) return void faces.at(person);
  if (cells.length !== 3 && cells.length !== 4)
    throw new BadRow('A pair is "name number number" or "name number name number". Correct this row.');
  const face = (who: string, which: string): ReadItem => {
    if (who === NO_PERSON) return faces.at(which);
    const isNumber = /^\d+$/.test(which) && !faces.has(`${who}/${which}`);
    return faces.at(`${who}/${isNumber ? numberedName(who, which) : which}`);
  };
  const [tag] = face(person, first).annotations;
  if (!tag) throw new BadRow('The first image of a pair must be of a person. Name them.');
  const other = face(cells.length === 3 ? person : (cells[2] ?? ''), cells.at(-1) ?? '');
  const name = cells.length === 3 ? MATCHES : MISMATCHES;
  const attributes = (tag.attributes ??= {});
  (attributes[name] = listOf(attributes[name])).push(referenceTo(other));
}

function addLandmarks(faces: Faces, text: string): void {
  const [, stated = '', rest = ''] = /^([^\t]+)\t(.*)$/.exec(text) ?? /^([^\s,;]+)(.*)$/.exec(text) ?? [];
  const points = numbersIn(fieldsOf(rest, 2));
  if (points.length % 2 === 1)
    throw new BadRow(`These ${points.length} numbers are not pairs of x and y. Correct them.`);
  // Datumaro leaves the person's folder out.
  const stem = stepsOf(isImageName(stated) ? withoutExtension(stated) : stated).join('/');
  const [namesake, another] = faces.has(stem) ? [] : faces.named(stem);
  if (another)
    throw new BadRow(`Several people have an image named ${stem}. Put the person's folder before it.`);
  const { annotations } = namesake ?? faces.at(stated);
  annotations.push({ label: annotations[0]?.label, shape: { kind: 'points', points } });
}

/** A first row of numbers counts the folds and the pairs, but Datumaro's may be an image that is named 1. */
function withoutHeading({ report }: ReadContext, file: string, rows: Line[], isExport: boolean): Line[] {
  const cells = cellsOf(rows[0]?.text ?? '');
  if (cells.length > 2 || !cells.every((cell) => /^\d+$/.test(cell))) return rows;
  const pairs = rows.filter(({ text }) => cellsOf(text).length > 2).length;
  if (cells.length === 1 && isExport && (pairs === 0 || ![pairs, pairs / 2].includes(Number(cells[0]))))
    return rows;
  if (cells.length === 2 && Number(cells[0]) > 1)
    report.warn('folds', { file }, `The pairs are kept, but not which of the ${cells[0]} folds each is in.`);
  return rows.slice(1);
}

function readSubset(context: ReadContext, file: string): Iterable<ReadItem> {
  const { files, report, about } = context;
  const [base, development] = [baseOf(file), PAIRS.exec(file)?.[1]];
  const isExport = base !== folderOf(file);
  const folderName = baseName(base) || [stepsOf(files.root).at(-1) ?? ''].find(looksLikeSubset);
  const subset = development?.toLowerCase() ?? ((isExport && folderName) || DEFAULT_SUBSET);
  about.subsets.push(subset);
  const beside = (name: string): string | undefined => files.find(joinPath(folderOf(file), name));
  const peopleFile = development
    ? beside(`peopleDev${development}.txt`)
    : (beside('people.txt') ?? beside('lfw-names.txt'));
  const people = Array.from(
    peopleFile ? files.lines(peopleFile) : [],
    ({ text }) => /^(.*[^\s,;])[\s,;]+\d+$/.exec(text)?.[1] ?? [],
  ).flat();
  const listed = declareClassList(context, findClassList(files, folderOf(base)));
  const names = listed.length > 0 ? listed : declareNames(context, [...new Set(people)], peopleFile);
  const folders = IMAGE_FOLDERS.map((folder) => joinPath(base, folder));
  const faces = new Faces((stated) => listedImage(files, stated, folders, subset, file), folderReader(names));

  // Most images are in no pair. The published ones are divided by their people files.
  const members = new Set(people);
  for (const image of files.images) {
    const [person = '', name = ''] = image.split('/').slice(-2);
    const isMember = development ? members.has(person) : name.startsWith(`${person}_`);
    const published = isMember && under(base, image) !== undefined ? `${person}/${name}` : undefined;
    const stated = isExport ? under(joinPath(base, 'images'), image) : published;
    if (stated !== undefined) faces.at(stated);
  }
  for (const { text, line } of withoutHeading(context, file, [...files.lines(file)], isExport))
    report.attempt(
      () => ({ file, line }),
      () => addPair(faces, cellsOf(text)),
    );
  const landmarks = development ? undefined : beside('landmarks.txt');
  for (const { text, line } of landmarks ? files.lines(landmarks) : [])
    report.attempt(
      () => ({ file: landmarks, line }),
      () => addLandmarks(faces, text),
    );
  return faces.all;
}

export function* read(context: ReadContext): Generator<ReadItem> {
  for (const own of Map.groupBy(findPairs(context.files), folderOf).values()) {
    // The benchmark and the development files divide the same images in two ways.
    const benchmark = own.filter((file) => !PAIRS.exec(file)?.[1]);
    for (const file of benchmark.length > 0 ? benchmark : own) yield* readSubset(context, file);
  }
}
