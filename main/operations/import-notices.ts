// What an import has to tell of how its items met the project's.
import type { Notice, Notices } from '../../shared/model/reports.ts';
import { counted, listSome } from '../../shared/text.ts';
import { Reporter } from '../formats/reading/reporter.ts';
import type { Outcome } from '../project/importing/merge-dataset.ts';

/** The outcomes that are worth a word, in the order in which they are told. */
const TROUBLES = {
  unmatched: ['skipped', (images) => `Nothing in the project matches ${images}. Import those images first.`],
  'no-size': [
    'skipped',
    (images) => `The size of ${images} is unknown, so the shapes cannot be placed. Add the images.`,
  ],
  'kept-edits': ['warning', (images) => `Your edits were kept on ${images}, where the label files differ.`],
  removed: ['warning', (images) => `You removed ${images} from the project, so they stay out.`],
} satisfies Partial<Record<Outcome, [Notice['level'], (images: string) => string]>>;

/** The keys of the items with each of those outcomes. */
export type Troubled = Record<keyof typeof TROUBLES, string[]>;

const someImages = (keys: string[]): string => `${counted(keys.length, 'image')} (${listSome(keys)})`;

export const troubleNotices = (troubled: Troubled): Notice[] =>
  Object.entries(TROUBLES).flatMap(([outcome, [level, say]]) => {
    const keys = troubled[outcome as keyof Troubled];
    return keys.length > 0 ? { level, message: say(someImages(keys)) } : [];
  });

export const REMARKS = {
  replacedRun: (layer: string, cleared: number): string =>
    `This replaces the run "${layer}", whose predictions on ${counted(cleared, 'other image')} were removed.`,
  scoredTruth:
    'Every annotation here has a confidence, and they are now part of the truth. If they are a model’s, undo this and import them as predictions.',
  addedToLayer: (layer: string): string =>
    `These were added to what "${layer}" had. If they are a newer version of it, undo this and import them in its place (--mode replace).`,
  onlyPart: (where: string): string =>
    `Only the part that was imported was read (${where}). To take in the rest, import it without --where or --slice.`,
  namesakes: (keys: string[]): string =>
    `${someImages(keys)} came in as new, beside others of the same name with another subset or content. If they are the same pictures, undo this and match by name (--match name).`,
};

/** The import's own notices, with as many of the refused metrics as a reader would list, and then the reader's. */
export function joinNotices(own: Notice[], refusals: string[], read: Notices): Notices {
  const reporter = new Reporter();
  for (const refusal of refusals) reporter.warn('metric', {}, refusal);
  const { listed, warnings } = reporter.notices;
  const skipped = own.filter(({ level }) => level === 'skipped').length;
  return {
    listed: [...own, ...listed, ...read.listed],
    skipped: read.skipped + skipped,
    warnings: read.warnings + warnings + own.length - skipped,
  };
}
