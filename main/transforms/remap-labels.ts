import { UserError } from '../../shared/errors.ts';
import type { Annotation, Dataset, Label } from '../../shared/model/dataset.ts';
import { mapItems } from '../../shared/model/dataset.ts';
import { closest, listSome } from '../../shared/text.ts';
import { changed } from '../../shared/model/links.ts';

/** An empty name deletes a label with its annotations. */
export type LabelMap = Readonly<Record<string, string>>;

export function remapLabels(dataset: Dataset, map: LabelMap, deletesOthers = false): Dataset {
  if (Object.keys(map).length === 0 && !deletesOthers) return dataset;
  const nameFor = (name: string): string =>
    Object.hasOwn(map, name) ? (map[name] as string) : deletesOthers ? '' : name;
  const labels = new Map<string, Label>();
  for (const label of dataset.labels) {
    const name = nameFor(label.name);
    // A label that others are folded into keeps its own colour and id, at the first one's place.
    if (name !== '' && (!labels.has(name) || name === label.name))
      labels.set(name, {
        ...label,
        name,
        unnamed: undefined,
        parent: label.parent && (nameFor(label.parent) || undefined),
      });
  }
  const remap = (annotations: Annotation[]): Annotation[] =>
    changed(annotations, (each) =>
      each.label === undefined
        ? each
        : nameFor(each.label) === ''
          ? undefined
          : { ...each, label: nameFor(each.label) },
    );
  return {
    ...mapItems(dataset, (item) => ({
      ...item,
      annotations: remap(item.annotations),
      layers: item.layers?.map((layer) => ({ ...layer, annotations: remap(layer.annotations) })),
    })),
    labels: [...labels.values()],
    questions: dataset.questions?.flatMap((each) =>
      each.label === undefined
        ? each
        : nameFor(each.label) === ''
          ? []
          : { ...each, label: nameFor(each.label) },
    ),
  };
}

/** A slip in a name would otherwise change nothing, without a word. */
export function requireLabels({ labels }: Dataset, map: LabelMap): void {
  const names = labels.map(({ name }) => name);
  const unknown = Object.keys(map).find((name) => !names.includes(name));
  if (unknown === undefined) return;
  const guess = closest(unknown, names);
  throw new UserError(
    `There is no label "${unknown}" to map. ${guess ? `Did you mean ${guess}?` : `Use one of: ${listSome(names, 12)}.`}`,
  );
}
