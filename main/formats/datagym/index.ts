import type { Format } from '../format.ts';
import { CONFIGURATION_FILE, roleOf } from './files.ts';
import { LIMITS } from './limits.ts';

const GLIMPSED = 50;

export const datagym: Format = {
  id: 'datagym',
  title: 'DataGym',
  variants: [
    {
      id: 'tasks',
      title: 'Tasks and configuration',
      layout: '`SUBSET/datagym.json`, `SUBSET/images/`, `configuration.json`',
      kinds: ['box', 'polygon', 'polyline', 'points'],
      features: ['polygon-holes', 'attributes', 'nested-attributes', 'parents', 'item-answers', 'source-ids'],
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
