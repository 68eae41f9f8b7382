import type { DatasetQuestion, Label, SkeletonTemplate } from '../../../shared/model/dataset.ts';
import { faultIn } from '../../../shared/model/questions.ts';
import type { Question } from '../../../shared/model/questions.ts';
import { toNumber } from '../files/decode-text.ts';
import { childNamed, childrenNamed, childText } from '../files/xml.ts';
import type { XmlElement } from '../files/xml.ts';
import type { ReadContext } from '../format.ts';
import type { Place } from '../reading/reporter.ts';
import { templateOf } from './skeleton-svg.ts';
import { LABEL_TYPES, NO_ANSWER } from './vocabulary.ts';

/** What one file declares, for reading its shapes. */
export interface Schema {
  /** Each attribute's input type, by `attributeKey`. */
  types: Map<string, string>;
  skeletons: Map<string, SkeletonTemplate>;
}

/** The path is a label, perhaps one of its points, and the attribute's name. */
export const attributeKey = (...path: string[]): string => JSON.stringify(path);

const definitionsOf = (label: XmlElement): XmlElement[] =>
  childrenNamed(childNamed(label, 'attributes'), 'attribute');

function questionOf(definition: XmlElement, label: string): Question | undefined {
  const [name = '', input, given = ''] = ['name', 'input_type', 'default_value'].map((each) =>
    childText(definition, each),
  );
  const id = attributeKey(label, name);
  const common = { id, name, required: false, options: [] };
  if (input === 'text') return { ...common, type: 'text', default: given || undefined };
  if (input === 'number') return { ...common, type: 'number', default: toNumber(given) };
  if (input !== 'checkbox' && input !== 'radio' && input !== 'select') return undefined;
  const listed = input === 'checkbox' ? ['true', 'false'] : childText(definition, 'values').split(/\s*\n\s*/);
  const options = [...new Set(listed)]
    .filter((value) => value !== '' && value !== NO_ANSWER)
    .map((value) => ({ id: attributeKey(label, name, value), name: value, questions: [] }));
  const chosen = input === 'checkbox' ? given.toLowerCase() : given;
  return { ...common, type: 'radio', options, default: options.find((option) => option.name === chosen)?.id };
}

/** Declares a file's labels, and adds the questions that no earlier file asked. */
export function readLabels(
  list: XmlElement | undefined,
  file: string,
  { labels, report }: ReadContext,
  questions: Map<string, DatasetQuestion>,
): Schema {
  const schema: Schema = { types: new Map(), skeletons: new Map() };
  const rows = childrenNamed(list, 'label').filter((row) => childText(row, 'name') !== '');
  const isPoint = (row: XmlElement): boolean =>
    childText(row, 'parent') !== '' && childText(row, 'type') === 'points';
  const pointsOf = Map.groupBy(rows.filter(isPoint), (row) => childText(row, 'parent'));

  function noteTypes(row: XmlElement, ...path: string[]): void {
    for (const each of definitionsOf(row))
      schema.types.set(attributeKey(...path, childText(each, 'name')), childText(each, 'input_type'));
  }

  function skeletonOf(row: XmlElement, name: string): SkeletonTemplate | undefined {
    const own = pointsOf.get(name);
    if (!own) return undefined;
    for (const point of own) noteTypes(point, name, childText(point, 'name'));
    const points = own.map((point) => childText(point, 'name'));
    // A fault's own line would be counted within the drawing.
    const place = (): Place => ({ file, entry: `The <svg> of "${name}"` });
    const template = report.attempt(place, () => templateOf(points, childText(row, 'svg'))) ?? {
      points,
      joints: [],
    };
    schema.skeletons.set(name, template);
    return template;
  }

  function labelOf(row: XmlElement): Label {
    const [name, color] = [childText(row, 'name'), childText(row, 'color').toLowerCase()];
    noteTypes(row, name);
    for (const each of definitionsOf(row)) {
      const definition = questionOf(each, name);
      if (definition && !faultIn(definition) && !questions.has(definition.id))
        questions.set(definition.id, { scope: 'object', label: name, definition });
    }
    const attributeNames = definitionsOf(row).map((each) => childText(each, 'name'));
    return {
      name,
      color: /^#[0-9a-f]{6}$/.test(color) ? color : undefined,
      parent: childText(row, 'parent') || undefined,
      allowedKinds: LABEL_TYPES.get(childText(row, 'type')),
      skeleton: skeletonOf(row, name),
      attributeNames: attributeNames.length > 0 ? attributeNames : undefined,
    };
  }

  labels.declare(rows.filter((row) => !isPoint(row)).map(labelOf), { file, line: list?.line });
  return schema;
}
