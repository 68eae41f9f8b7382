import { rectRing, verticesOf } from '../../../shared/geometry/path.ts';
import { round } from '../../../shared/geometry/point.ts';
import type { Annotation, Item } from '../../../shared/model/dataset.ts';
import { boundsOf } from '../../../shared/shapes/index.ts';
import { baseName, folderOf } from '../files/paths.ts';
import { xmlElement, xmlLeaves } from '../files/xml.ts';
import type { WriteContext, Writer } from '../format.ts';
import { writeLists } from '../labelme/folders.ts';
import { labelPng, paintMasks } from '../common/masks/label-png.ts';
import type { Sink } from '../writing/sink.ts';
import { attributesText } from './attributes.ts';

function shapeElements(
  { shape }: Annotation,
  id: number,
  username: string,
  item: Item,
  sink: Sink,
): string[][] {
  if (shape?.kind === 'mask') {
    const mask = `${item.name}_mask_${id}.png`;
    // In colour, since Datumaro reads no other.
    sink.write(
      `${item.subset}/Masks/${mask}`,
      labelPng(shape, paintMasks(shape, [[shape, 0xffffff]]), 'rgb'),
    );
    const { x, y, w, h } = boundsOf(shape);
    const box = xmlElement('box', xmlLeaves({ xmin: x, ymin: y, xmax: x + w, ymax: y + h }));
    return [xmlElement('segm', [...xmlLeaves({ username }), box, ...xmlLeaves({ mask })])];
  }
  const ring = shape?.kind === 'box' ? rectRing(shape) : shape?.kind === 'polygon' ? shape.parts.flat(2) : [];
  const points = verticesOf(ring).map(({ x, y }) =>
    xmlElement('pt', xmlLeaves({ x: round(x, 4), y: round(y, 4) })),
  );
  return [
    shape?.kind === 'box' ? xmlElement('type', 'bounding_box') : [],
    xmlElement('polygon', [...xmlLeaves({ username }), ...points]),
  ];
}

function objectElements(item: Item, sink: Sink): string[][] {
  const parts = Map.groupBy(item.annotations.keys(), (id) => item.annotations[id]?.parent);
  return item.annotations.map((annotation, id) => {
    const rest = { ...annotation.attributes };
    const [verified, occluded] = [rest.verified === true, rest.occluded === true];
    if (verified) delete rest.verified;
    if (typeof rest.occluded === 'boolean') delete rest.occluded;
    const username = typeof rest.username === 'string' ? rest.username : '';
    if (username) delete rest.username;
    return xmlElement('object', [
      ...xmlLeaves({
        name: annotation.label ?? '',
        deleted: 0,
        verified: Number(verified),
        occluded: occluded ? 'yes' : 'no',
      }),
      xmlElement('attributes', attributesText(rest)),
      xmlElement(
        'parts',
        xmlLeaves({ hasparts: parts.get(id)?.join(',') ?? '', ispartof: annotation.parent ?? '' }),
      ),
      ...xmlLeaves({ date: '', id }),
      ...shapeElements(annotation, id, username, item, sink),
    ]);
  });
}

export function write(context: WriteContext): Writer {
  const { sink } = context;
  return {
    add(item) {
      const { name, extension, subset, size } = item;
      const lines = xmlElement('annotation', [
        ...xmlLeaves({ filename: baseName(name) + extension, folder: folderOf(name) }),
        xmlElement('source', xmlLeaves({ sourceImage: '', sourceAnnotation: 'Plumbline' })),
        size ? xmlElement('imagesize', xmlLeaves({ nrows: size.height, ncols: size.width })) : [],
        ...objectElements(item, sink),
      ]);
      sink.write(`${subset}/${name}.xml`, `${lines.join('\n')}\n`);
      sink.copyMedia(item, `${subset}/${name}${extension}`);
    },
    finish: () => writeLists(context),
  };
}
