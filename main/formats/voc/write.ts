import { round } from '../../../shared/geometry/point.ts';
import type { Annotation, Item } from '../../../shared/model/dataset.ts';
import { colorToRgb, paletteColor } from '../../../shared/model/palette.ts';
import { baseName } from '../files/paths.ts';
import { xmlElement } from '../files/xml.ts';
import type { WriteContext, Writer } from '../format.ts';
import { FLAGS } from './read-objects.ts';

function attributeElements({ attributes = {} }: Annotation): string[][] {
  const isStandard = (name: string, value: unknown): boolean =>
    name === 'pose'
      ? typeof value === 'string'
      : FLAGS.includes(name) && [true, false, 0, 1].includes(value as 0);
  const standard = (name: string): unknown =>
    isStandard(name, attributes[name]) ? attributes[name] : undefined;
  const others = Object.entries(attributes)
    .filter(([name, value]) => typeof value !== 'object' && !isStandard(name, value))
    .map(([name, value]) =>
      xmlElement('attribute', [xmlElement('name', name), xmlElement('value', String(value))]),
    );
  // Many training scripts fail on an object that lacks pose, truncated or difficult.
  return [
    xmlElement('pose', String(standard('pose') ?? 'Unspecified')),
    ...FLAGS.filter((flag) => flag !== 'occluded' || flag in attributes).map((flag) =>
      xmlElement(flag, Number(standard(flag) ?? 0)),
    ),
    others.length > 0 ? xmlElement('attributes', others) : [],
  ];
}

function objectElements(item: Item, parent?: number): string[][] {
  return item.annotations.flatMap((annotation, position) => {
    const { shape, label = '' } = annotation;
    if (annotation.parent !== parent || shape?.kind !== 'box') return [];
    const corners = { xmin: shape.x, ymin: shape.y, xmax: shape.x + shape.w, ymax: shape.y + shape.h };
    const bndbox = Object.entries(corners).map(([name, value]) => xmlElement(name, round(value, 4)));
    const hasParts = item.annotations.some((other) => other.parent === position);
    return [
      xmlElement(parent === undefined ? 'object' : 'part', [
        xmlElement('name', label),
        ...attributeElements(annotation),
        xmlElement('bndbox', bndbox),
        ...(hasParts ? objectElements(item, position) : []),
      ]),
    ];
  });
}

function documentOf(item: Item): string {
  const size = Object.entries({ ...item.size, depth: 3 }).map(([name, value]) => xmlElement(name, value));
  const lines = xmlElement('annotation', [
    xmlElement('folder', 'JPEGImages'),
    xmlElement('filename', baseName(item.name) + item.extension),
    item.size ? xmlElement('size', size) : [],
    xmlElement('segmented', 0),
    ...objectElements(item),
  ]);
  return `${lines.join('\n')}\n`;
}

export function write({ dataset, sink }: WriteContext): Writer {
  const rows = dataset.labels.map(
    ({ name, color }, i) => `${name}:${colorToRgb(color ?? paletteColor(i))}::\n`,
  );
  sink.write('labelmap.txt', `# label:color_rgb:parts:actions\n${rows.join('')}`);
  const lists = new Map(dataset.subsets.map((subset) => [subset, sink.open(`ImageSets/Main/${subset}.txt`)]));
  return {
    add(item) {
      lists.get(item.subset)?.write(`${item.name}\n`);
      sink.write(`Annotations/${item.name}.xml`, documentOf(item));
      sink.copyMedia(item, `JPEGImages/${item.name}${item.extension}`);
    },
    finish: () => lists.forEach((list) => list.flush()),
  };
}
