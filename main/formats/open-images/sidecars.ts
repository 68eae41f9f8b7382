// The class list, the hierarchy of classes, and the sizes that Datumaro and CVAT note for absent images.
import type { Size } from '../../../shared/model/dataset.ts';
import type { Json } from '../../../shared/model/json.ts';
import { listOf, objectOf, textOf } from '../../../shared/model/json.ts';
import { JsonFile } from '../files/json.ts';
import type { ReadContext } from '../format.ts';
import { sizeOf } from '../reading/values.ts';
import { CLASS_LIST, HIERARCHY, SIZES } from './columns.ts';
import { cellsOf, delimiterOf } from './tables.ts';

function parentsIn({ files }: ReadContext): Map<string, string> {
  const parents = new Map<string, string>();
  const nodes: Json[] = files.paths
    .filter((file) => HIERARCHY.test(file))
    .map((file) => new JsonFile(files, file).value);
  for (const node of nodes) {
    const { LabelName, Subcategory } = objectOf(node);
    for (const child of listOf(Subcategory)) {
      const [name, parent] = [textOf(objectOf(child).LabelName), textOf(LabelName)];
      if (name && parent && name !== parent) parents.set(name, parent);
      nodes.push(child);
    }
  }
  return parents;
}

export function readClasses(context: ReadContext): void {
  const { files, labels, about } = context;
  const shown = new Map<string, string>();
  for (const file of files.paths.filter((each) => CLASS_LIST.test(each))) {
    let delimiter: string | undefined;
    for (const { text } of files.lines(file)) {
      if (/^(sep=.$|"?LabelName"?\s*[,;\t]\s*"?DisplayName)/i.test(text)) continue;
      const [name, ...words] = cellsOf(text, (delimiter ??= delimiterOf(text)));
      if (name) shown.set(name, words.filter(Boolean).join(', ') || name);
    }
  }
  const parents = parentsIn(context);
  const parentOf = (name: string): string | undefined =>
    shown.has(parents.get(name) ?? '') ? parents.get(name) : undefined;
  labels.declare(
    [...shown.keys()].map((name) => ({ name, parent: parentOf(name) })),
    {},
  );
  const differing = [...shown].filter(([name, words]) => name !== words);
  if (differing.length > 0) about.header = { displayNames: Object.fromEntries(differing) };
}

/** Names are quoted as in a shell. */
export function readSizes({ files, report }: ReadContext): Map<string, Size> {
  const sizes = new Map<string, Size>();
  for (const file of files.paths.filter((each) => SIZES.test(each))) {
    for (const { text, line } of files.lines(file)) {
      if (text.startsWith('#')) continue;
      const [name = '', height, width] = text.match(/(?:'[^']*'|"[^"]*"|[^\s'"])+/g) ?? [];
      const size = sizeOf(width, height);
      if (size) sizes.set(name.replace(/'([^']*)'|"([^"]*)"/g, '$1$2'), size);
      else report.skip('bad-row', { file, line }, "This must be an image's id, its height and its width.");
    }
  }
  return sizes;
}
