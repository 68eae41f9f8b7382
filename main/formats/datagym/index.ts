import { asked } from '../../../shared/model/questions.ts';
import type { Format } from '../format.ts';
import { isOneOf, isWithoutNumbersOrDefaults } from '../writing/details.ts';
import type { Details } from '../writing/details.ts';
import { KINDS } from './entries.ts';
import { CONFIGURATION_FILE, roleOf } from './files.ts';
import { LIMITS } from './limits.ts';

const GLIMPSED = 50;

const DETAILS: Details = {
  itemId: ({ subset, sourceId }, survey) => survey.isFirst(subset, sourceId),
  color: true,
  // A class lies within another only as its shapes do.
  parent: (label, survey) =>
    survey.ownersOf(label).length > 0 && survey.ownersOf(label).every((owner) => owner === label.parent),
  allowedKinds: (label, survey) =>
    isOneOf(
      [...KINDS.values()].map((kind) => [kind]),
      label,
      survey,
    ),
  // What hangs on one option there hangs on all.
  question: (question) =>
    isWithoutNumbersOrDefaults(question) &&
    [...asked([question.definition])].every(
      ({ question: { options } }) =>
        new Set(options.map(({ questions }) => questions.map(({ name }) => name).join())).size <= 1,
    ),
  emptySubset: true,
};

export const datagym: Format = {
  id: 'datagym',
  title: 'DataGym',
  variants: [
    {
      id: 'tasks',
      title: 'Tasks and configuration',
      layout: '`SUBSET/datagym.json`, `SUBSET/images/`, `configuration.json`',
      kinds: ['box', 'polygon', 'polyline', 'points'],
      features: ['polygon-holes', 'attributes', 'nested-attributes', 'parents', 'item-answers'],
      details: DETAILS,
      limits: LIMITS,
      uniqueNames: 'file',
      reservedSubsets: [CONFIGURATION_FILE],
    },
  ],
  labelFiles: /\.json$/i,
  detect(files) {
    const roles = files
      .candidates(/\.json$/i)
      .slice(0, GLIMPSED)
      .map((file) => roleOf(files, file));
    return roles.includes('tasks') ? 0.9 : roles.some(Boolean) ? 0.3 : 0;
  },
  load: async () => ({ read: (await import('./read.ts')).read, write: (await import('./write.ts')).write }),
};
