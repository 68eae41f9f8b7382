// CVAT drops an attribute that its label does not declare, so the list is written last, from what was used.
import { kindOf } from '../../../shared/model/dataset.ts';
import type { Annotation, AnnotationKind, Dataset, Label } from '../../../shared/model/dataset.ts';
import type { Json } from '../../../shared/model/json.ts';
import { paletteColor } from '../../../shared/model/palette.ts';
import { asked } from '../../../shared/model/questions.ts';
import type { Question } from '../../../shared/model/questions.ts';
import { xmlElement, xmlLeaves } from '../files/xml.ts';
import { claim } from '../writing/names.ts';
import { svgOf } from './skeleton-svg.ts';
import { LABEL_TYPES, NO_ANSWER } from './vocabulary.ts';

interface Usage {
  question?: Question;
  values: Set<Json>;
}

interface Entry {
  label: Label;
  kinds: Set<AnnotationKind>;
  points: string[];
  /** The label's own under `undefined`, and those of each of its points. */
  attributes: Map<string | undefined, Map<string, Usage>>;
}

/** Its input type, its default, and its options or its range. */
function definitionOf({ question, values }: Usage): [string, string | number, (string | number)[]] {
  const used = [...values];
  const options = question?.type === 'radio' ? question.options : [];
  const preset =
    options.length > 0
      ? options.find(({ id }) => [question?.default].flat().includes(id))?.name
      : question?.default?.toString();
  const choices = [...new Set([...options.map(({ name }) => name), ...used.map(String)])];
  const areFlags =
    options.length > 0
      ? choices.toSorted().join() === 'false,true'
      : !question && used.every((value) => typeof value === 'boolean');
  if (areFlags) return ['checkbox', preset ?? 'false', [preset ?? 'false']];
  if (options.length > 0 && choices.every((choice) => /^.+$/.test(choice)))
    return preset === undefined
      ? ['select', NO_ANSWER, [NO_ANSWER, ...choices]]
      : ['select', preset, choices];
  if (question?.type !== 'text' && options.length === 0 && used.every((value) => typeof value === 'number')) {
    const numbers = [...used, Number(preset) || 0];
    const [least, most] = [
      numbers.reduce((a, b) => Math.min(a, b), 0),
      numbers.reduce((a, b) => Math.max(a, b), 100),
    ];
    return [
      'number',
      Number(preset) || 0,
      [Math.floor(least), Math.ceil(most), numbers.every(Number.isInteger) ? 1 : 0.01],
    ];
  }
  return ['text', preset ?? '', [preset ?? '']];
}

function attributesElement(usages: Map<string, Usage> | undefined): string[] {
  const elements = [...(usages ?? [])].map(([name, usage]) => {
    const [type, preset, values] = definitionOf(usage);
    const fields = {
      name,
      mutable: 'True',
      input_type: type,
      default_value: preset,
      values: values.join('\n'),
    };
    return xmlElement('attribute', xmlLeaves(fields));
  });
  return xmlElement('attributes', elements);
}

function typeOf({ label: { allowedKinds = [] }, kinds, points }: Entry): string {
  if (points.length > 0 && (kinds.size === 0 || kinds.has('skeleton'))) return 'skeleton';
  const needed = [...allowedKinds, ...kinds];
  const [type] = [...LABEL_TYPES].find(([, held]) => needed.every((kind) => held.includes(kind))) ?? [];
  return allowedKinds.length > 0 && type && type !== 'skeleton' ? type : 'any';
}

export class LabelList {
  readonly #entries = new Map<string, Entry>();

  constructor({ labels, questions = [] }: Dataset) {
    for (const label of labels) {
      const taken = new Set<string>();
      const points = (label.skeleton?.points ?? []).map((name, i) =>
        claim(taken, name.trim() || `${i + 1}`, String),
      );
      this.#entries.set(label.name, { label, kinds: new Set(), points, attributes: new Map() });
    }
    for (const { scope, label, definition } of questions)
      for (const { key, question } of scope === 'object' ? asked([definition]) : [])
        for (const name of label === undefined ? this.#entries.keys() : [label])
          if (question.type !== 'checklist') this.#usage(name, key).question = question;
  }

  /** Gives the names of the label's points, which are numbered on where a skeleton has more. */
  meet(annotation: Annotation): readonly string[] {
    const { shape, label = '' } = annotation;
    const { kinds, points = [] } = this.#entries.get(label) ?? {};
    kinds?.add(kindOf(annotation));
    const count = shape?.kind === 'skeleton' ? shape.visibility.length : 0;
    while (points.length < count) points.push(claim(new Set(points), `${points.length + 1}`, String));
    return points;
  }

  note(label: string, name: string, value: Json, point?: string): void {
    this.#usage(label, name, point).values.add(value);
  }

  get element(): string[] {
    const rows = [...this.#entries.values()].flatMap((entry, index) => {
      const { label, points, attributes } = entry;
      const [type, color] = [typeOf(entry), label.color ?? paletteColor(index)];
      const row = (
        name: string,
        point: string | undefined,
        last: Record<string, string | undefined>,
      ): string[] =>
        xmlElement('label', [
          ...xmlLeaves({ name, color, type: point === undefined ? type : 'points' }),
          attributesElement(attributes.get(point)),
          ...xmlLeaves(last),
        ]);
      if (type !== 'skeleton') return [row(label.name, undefined, {})];
      const svg = svgOf({ joints: [], ...label.skeleton, points });
      return [
        row(label.name, undefined, { svg }),
        ...points.map((point) => row(point, point, { parent: label.name })),
      ];
    });
    return xmlElement('labels', rows);
  }

  #usage(label: string, name: string, point?: string): Usage {
    const all = this.#entries.get(label)?.attributes;
    const usages = all?.get(point) ?? new Map<string, Usage>();
    const usage = usages.get(name) ?? { values: new Set() };
    all?.set(point, usages.set(name, usage));
    return usage;
  }
}
