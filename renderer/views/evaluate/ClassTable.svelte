<script lang="ts">
  import { ratesOf } from '../../../shared/metrics/detection/verdicts.ts';
  import type { Tally } from '../../../shared/metrics/detection/verdicts.ts';
  import type { RunAnalysis, RunScores } from '../../../shared/model/evaluation.ts';
  import { app } from '../../state/app.svelte.ts';
  import Card from '../../ui/Card.svelte';
  import { countCell, scoreCell } from '../../ui/charts/cells.ts';
  import ScoreTable from '../../ui/charts/ScoreTable.svelte';
  import { casesHref } from './links.ts';

  const { scores, analysis, query }: { scores: RunScores; analysis: RunAnalysis; query?: string } = $props();

  const byId = $derived(new Map(scores.classes.map((each) => [each.labelId, each])));
  const rows = $derived(
    analysis.classes
      .filter(({ hits, falseAlarms, misses }) => hits + falseAlarms + misses > 0)
      .sort((a, b) => b.hits + b.misses - a.hits - a.misses || a.labelId - b.labelId)
      .map(({ labelId, best, ...tally }) => {
        const link = (outcome: keyof Tally): string => casesHref({ by: 'outcome', outcome, labelId }, query);
        const [{ ap, ap50 } = {}, { precision, recall, f1 }] = [byId.get(labelId), ratesOf(tally)];
        const all = casesHref({ by: 'image', labelId }, query);
        return {
          ...app.label(labelId),
          href: all,
          cells: [
            scoreCell(ap, all, true),
            scoreCell(ap50, all),
            scoreCell(precision, link('falseAlarms')),
            scoreCell(recall, link('misses')),
            scoreCell(f1, all),
            ...(['hits', 'falseAlarms', 'misses'] as const).map((outcome) =>
              countCell(tally[outcome], link(outcome)),
            ),
            best?.f1
              ? { value: best.confidence, text: `${best.f1.toFixed(3)} at ${best.confidence.toFixed(2)}` }
              : scoreCell(null),
          ],
        };
      }),
  );
</script>

<Card title="Classes" tall>
  <ScoreTable
    headings={[
      'Class',
      'AP',
      'AP50',
      'Precision',
      'Recall',
      'F1',
      'Hits',
      'False alarms',
      'Misses',
      'Best F1',
    ]}
    {rows}
  />
</Card>
