import type { JsonObject } from '../../shared/model/json.ts';
import type { Project } from './project.ts';

/** Of the item that shows a file. */
export function metadataOfMedia(project: Project, mediaId: number): JsonObject {
  const row = project.get<{ metadata: string | null }>(
    'SELECT metadata FROM items WHERE media_id = ?',
    mediaId,
  );
  return JSON.parse(row?.metadata ?? '{}') as JsonObject;
}
