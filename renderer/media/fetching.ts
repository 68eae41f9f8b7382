import { UserError } from '../../shared/errors.ts';
import type { ItemRecord } from '../../shared/model/records.ts';
import { mediaUrl } from '../bridge/transport.ts';

/** The file itself, or its details as JSON. An error's message is fit to be shown. */
export async function fetchMedia(
  what: 'file' | 'details',
  { mediaRef }: ItemRecord,
  signal?: AbortSignal,
): Promise<Response> {
  if (mediaRef === undefined)
    throw new UserError(
      'The file is missing. Its annotations are kept, and it shows again when the file is back.',
    );
  const response = await fetch(mediaUrl(what, mediaRef), { signal });
  if (response.ok) return response;
  throw new UserError(await response.text());
}
