import type { AnnotationKind } from '../../../shared/model/dataset.ts';
import { shapes } from '../../../shared/shapes/index.ts';
import { counted, listSome } from '../../../shared/text.ts';
import type { Fate } from './fit.ts';

/** A subject, and what happens to one of them and to several. `%` stands for some of the names involved, `%%` for all. */
export type Wording = readonly [one: string, many: string, oneDoes: string, manyDo: string];

const loses = (one: string, what: string, whats = what): Wording => [
  one,
  `${one}s`,
  `loses its ${what}`,
  `lose their ${whats}`,
];

const WORDINGS = {
  unlabelled: ['annotation', 'annotations', 'has no label and is left out', 'have no label and are left out'],
  'no-size': [
    'image',
    'images',
    'is left out with its annotations, because it is absent and its size is unknown',
    'are left out with their annotations, because they are absent and their sizes are unknown',
  ],
  'no-tag': ['image', 'images', 'has no tag and is left out', 'have no tag and are left out'],
  'other-media': [
    'item',
    'items',
    'is of a kind of media that this format lacks, and is left out',
    'are of a kind of media that this format lacks, and are left out',
  ],
  frames: loses('annotation', 'frame or track', 'frames or tracks'),
  metrics: loses('item', 'uploaded metrics'),
  layers: loses('item', 'other layers (%)'),
  'class-list': [
    'class',
    'classes',
    'is not listed, so unused ones and their order are not kept',
    'are not listed, so unused ones and their order are not kept',
  ],
  relations: ['relation', 'relations', 'is left out', 'are left out'],
  attributes: loses('annotation', 'attributes or answers (%)'),
  crowds: ['crowd', 'crowds', 'becomes an ordinary object', 'become ordinary objects'],
  scores: loses('annotation', 'score', 'scores'),
  groups: loses('annotation', 'group', 'groups'),
  parents: loses('part', 'link to a parent', 'links to parents'),
  'z-order': loses('annotation', 'z-order'),
  metadata: loses('image', 'metadata or answers (%)'),
  'renamed-labels': ['label', 'labels', 'is renamed to plain text (%)', 'are renamed to plain text (%)'],
  'sequence-places': loses('image', 'place in a sequence', 'places in a sequence'),
  'source-ids': loses('item', 'source id', 'source ids'),
  'external-ids': loses('item', 'external id', 'external ids'),
  keys: [
    'item',
    'items',
    'is known by its file and loses its key',
    'are known by their files and lose their keys',
  ],
  'annotation-ids': loses('annotation', 'source id', 'source ids'),
  'label-details': ['label', 'labels', 'loses details (%%)', 'lose details (%%)'],
  questions: [
    'question',
    'questions',
    'is not defined there as it is here (%)',
    'are not defined there as they are here (%)',
  ],
  'empty-subsets': ['empty subset', 'empty subsets', 'is left out (%)', 'are left out (%)'],
  header: [
    'field',
    'fields',
    "of the source's header is left out (%)",
    "of the source's header are left out (%)",
  ],
  statuses: [
    'image',
    'images',
    'leaves its status and comments in the project',
    'leave their statuses and comments in the project',
  ],
  unfinished: [
    'image',
    'images',
    'was skipped or rejected, and is written like the rest',
    'were skipped or rejected, and are written like the rest',
  ],
  'renamed-files': ['file', 'files', 'gets a safe, unique name (%)', 'get safe, unique names (%)'],
  'renamed-subsets': ['subset', 'subsets', 'gets a safe name (%)', 'get safe names (%)'],
  'absent-media': ['image', 'images', 'is absent and is not copied', 'are absent and are not copied'],
  'odd-skeletons': [
    'skeleton',
    'skeletons',
    'has other points than its label names',
    'have other points than their labels name',
  ],
  'out-of-bounds': [
    'shape',
    'shapes',
    'reaches outside its image and is written as it is; some trainers refuse that',
    'reach outside their images and are written as they are; some trainers refuse that',
  ],
} as const satisfies Record<string, Wording>;

type ShapeFate = Exclude<Fate, 'kept' | 'unlabelled'>;
export type LossCode = keyof typeof WORDINGS | `${AnnotationKind}:${ShapeFate}`;

const FATES: Record<ShapeFate, readonly [string, string]> = {
  dropped: ['is left out', 'are left out'],
  surplus: ["beyond an image's first is left out", "beyond each image's first are left out"],
  'to-rotated-box': ['becomes a rotated box', 'become rotated boxes'],
  'to-box': ['becomes a box', 'become boxes'],
  'to-polygon': ['becomes a polygon', 'become polygons'],
  filled: ['becomes a mask', 'become masks'],
  'to-mask': ['with holes becomes a mask', 'with holes become masks'],
  bridged: [
    'with holes or several parts becomes one bridged outline',
    'with holes or several parts become bridged outlines',
  ],
};

export function wordingOf(code: LossCode): Wording {
  if (!code.includes(':')) return WORDINGS[code as keyof typeof WORDINGS];
  const [kind, fate] = code.split(':') as [AnnotationKind, ShapeFate];
  const nouns =
    kind === 'tag' || kind === 'caption' || kind === 'span'
      ? ([kind, `${kind}s`] as const)
      : shapes[kind].noun;
  return [...nouns, ...FATES[fate]];
}

export function lossMessage(
  [one, many, oneDoes, manyDo]: Wording,
  count: number,
  names: readonly string[],
): string {
  const does = (count === 1 ? oneDoes : manyDo).replace(/%%?/, (mark) =>
    mark === '%' ? listSome(names) : names.join(', '),
  );
  return `${counted(count, one, many)} ${does}`;
}

const NOTES: readonly LossCode[] = [
  'box:to-polygon',
  'box:to-rotated-box',
  'sequence-places',
  'source-ids',
  'external-ids',
  'keys',
  'annotation-ids',
  'label-details',
  'questions',
  'empty-subsets',
  'header',
  'class-list',
  'statuses',
  'unfinished',
  'renamed-files',
  'renamed-subsets',
  'absent-media',
  'odd-skeletons',
  'out-of-bounds',
];

/** Whether it is a change that loses no labelling. */
export const isNote = (code: LossCode): boolean => NOTES.includes(code);
