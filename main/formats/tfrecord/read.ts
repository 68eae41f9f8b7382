import { UserError } from '../../../shared/errors.ts';
import type { Annotation, Size } from '../../../shared/model/dataset.ts';
import { listSome } from '../../../shared/text.ts';
import { isImageName, sniffEncoding } from '../../media/encoding.ts';
import { baseName, baseOf, extensionOf, joinPath, ownPart } from '../files/paths.ts';
import type { ReadContext, ReadItem } from '../format.ts';
import { denormalize } from '../reading/denormalize.ts';
import { locateMedia } from '../reading/locate-media.ts';
import { BadRow } from '../reading/reporter.ts';
import type { Place } from '../reading/reporter.ts';
import { sizeOf } from '../reading/values.ts';
import { Classes } from './classes.ts';
import { decodeExample } from './example.ts';
import { findRecordFiles, SHARD, stemOf, subsetOf } from './layout.ts';
import { Features, objectsIn, tagsIn } from './read-objects.ts';
import type { DetectedObject } from './read-objects.ts';
import { isCompressed, recordsIn } from './records.ts';

/** The picture itself says these. */
const IMPLIED = /^image\/(format|key\/sha256|channels|colorspace|depth)$/;

function imageIn(context: ReadContext, features: Features, file: string, fallback: string): ReadItem {
  const [fileName] = features.texts('image/filename');
  const id = features.texts('image/source_id')[0] ?? features.numbers('image/source_id')[0]?.toString();
  const bytes = features.bytes('image/encoded').find(({ length }) => length > 0);
  const statedSize = sizeOf(features.numbers('image/width')[0], features.numbers('image/height')[0]);
  if (!bytes && !fileName && !statedSize)
    throw new BadRow(
      `It has no "image/encoded", but ${listSome(features.unread) || 'nothing'}. Only TensorFlow's detection schema is read.`,
    );
  const stated = fileName || id || fallback;
  const path = ownPart(stated) || fallback;
  const given = isImageName(path) ? extensionOf(path) : '';
  const name = path.slice(0, path.length - given.length);
  const extension = given || `.${(bytes && sniffEncoding(bytes)) ?? 'jpeg'}`.replace('jpeg', 'jpg');
  const folders = [joinPath(baseOf(file), 'images'), baseOf(file)];
  return {
    name,
    extension,
    subset: subsetOf(file),
    bytes,
    path: bytes ? undefined : locateMedia(context, name + extension, folders, file).path,
    labelFile: file,
    statedSize,
    sourceId: id && id !== fileName ? (/^(0|[1-9]\d{0,14})$/.test(id) ? Number(id) : id) : undefined,
    annotations: [],
  };
}

/** A mask takes the place of its box, which stays as its stated bounds. */
function inPixels({ annotation, mask }: DetectedObject, size: Size): Annotation {
  const scaled = denormalize(annotation, size);
  if (!mask) return scaled;
  if (scaled.shape?.kind !== 'box') return { ...scaled, shape: mask };
  const { x, y, w, h } = scaled.shape;
  return { ...scaled, shape: mask, stated: { ...scaled.stated, bounds: { x, y, w, h } } };
}

async function* readFile(context: ReadContext, file: string, classes: Classes): AsyncGenerator<ReadItem> {
  const { files, report } = context;
  const [labelOf, unread] = [classes.forFile(file), new Set<string>()];
  let number = 1;
  const place = (): Place => ({ file, entry: `record ${number}` });
  const attempt = <T>(read: () => T): T | undefined => report.attempt(place, read);

  function itemIn(record: Buffer | undefined): ReadItem {
    if (!record) throw new BadRow('It fails its checksum. Copy or export the file again.');
    const features = new Features(decodeExample(record));
    const item = imageIn(
      context,
      features,
      file,
      `${stemOf(file)}${SHARD.exec(baseName(file))?.[0] ?? ''}_${number}`,
    );
    const objects = attempt(() => objectsIn(features, labelOf, attempt)) ?? [];
    // Masks are in pixels already, so an image that has any cannot be scaled later.
    const mask = objects.find((each) => each.mask)?.mask;
    const shapes = objects.map((each) => (mask ? inPixels(each, item.statedSize ?? mask) : each.annotation));
    const annotations = [...shapes, ...tagsIn(features, labelOf)];
    for (const name of features.unread) if (!IMPLIED.test(name)) unread.add(name);
    return { ...item, annotations, normalized: !mask && shapes.length > 0 };
  }

  files.used.add(file);
  try {
    for await (const record of recordsIn(files.absolute(file))) {
      const item = attempt(() => itemIn(record));
      if (item) yield item;
      number++;
    }
  } catch (error) {
    if (!(error instanceof BadRow)) throw error;
    report.skip('bad-row', place(), error.message);
  }
  if (unread.size > 0)
    report.warn('features', { file }, `These features are not read: ${listSome([...unread], 10)}.`);
}

export async function* read(context: ReadContext): AsyncGenerator<ReadItem> {
  const { files, report, about } = context;
  const [recordFiles, classes] = [findRecordFiles(files), new Classes(context)];
  let [source, hasMasks] = [undefined as string | undefined, false];
  for (const file of recordFiles) {
    about.subsets.push(subsetOf(file));
    for await (const item of readFile(context, file, classes)) {
      source = file;
      hasMasks ||= item.annotations.some(({ shape }) => shape?.kind === 'mask');
      yield item;
    }
  }
  classes.declareUnmapped();
  const fault = report.notices.listed.find(
    ({ level, file = '' }) => level === 'skipped' && recordFiles.includes(file),
  );
  if (source === undefined && fault)
    throw new UserError(`${files.absolute(fault.file ?? '')}: ${fault.message}`);
  if (source !== undefined && isCompressed(files.absolute(source))) about.variant = 'gzip';
  else about.variant = SHARD.test(baseName(source ?? '')) ? 'shards' : hasMasks ? 'masks' : 'boxes';
}
