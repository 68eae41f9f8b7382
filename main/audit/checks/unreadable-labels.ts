import { describePlace } from '../../../shared/model/reports.ts';
import { fold } from '../../../shared/text.ts';
import { baseName, withoutExtension } from '../../formats/files/paths.ts';
import type { Check, ItemNote, Survey } from '../check.ts';

const stemOf = (path: string): string => fold(withoutExtension(baseName(path)));

/** The items that each skipped row may belong to, going by the name of its file. */
export function itemsOfSkipped({ items, skipped }: Survey): ItemNote[][] {
  const named = Map.groupBy(skipped.length > 0 ? items : [], ({ key, file }) =>
    stemOf(file?.replaceAll('\\', '/') ?? key),
  );
  return skipped.map(({ file = '' }) => {
    const namesakes = named.get(stemOf(file)) ?? [];
    return namesakes.length > 1
      ? namesakes.filter(({ subset }) => file.split('/').includes(subset))
      : namesakes;
  });
}

export const unreadableLabels: Check = {
  id: 'unreadable-labels',
  group: 'Labels',
  title: 'Unreadable labels',
  severity: 'error',
  why: 'What they say is missing from the project and from every export. Correct the file and import it again.',
  inDataset: (survey) =>
    itemsOfSkipped(survey).flatMap((items, index) => {
      const notice = survey.skipped[index];
      const message = notice && `${describePlace(notice)}: ${notice.message}`;
      return message ? { items, identity: message, message } : [];
    }),
};
