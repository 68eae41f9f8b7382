import { round } from '../../../shared/geometry/point.ts';
import type { Annotation, Item } from '../../../shared/model/dataset.ts';
import { baseName } from '../files/paths.ts';
import { xmlElement, xmlLeaves } from '../files/xml.ts';
import { FLAGS, isPoint } from './names.ts';

/** The attributes of an object that are its actions. Where a variant has none, nor has it their `<point>`. */
export type ActionsOf = (annotation: Annotation) => string[];

function attributeElements(annotation: Annotation, actionsOf?: ActionsOf): string[][] {
  const { attributes = {} } = annotation;
  const actions = actionsOf?.(annotation) ?? [];
  const { point } = attributes;
  const isStandard = (name: string, value: unknown): boolean =>
    name === 'pose'
      ? typeof value === 'string'
      : FLAGS.includes(name) && [true, false, 0, 1].includes(value as 0);
  const standard = (name: string): unknown =>
    isStandard(name, attributes[name]) ? attributes[name] : undefined;
  const others = Object.entries(attributes)
    .filter(
      ([name, value]) => typeof value !== 'object' && !isStandard(name, value) && !actions.includes(name),
    )
    .map(([name, value]) =>
      xmlElement('attribute', [xmlElement('name', name), xmlElement('value', String(value))]),
    );
  // Many training scripts fail on an object that lacks pose, truncated or difficult.
  return [
    xmlElement('pose', String(standard('pose') ?? 'Unspecified')),
    ...FLAGS.filter((flag) => flag !== 'occluded' || flag in attributes).map((flag) =>
      xmlElement(flag, Number(standard(flag) ?? 0)),
    ),
    actions.length > 0
      ? xmlElement(
          'actions',
          actions.map((name) => xmlElement(name, Number(attributes[name]))),
        )
      : [],
    actionsOf && isPoint(point)
      ? xmlElement('point', [xmlElement('x', point[0]), xmlElement('y', point[1])])
      : [],
    others.length > 0 ? xmlElement('attributes', others) : [],
  ];
}

function objectElements(item: Item, actionsOf?: ActionsOf, parent?: number): string[][] {
  return item.annotations.flatMap((annotation, position) => {
    const { shape, label = '' } = annotation;
    if (annotation.parent !== parent || shape?.kind !== 'box') return [];
    const corners = { xmin: shape.x, ymin: shape.y, xmax: shape.x + shape.w, ymax: shape.y + shape.h };
    const bndbox = Object.entries(corners).map(([name, value]) => xmlElement(name, round(value, 4)));
    const hasParts = item.annotations.some((other) => other.parent === position);
    return [
      xmlElement(parent === undefined ? 'object' : 'part', [
        xmlElement('name', label),
        ...attributeElements(annotation, actionsOf),
        xmlElement('bndbox', bndbox),
        ...(hasParts ? objectElements(item, actionsOf, position) : []),
      ]),
    ];
  });
}

export function documentOf(item: Item, isSegmented: boolean, actionsOf?: ActionsOf): string {
  const size = xmlLeaves({ ...item.size, depth: 3 });
  const lines = xmlElement('annotation', [
    xmlElement('folder', 'JPEGImages'),
    xmlElement('filename', baseName(item.name) + item.extension),
    item.size ? xmlElement('size', size) : [],
    xmlElement('segmented', Number(isSegmented)),
    ...objectElements(item, actionsOf),
  ]);
  return `${lines.join('\n')}\n`;
}
