import { gzipSync } from 'node:zlib';
import type { Dataset } from '../../../shared/model/dataset.ts';
import { raise } from '../../../shared/numbers.ts';
import type { WriteContext, Writer } from '../format.ts';
import { encodeExample } from './example.ts';
import { keepsClassIds } from './index.ts';
import { labelMapText } from './label-map.ts';
import { framed } from './records.ts';
import { imageFeatures, objectFeatures } from './write-example.ts';

const IMAGES_A_SHARD = 1000;

/** From 1, as 0 is the background. */
function classIds(dataset: Dataset): Map<string, number> {
  const keeps = keepsClassIds(dataset);
  return new Map(dataset.labels.map(({ name, sourceId }, i) => [name, keeps ? Number(sourceId) : i + 1]));
}

/** A shard's name says how many there are, and either every record has masks or none. */
function survey(dataset: Dataset): { counts: Map<string, number>; hasMasks: boolean } {
  const counts = new Map<string, number>();
  let hasMasks = false;
  for (const { subset, annotations } of dataset.items()) {
    raise(counts, subset);
    hasMasks ||= annotations.some(({ shape }) => shape?.kind === 'mask');
  }
  return { counts, hasMasks };
}

function fileNames(subset: string, variant: string, images = 1): string[] {
  if (variant !== 'shards') return [`${subset}.tfrecord${variant === 'gzip' ? '.gz' : ''}`];
  const length = Math.ceil(images / IMAGES_A_SHARD);
  const padded = (n: number): string => String(n).padStart(5, '0');
  return Array.from({ length }, (_, n) => `${subset}-${padded(n)}-of-${padded(length)}.tfrecord`);
}

export function write({ dataset, variant, sink }: WriteContext): Writer {
  const ids = classIds(dataset);
  sink.write('label_map.pbtxt', labelMapText(ids));
  const surveyed = variant === 'shards' || variant === 'gzip' ? survey(dataset) : undefined;
  const withMasks = surveyed?.hasMasks ?? variant === 'masks';
  const outputs = new Map(
    dataset.subsets.map((subset) => [
      subset,
      {
        written: 0,
        shards: fileNames(subset, variant, surveyed?.counts.get(subset)).map((name) => sink.open(name)),
      },
    ]),
  );
  // A gzip file may be any number of them in a row.
  const packed = (bytes: Buffer): Buffer => (variant === 'gzip' ? gzipSync(bytes) : bytes);
  return {
    async add(item) {
      const features = {
        ...imageFeatures(item, await sink.mediaBytes(item)),
        ...objectFeatures(item, ids, withMasks),
      };
      const output = outputs.get(item.subset);
      const shard =
        output?.shards[Math.min(Math.floor(output.written++ / IMAGES_A_SHARD), output.shards.length - 1)];
      shard?.write(packed(framed(encodeExample(features))));
    },
    finish() {
      for (const { written, shards } of outputs.values())
        if (written === 0) shards[0]?.write(packed(Buffer.of()));
    },
  };
}
