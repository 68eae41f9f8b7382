// Corrections to pre-labels that await a verdict. They are no annotations yet, but follow the ontology too.
import type { PrelabelReview } from '../../../shared/model/records.ts';
import type { Project } from '../project.ts';

type Verdict = PrelabelReview[string];
type Draft = Exclude<Verdict, string>;

/** `labelId` is the label that the person sees: the draft's, or else the pre-label's own. */
export function rewriteDrafts(
  project: Project,
  rewrite: (draft: Draft, about: { prelabelId: number; labelId: number | null }) => Verdict,
): void {
  for (const row of project.all<{ id: number; review: string }>(
    'SELECT id, review FROM work WHERE review NOT NULL',
  )) {
    const review = JSON.parse(row.review) as PrelabelReview;
    for (const [key, draft] of Object.entries(review)) {
      if (typeof draft === 'string') continue;
      const own = project.get<{ label_id: number | null }>(
        'SELECT label_id FROM annotations WHERE id = ?',
        Number(key),
      );
      if (!own) continue;
      review[key] = rewrite(draft, { prelabelId: Number(key), labelId: draft.labelId ?? own.label_id });
    }
    if (JSON.stringify(review) !== row.review)
      project.update('work', row.id, { review: JSON.stringify(review) });
  }
}
