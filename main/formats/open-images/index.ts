import type { Format, Variant } from '../format.ts';
import { headingIn, IMAGE_FACTS } from './columns.ts';
import { ALL_ATTRIBUTES, LIMITS } from './limits.ts';

const GLIMPSED = 50;

const variant = (id: string, classList: string): Variant => ({
  id,
  title: id.toUpperCase(),
  layout: `\`annotations/${classList}\`, \`annotations/*.csv\`, \`images/SUBSET/\`, \`masks/SUBSET/\``,
  kinds: ['box', 'mask', 'tag'],
  features: ['scores', 'groups', 'free-tags'],
  attributes: ALL_ATTRIBUTES,
  metadata: IMAGE_FACTS,
  details: {
    parent: ({ parent }, { dataset }) => dataset.labels.some(({ name }) => name === parent),
    emptySubset: true,
  },
  limits: LIMITS,
  normalized: true,
  uniqueNames: 'dataset',
  reservedSubsets: ['oidv6-train'],
  plainLabels: true,
});

export const openImages: Format = {
  id: 'open-images',
  title: 'Open Images',
  variants: [variant('v6', 'oidv6-class-descriptions.csv'), variant('v5', 'class-descriptions.csv')],
  labelFiles: /\.csv$|hierarchy\.json$|(^|\/)images\.meta$/i,
  detect(files) {
    const tables = files.candidates(/\.csv$/i).slice(0, GLIMPSED);
    const headings = tables.flatMap((file) => headingIn(files.glimpse(file)) ?? []);
    // A list of images alone may lie beside labels in another format.
    return headings.some((each) => /labelname/i.test(each)) ? 0.9 : headings.length > 0 ? 0.35 : 0;
  },
  load: async () => ({ read: (await import('./read.ts')).read, write: (await import('./write.ts')).write }),
};
