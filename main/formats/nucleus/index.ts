import type { DatasetFiles } from '../files/dataset-files.ts';
import type { Format } from '../format.ts';

/** Where a folder holds both, its predictions are not part of its truth. */
export function nucleusFiles(files: DatasetFiles): string[] {
  const found = files.candidates(/\.(json|ndjson|jsonl)$/i).flatMap((path) => {
    const text = files.glimpse(path);
    const holdsPayloads =
      /"reference_id"\s*:/.test(text) && /"(geometry|mask_url|label|labels|image_url)"\s*:/.test(text);
    return holdsPayloads || /^\s*\{\s*"(annotations|predictions)"\s*:\s*\[\s*\]\s*\}\s*$/.test(text)
      ? { path, isRun: /^\s*\{\s*"predictions"/.test(text) }
      : [];
  });
  return (found.some(({ isRun }) => !isRun) ? found.filter(({ isRun }) => !isRun) : found).map(
    ({ path }) => path,
  );
}

export const nucleus: Format = {
  id: 'nucleus',
  title: 'Nucleus',
  variants: [],
  labelFiles: /\.(json|ndjson|jsonl)$/i,
  detect: (files) => (nucleusFiles(files).length > 0 ? 0.75 : 0),
  load: () => import('./read.ts'),
};
