import type { Annotation } from '../../../shared/model/dataset.ts';
import type { JsonObject } from '../../../shared/model/json.ts';
import { listOf, objectOf, textOf } from '../../../shared/model/json.ts';
import { polygonOf } from '../../../shared/shapes/polygon.ts';
import { toNumbers } from '../files/decode-text.ts';
import { JsonFile } from '../files/json.ts';
import type { ReadContext, ReadItem } from '../format.ts';
import { BadRow } from '../reading/reporter.ts';
import { isOn, quoted, sizeOf } from '../reading/values.ts';
import type { Classes } from '../common/classes/numbered.ts';

function annotationOf(object: JsonObject, classes: Classes): Annotation {
  const name = textOf(object.label);
  if (!name) throw new BadRow('This object has no "label". Give it one.');
  const vertices = listOf(object.polygon).map((vertex) => toNumbers(vertex) ?? []);
  if (vertices.length === 0 || vertices.some(({ length }) => length !== 2))
    throw new BadRow(`"polygon" is ${quoted(object.polygon)}. It must be a list of [x, y] pairs.`);
  const isListed = (wanted: string): boolean => classes.list.some((label) => label.name === wanted);
  const single = name.replace(/group$/, '');
  const isGroup = single !== name && !isListed(name) && isListed(single);
  const shape = polygonOf(vertices.flat());
  return isGroup ? { label: single, shape, attributes: { is_crowd: true } } : { label: name, shape };
}

export function readPolygons(
  { files, report }: ReadContext,
  file: string,
  classes: Classes,
): Partial<ReadItem> {
  const json = files.openedOrSkip(file, () => new JsonFile(files, file));
  if (!json) return { labelFile: file };
  if (!json.hasList('objects'))
    report.skip('bad-file', { file }, 'This has no list of "objects". Export it again.');
  const { imgWidth, imgHeight } = json.without('objects');
  const annotations = [...json.placed('objects')].flatMap(({ value, place }, index) => {
    const object = objectOf(value);
    const annotation = isOn(object.deleted)
      ? undefined
      : report.attempt(place, () => annotationOf(object, classes));
    // They are drawn in this order, each over the ones before.
    return annotation ? { ...annotation, z: index } : [];
  });
  return { labelFile: file, statedSize: sizeOf(imgWidth, imgHeight), annotations };
}
