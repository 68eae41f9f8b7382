import { tidy } from '../../../shared/geometry/point.ts';
import type { Annotation } from '../../../shared/model/dataset.ts';
import { unlessEmpty } from '../../../shared/model/json.ts';
import type { Json, JsonObject } from '../../../shared/model/json.ts';
import type { Box } from '../../../shared/shapes/box.ts';
import { toNumbers } from '../files/decode-text.ts';
import { childNamed, childNumber, childrenNamed, childText } from '../files/xml.ts';
import type { XmlElement } from '../files/xml.ts';
import { BadRow } from '../reading/reporter.ts';
import type { Reporter } from '../reading/reporter.ts';
import { isOn } from '../reading/values.ts';
import { FLAGS } from './names.ts';

const STRUCTURE = new Set(['name', 'bndbox', 'part', 'actions', 'attributes']);

/** XML has only text. What reads back the same as a number or a flag is one; "0003" stays text. */
function typed(text: string): Json {
  if (/^(true|false)$/i.test(text)) return isOn(text);
  return text !== '' && String(Number(text)) === text && Number.isFinite(Number(text)) ? Number(text) : text;
}

function boxOf(object: XmlElement): Box {
  const bndbox = childNamed(object, 'bndbox');
  if (!bndbox) throw new BadRow('This object has no <bndbox>. Give it one.');
  const [x = 0, y = 0, right = 0, bottom = 0] = ['xmin', 'ymin', 'xmax', 'ymax'].map((name) =>
    childNumber(bndbox, name),
  );
  return { kind: 'box', x, y, w: tidy(right - x), h: tidy(bottom - y) };
}

function attributesOf(object: XmlElement, unread: (element: XmlElement) => void): JsonObject | undefined {
  const entries: [string, Json][] = [];
  for (const child of object.children) {
    if (STRUCTURE.has(child.name)) continue;
    const point = child.name === 'point' && toNumbers([childText(child, 'x'), childText(child, 'y')]);
    if (point) entries.push(['point', point]);
    else if (child.children.length > 0) unread(child);
    else if (FLAGS.includes(child.name)) entries.push([child.name, isOn(child.text)]);
    else if (child.text !== '') entries.push([child.name, typed(child.text)]);
  }
  for (const action of childNamed(object, 'actions')?.children ?? [])
    entries.push([action.name, isOn(action.text)]);
  for (const attribute of childrenNamed(childNamed(object, 'attributes'), 'attribute')) {
    entries.push([childText(attribute, 'name'), typed(childText(attribute, 'value'))]);
  }
  return unlessEmpty(Object.fromEntries(entries));
}

/** A file's objects, each followed by its parts. */
export function readObjects(root: XmlElement, file: string, report: Reporter): Annotation[] {
  const annotations: Annotation[] = [];
  const unread = ({ name, line }: XmlElement): void =>
    report.warn('voc-extension', { file, line }, `<${name}> is not read, only the object's box.`);

  function add(object: XmlElement, parent?: number): void {
    const shape = report.attempt(
      () => ({ file, line: object.line }),
      () => boxOf(object),
    );
    const label = childText(object, 'name') || undefined;
    if (shape && label === undefined) {
      report.warn('no-name', { file, line: object.line }, 'This object has no <name>, so it has no label.');
    }
    const position =
      shape && annotations.push({ label, shape, attributes: attributesOf(object, unread), parent }) - 1;
    for (const part of childrenNamed(object, 'part')) add(part, position);
  }

  for (const object of childrenNamed(root, 'object')) add(object);
  return annotations;
}
