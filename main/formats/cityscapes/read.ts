import type { Annotation } from '../../../shared/model/dataset.ts';
import { counted } from '../../../shared/text.ts';
import type { LabelPicture } from '../common/masks/label-picture.ts';
import { joinPath } from '../files/paths.ts';
import type { ReadContext, ReadItem } from '../format.ts';
import { ClassLists, COLOR_LIST } from '../common/classes/numbered.ts';
import type { Classes } from '../common/classes/numbered.ts';
import { gather, itemOf } from '../reading/gather.ts';
import { THOUSANDS } from '../common/masks/id-schemes.ts';
import { crowdsByColor, objectsIn, withPicture } from '../common/masks/read-pictures.ts';
import { CITYSCAPES_CLASSES } from './classes.ts';
import { FORMS, partOf } from './layout.ts';
import { readPolygons } from './read-polygons.ts';

/** The label id of each train id. */
const TRAINED = [7, 8, 11, 12, 13, 17, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 31, 32, 33];
const TRAIN_CLASSES = TRAINED.flatMap((id) => CITYSCAPES_CLASSES[id] ?? []);
/** What is left out of training: 255 officially, and the number after the last in many copies. */
const UNTRAINED = [255, TRAINED.length];

function masksOf(
  context: ReadContext,
  picture: LabelPicture,
  form: string,
  classes: Classes,
  file: string,
): Annotation[] {
  if (form === 'color') return crowdsByColor(context, picture, classes, file);
  const ignored = form.includes('train') ? UNTRAINED.filter((id) => id >= classes.list.length) : [];
  return objectsIn(picture, THOUSANDS, classes, file, ignored);
}

export function* read(context: ReadContext): Generator<ReadItem> {
  const { files, report, about } = context;
  const lists = new ClassLists(context, COLOR_LIST);
  const paths = files.focus === undefined ? files.paths : [files.focus, ...files.images];
  const parts = paths.flatMap((file) => partOf(file) ?? []);
  const images = parts.filter(({ role }) => role === 'image');
  about.variant = images.length > 0 && !/(^|\/)imgsFine\//i.test(images[0]?.file ?? '') ? 'original' : 'cvat';
  let outlines = 0;
  for (const gathered of gather(parts)) {
    const { top, subset, name, byRole } = gathered;
    const item = itemOf(gathered, joinPath(top, 'leftImg8bit', subset, `${name}_leftImg8bit.png`));
    const quality = FORMS.some((form) => byRole.has(`fine ${form}`)) ? 'fine' : 'coarse';
    const present = FORMS.flatMap((form) => {
      const file = byRole.get(`${quality} ${form}`);
      return file === undefined ? [] : { form, file };
    });
    if (!present[0]) {
      lists.near(item.path ?? '');
      if (files.focus === undefined) yield item;
      continue;
    }
    for (const { file } of present) files.used.add(file);
    const { form, file } = present[0];
    const classes =
      lists.near(file) ?? lists.standard(form.includes('train') ? TRAIN_CLASSES : CITYSCAPES_CLASSES);
    if (form !== 'polygons' && byRole.has(`${quality} polygons`)) outlines++;
    yield form === 'polygons'
      ? { ...item, ...readPolygons(context, file, classes) }
      : withPicture(context, item, file, (picture) => masksOf(context, picture, form, classes, file));
  }
  if (outlines > 0) {
    const what = `The masks were read in place of ${counted(outlines, 'polygon file')}`;
    report.warn('polygons-unread', {}, `${what}. For polygons, open a copy without the label PNGs.`);
  }
}
