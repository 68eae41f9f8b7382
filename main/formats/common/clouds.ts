// Each format wants its point clouds in one encoding.
import type { Item } from '../../../shared/model/dataset.ts';
import type { CloudExtension } from '../../../shared/point-clouds/encodings.ts';
import type { Limit } from '../writing/limits.ts';
import type { Sink } from '../writing/sink.ts';

const OUTCOMES: Record<CloudExtension, string> = {
  '.pcd': 'PCD, with only positions, intensities and colours',
  '.bin': 'KITTI’s .bin, with only positions and intensities',
  '.json': 'Nucleus’s JSON, with only positions and intensities from 0 to 1',
};

const needsConverting = ({ kind, file, unreadable, extension }: Item, wanted: CloudExtension): boolean =>
  kind === 'point-cloud' && file !== undefined && !unreadable && extension.toLowerCase() !== wanted;

export const cloudsAs = (wanted: CloudExtension): Limit => ({
  code: 'cloud-files',
  wording: [
    'point cloud',
    'point clouds',
    `is written as ${OUTCOMES[wanted]}`,
    `are written as ${OUTCOMES[wanted]}`,
  ],
  isNote: true,
  apply: (item, { saveMedia }) => ({ item, count: Number(saveMedia && needsConverting(item, wanted)) }),
});

/** `stem` is its path less the extension. One that cannot be read is copied as it is. */
export async function putCloud(
  sink: Sink,
  item: Item,
  stem: string,
  wanted: CloudExtension,
): Promise<{ extension: string; isSaved: boolean }> {
  const { extension } = item;
  const bytes = needsConverting(item, wanted) ? await sink.mediaBytes(item) : undefined;
  if (!bytes) return { extension, isSaved: sink.copyMedia(item, stem + extension) };
  const { CLOUD_WRITERS, readCloud } = await import('../../../shared/point-clouds/encodings.ts');
  sink.write(stem + wanted, CLOUD_WRITERS[wanted](readCloud(bytes, extension)));
  return { extension: wanted, isSaved: true };
}
