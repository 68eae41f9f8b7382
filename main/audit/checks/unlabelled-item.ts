import { isFinished } from '../../../shared/model/workflow.ts';
import { formatQuery, test } from '../../../shared/query/syntax.ts';
import { counted } from '../../../shared/text.ts';
import type { Check, Draft } from '../check.ts';
import { removal } from '../drafts.ts';
import { itemsOfSkipped } from './unreadable-labels.ts';

export const unlabelledItem: Check = {
  id: 'unlabelled-item',
  group: 'Labels',
  title: 'Unlabelled item',
  severity: 'info',
  why: 'Training takes it for background. If it has objects, the model learns to miss them. Mark it as done if it has none.',
  inDataset(survey) {
    const unread = new Set(itemsOfSkipped(survey).flat());
    return [
      ...Map.groupBy(
        survey.items.filter((item) => !unread.has(item)),
        ({ subset }) => subset,
      ),
    ].flatMap(([subset, members]): Draft[] => {
      const bare = members.filter(
        ({ objects, status = 'todo' }) => objects.length === 0 && !isFinished(status),
      );
      if (bare.length < members.length || bare.length === 1)
        return bare.map((item) => ({
          items: [item],
          message: 'It has no annotations.',
          fixes: [removal(item)],
        }));
      // A test set often comes without labels, and is one fact.
      const message = `None of the ${counted(bare.length, 'item')} in ${subset} has annotations.`;
      return [
        { items: bare, identity: subset, message, query: formatQuery(test({ name: 'subset' }, '=', subset)) },
      ];
    });
  },
};
