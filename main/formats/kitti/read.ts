import type { Annotation } from '../../../shared/model/dataset.ts';
import { remembered } from '../../../shared/remembered.ts';
import { CITYSCAPES_CLASSES } from '../cityscapes/classes.ts';
import type { LabelPicture } from '../common/masks/label-picture.ts';
import { joinPath } from '../files/paths.ts';
import type { ReadContext, ReadItem } from '../format.ts';
import { wordsFor } from '../common/classes/names.ts';
import { ClassLists, COLOR_LIST } from '../common/classes/numbered.ts';
import type { Classes } from '../common/classes/numbered.ts';
import { gather, itemOf } from '../reading/gather.ts';
import { THOUSANDS, TWO_BYTES } from '../common/masks/id-schemes.ts';
import { crowdsByColor, objectsIn, withPicture } from '../common/masks/read-pictures.ts';
import { looseParts, MASK_FOLDERS, standardParts } from './layout.ts';
import { readRows } from './read-rows.ts';

export const spellingsIn = remembered(
  ({ list }: Classes) =>
    new Map(
      [...wordsFor(list)].flatMap(([name, word]) => [
        [word, name],
        [name, name],
      ]),
    ),
);

function masksOf(
  context: ReadContext,
  picture: LabelPicture,
  form: string,
  classes: Classes,
  file: string,
): Annotation[] {
  return form === 'semantic_rgb'
    ? crowdsByColor(context, picture, classes, file)
    : objectsIn(picture, form === 'instance' ? TWO_BYTES : THOUSANDS, classes, file);
}

export function* read(context: ReadContext): Generator<ReadItem> {
  const { files, about } = context;
  const lists = new ClassLists(context, COLOR_LIST);
  const standard = files.focus === undefined ? standardParts(files.paths) : [];
  const loose = standard.some(({ role }) => role !== 'image') ? [] : looseParts(files);
  const parts = loose.some(({ role }) => role !== 'image') ? loose : standard;
  const roles = new Set(parts.map(({ role }) => role));
  about.variant =
    !roles.has('label_2') && MASK_FOLDERS.some((form) => roles.has(form)) ? 'segmentation' : 'detection';
  for (const gathered of gather(parts)) {
    const { top, name, byRole } = gathered;
    const item = itemOf(gathered, joinPath(top, 'image_2', `${name}.png`));
    const rows = byRole.get('label_2');
    if (rows === undefined && files.focus !== undefined) continue;
    const listed = lists.near(rows ?? joinPath(top, 'image_2'));
    if (rows !== undefined) {
      item.labelFile = rows;
      item.annotations = readRows(context, rows, listed ? spellingsIn(listed) : new Map());
    }
    for (const form of MASK_FOLDERS) if (byRole.has(form)) files.used.add(byRole.get(form) ?? '');
    const form = MASK_FOLDERS.find((each) => byRole.has(each)) ?? '';
    const file = byRole.get(form);
    if (file === undefined) {
      yield item;
      continue;
    }
    const classes = lists.near(file) ?? lists.standard(CITYSCAPES_CLASSES);
    yield withPicture(context, item, file, (picture) => masksOf(context, picture, form, classes, file));
  }
}
