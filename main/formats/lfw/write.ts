import type { Item } from '../../../shared/model/dataset.ts';
import { listOf } from '../../../shared/model/json.ts';
import { writeMetaFile } from '../common/classes/meta-file.ts';
import { joinPath } from '../files/paths.ts';
import { asLines, rounded } from '../files/rows.ts';
import type { WriteContext, Writer } from '../format.ts';
import { classFolders } from '../common/classes/folders.ts';
import { tagOf } from '../common/limits.ts';
import { fileNameOf } from '../writing/names.ts';
import { MATCHES, MISMATCHES, NO_PERSON, numberedName } from './layout.ts';

interface Face {
  /** Empty for an image of nobody. */
  folder: string;
  name: string;
  matches: string[];
  mismatches: string[];
  landmarks: string[];
}

function numberOf({ folder, name }: Face): string {
  const digits = name.slice(folder.length + 1);
  return /^\d+$/.test(digits) && name === numberedName(folder, digits) ? String(Number(digits)) : name;
}

function pairRows(faces: Map<string, Face>): string[] {
  const paired = new Set<Face>();
  const rows = (kind: 'matches' | 'mismatches'): string[] =>
    [...faces.values()].flatMap((face) =>
      face[kind].flatMap((reference) => {
        const other = faces.get(reference);
        if (!other) return [];
        paired.add(face).add(other);
        const person = kind === 'matches' ? [] : [other.folder || NO_PERSON];
        return [face.folder, numberOf(face), ...person, numberOf(other)].join('\t');
      }),
    );
  const [matches, mismatches] = [rows('matches'), rows('mismatches')];
  const listed = (test: (face: Face) => boolean): string[] =>
    [...faces.values()].filter(test).map(({ folder, name }) => joinPath(folder, name));
  // A name that is all digits is listed before the pairs, or it would be read as PERSON_0001.
  const isDigits = ({ name }: Face): boolean => /^\d+$/.test(name);
  const unpaired = listed((face) => !isDigits(face) && !paired.has(face));
  return [`1\t${matches.length}`, ...listed(isDigits), ...matches, ...mismatches, ...unpaired];
}

export function write({ dataset: { labels, subsets }, sink }: WriteContext): Writer {
  const folders = classFolders(labels);
  if ([...folders].some(([name, folder]) => name !== folder)) writeMetaFile(sink, labels);
  const bySubset = new Map(subsets.map((subset) => [subset, new Map<string, Face>()]));
  return {
    add(item: Item) {
      const { label, attributes = {} } = tagOf(item) ?? {};
      const folder = label === undefined ? '' : (folders.get(label) ?? '');
      const path = joinPath(folder, fileNameOf(item));
      bySubset.get(item.subset)?.set(joinPath(label ?? '', item.name), {
        folder,
        name: item.name,
        matches: listOf(attributes[MATCHES]).map(String),
        mismatches: listOf(attributes[MISMATCHES]).map(String),
        landmarks: item.annotations.flatMap(({ shape }) =>
          shape?.kind === 'points' ? [path, ...rounded(shape.points)].join('\t') : [],
        ),
      });
      sink.copyMedia(item, `${item.subset}/images/${path}`);
    },
    finish() {
      for (const [subset, faces] of bySubset) {
        const byPerson = Map.groupBy(faces.values(), ({ folder }) => folder);
        const people = [...folders.values()].map(
          (folder) => `${folder}\t${byPerson.get(folder)?.length ?? 0}`,
        );
        const landmarks = [...faces.values()].flatMap((face) => face.landmarks);
        sink.write(`${subset}/annotations/pairs.txt`, asLines(pairRows(faces)));
        sink.write(`${subset}/annotations/people.txt`, asLines([String(people.length), ...people]));
        if (landmarks.length > 0) sink.write(`${subset}/annotations/landmarks.txt`, asLines(landmarks));
      }
    },
  };
}
