import { RANGE_HEADER } from '../../shared/model/pictures.ts';
import type { ValueRange } from '../../shared/model/pictures.ts';

/** The caller closes the bitmap. A deep image comes with the range of its values. */
export async function fetchBitmap(
  url: string,
  signal: AbortSignal,
): Promise<{ bitmap: ImageBitmap; range?: ValueRange }> {
  const response = await fetch(url, { signal });
  if (!response.ok) throw new Error(await response.text());
  const [low, high] = response.headers.get(RANGE_HEADER)?.split(',').map(Number) ?? [];
  const range = low === undefined || high === undefined ? undefined : ([low, high] as const);
  return { bitmap: await createImageBitmap(await response.blob()), range };
}
