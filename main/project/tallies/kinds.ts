import type { MediaKind } from '../../../shared/model/dataset.ts';
import { MEDIA_NOUNS, nounFor } from '../../../shared/model/dataset.ts';
import type { Project } from '../project.ts';
import { tally, total } from './read.ts';

export function mediaKindsIn(project: Project): MediaKind[] {
  const others = tally(project, 'kind');
  const hasImages = total(tally(project, 'subset')) > total(others);
  return (Object.keys(MEDIA_NOUNS) as MediaKind[]).filter((kind) =>
    kind === 'image' ? hasImages : others.has(kind),
  );
}

export const itemNoun = (project: Project): string => nounFor(mediaKindsIn(project));
