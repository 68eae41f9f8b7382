// What a merge is given and what it reports, for datasets and for layers alike.
import { UserError } from '../errors.ts';
import { listSome } from '../text.ts';
import type { Agreement, AgreementCounter } from './agreement.ts';
import type { ConflictType, ConsensusSettings } from './merge-item.ts';

export interface MergeReport {
  errors: { type: ConflictType; item: string; message: string }[];
  /** Votes that were won, but not by all. */
  disagreements: MergeReport['errors'];
  agreement: Agreement;
}

export function checkSettings(
  settings: ConsensusSettings,
  labels: readonly { name: string }[],
  voters: number,
): void {
  const { groups, quorum } = settings;
  const wrong = (['iou', 'minScore', 'closeDistance'] as const).find(
    (name) => !(settings[name] >= 0 && settings[name] <= 1),
  );
  if (wrong) throw new UserError(`${wrong} is a share from 0 to 1, and not ${settings[wrong]}.`);
  if (quorum > voters)
    throw new UserError(`Only ${voters} vote, so nothing would reach a quorum of ${quorum}. Lower it.`);
  const names = labels.map(({ name }) => name);
  const unknown = groups.flat().find((label) => !names.includes(label.replace(/\?$/, '')));
  if (unknown !== undefined)
    throw new UserError(`A group names "${unknown}", which is no label. Use one of: ${listSome(names, 12)}.`);
}

export function reportOf(conflicts: MergeReport['errors'], { result }: AgreementCounter): MergeReport {
  const isError = ({ type }: { type: ConflictType }): boolean => type !== 'Disagreement';
  return {
    errors: conflicts.filter(isError),
    disagreements: conflicts.filter((each) => !isError(each)),
    agreement: result,
  };
}
