import type { MediaKind } from '../../../shared/model/dataset.ts';
import { MEDIA_NOUNS } from '../../../shared/model/dataset.ts';
import type { Project } from '../project.ts';
import { tally, total } from './read.ts';

export function mediaKindsIn(project: Project): MediaKind[] {
  const others = tally(project, 'kind');
  const hasImages = total(tally(project, 'subset')) > total(others);
  return (Object.keys(MEDIA_NOUNS) as MediaKind[]).filter((kind) =>
    kind === 'image' ? hasImages : others.has(kind),
  );
}

/** What to call a project's items: by their kind if they share one. An s makes it plural. */
export function itemNoun(project: Project): string {
  const [kind = 'image', another] = mediaKindsIn(project);
  return another ? 'item' : MEDIA_NOUNS[kind];
}
