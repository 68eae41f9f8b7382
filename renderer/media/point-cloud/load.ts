import { UserError } from '../../../shared/errors.ts';
import type { ItemRecord } from '../../../shared/model/records.ts';
import { BadCloud } from '../../../shared/point-clouds/cloud.ts';
import type { Cloud, CloudDetails } from '../../../shared/point-clouds/cloud.ts';
import { readCloud } from '../../../shared/point-clouds/encodings.ts';
import { fetchMedia } from '../fetching.ts';

export async function loadCloud(item: ItemRecord, signal: AbortSignal): Promise<Cloud> {
  const details = (await (await fetchMedia('details', item, signal)).json()) as CloudDetails;
  if ('positions' in details)
    return {
      positions: Float64Array.from(details.positions),
      intensities: details.intensities.length > 0 ? Float32Array.from(details.intensities) : undefined,
      sensor: details.sensor,
    };
  const bytes = await (await fetchMedia('file', item, signal)).arrayBuffer();
  try {
    return readCloud(new Uint8Array(bytes), details.extension);
  } catch (error) {
    if (!(error instanceof BadCloud)) throw error;
    throw new UserError(
      `${item.key} cannot be read: ${error.message}. Its annotations are kept; replace the file to see it.`,
    );
  }
}
