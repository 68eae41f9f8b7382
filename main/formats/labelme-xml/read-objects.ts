import { boundsOfPaths } from '../../../shared/geometry/path.ts';
import type { Annotation } from '../../../shared/model/dataset.ts';
import { unlessEmpty } from '../../../shared/model/json.ts';
import type { Json } from '../../../shared/model/json.ts';
import type { Shape } from '../../../shared/shapes/index.ts';
import { polygonOf } from '../../../shared/shapes/polygon.ts';
import { uncropped } from '../common/masks/cropped-mask.ts';
import { readLabelPicture } from '../common/masks/label-picture.ts';
import { folderOf, foldersUpFrom, joinPath, stepsOf } from '../files/paths.ts';
import { childNamed, childNumber, childrenNamed, childText } from '../files/xml.ts';
import type { XmlElement } from '../files/xml.ts';
import type { ReadContext } from '../format.ts';
import { findByEnding, findUnder } from '../reading/find-images.ts';
import { BadRow } from '../reading/reporter.ts';
import { guessedValue, isOn, quoted } from '../reading/values.ts';
import { parseAttributes } from './attributes.ts';
import { Wholes } from './parts.ts';

const STRUCTURE = 'name deleted verified occluded attributes parts date id type polygon segm'.split(' ');

/** The web tool keeps masks in `Masks/<folder>/`, and Datumaro in `<subset>/Masks/`. */
function maskOf(name: string, file: string, folder: string, { files }: ReadContext): Shape {
  const folders = foldersUpFrom(folderOf(file)).flatMap((each) => [
    joinPath(each, 'Masks'),
    joinPath(each, 'Masks', ...stepsOf(folder)),
    each,
  ]);
  const { images } = findByEnding(files, name);
  const path = findUnder(files, folders, name) ?? (images.length === 1 ? images[0] : undefined);
  if (path === undefined)
    throw new BadRow(`The mask ${quoted(name)} was not found. Put it in the folder Masks.`);
  const { width, height, values } = readLabelPicture(files.bytes(path), path);
  return uncropped({ x: 0, y: 0, w: width, h: height, pixels: values }, { width, height });
}

function outlineOf(object: XmlElement): Shape {
  const points = childrenNamed(childNamed(object, 'polygon'), 'pt').flatMap((point) =>
    ['x', 'y'].map((axis) => childNumber(point, axis)),
  );
  if (points.length === 0)
    throw new BadRow('This object has neither a <polygon> with points nor a <segm>. Give it one.');
  if (childText(object, 'type') === 'bounding_box') return { kind: 'box', ...boundsOfPaths([points]) };
  return points.length === 2 ? { kind: 'points', points } : polygonOf(points);
}

function annotationOf(object: XmlElement, file: string, folder: string, context: ReadContext): Annotation {
  const segment = childNamed(object, 'segm');
  const shape = segment ? maskOf(childText(segment, 'mask'), file, folder, context) : outlineOf(object);
  const entries: [string, Json][] = [];
  for (const { name, text, children, line } of object.children) {
    if ((name === 'occluded' || name === 'verified') && isOn(text)) entries.push([name, true]);
    if (STRUCTURE.includes(name)) continue;
    if (children.length > 0) context.report.warn('labelme-element', { file, line }, `<${name}> is not read.`);
    else if (text !== '') entries.push([name, guessedValue(text)]);
  }
  const [label, username] = [
    childText(object, 'name'),
    childText(segment ?? childNamed(object, 'polygon'), 'username'),
  ];
  if (username !== '') entries.push(['username', username]);
  if (label === '')
    context.report.warn(
      'no-name',
      { file, line: object.line },
      'This object has no <name>, so it has no label.',
    );
  const attributes = Object.fromEntries([...entries, ...parseAttributes(childText(object, 'attributes'))]);
  return { label: label || undefined, shape, attributes: unlessEmpty(attributes) };
}

export function readObjects(root: XmlElement, file: string, context: ReadContext): Annotation[] {
  const { report } = context;
  const folder = childText(root, 'folder');
  const read = childrenNamed(root, 'object').flatMap((object) => {
    const place = { file, line: object.line };
    if (isOn(childText(object, 'deleted'))) {
      report.warn('labelme-deleted', place, 'This object is marked as deleted, so it is left out.');
      return [];
    }
    return (
      report.attempt(
        () => place,
        () => ({ object, annotation: annotationOf(object, file, folder, context) }),
      ) ?? []
    );
  });
  const positions = new Map(read.map(({ object }, i) => [childText(object, 'id'), i]));
  const wholes = new Wholes();
  read.forEach(({ object }, i) => {
    const listed = (name: string): number[] =>
      (childText(childNamed(object, 'parts'), name).match(/[^\s,]+/g) ?? []).flatMap(
        (id) => positions.get(id) ?? [],
      );
    for (const whole of listed('ispartof')) wholes.attach(i, whole);
    for (const part of listed('hasparts')) wholes.attach(part, i);
  });
  const tops = new Set([...wholes.parents.keys()].map((part) => wholes.topOf(part)));
  const groups = new Map([...tops].map((top, i) => [top, i + 1]));
  return read.map(({ annotation }, i) => ({
    ...annotation,
    parent: wholes.parents.get(i),
    group: groups.get(wholes.topOf(i)),
  }));
}
