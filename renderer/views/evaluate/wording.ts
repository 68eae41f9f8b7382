// What Evaluate's numbers, and the cases behind them, are called.
import type { IouType } from '../../../shared/metrics/detection/objects.ts';
import type { ErrorType, Tally } from '../../../shared/metrics/detection/verdicts.ts';
import type { CasePick } from '../../../shared/model/evaluation.ts';
import { app } from '../../state/app.svelte.ts';
import { noun } from '../../ui/names.ts';

export const overlapName = (type: IouType | undefined): string => (type === 'keypoints' ? 'OKS' : 'IoU');

export const OUTCOME_TITLES: Record<keyof Tally, string> = {
  hits: 'Hits',
  falseAlarms: 'False alarms',
  misses: 'Misses',
};

export const ERRORS: Record<ErrorType, { title: string; hint: string }> = {
  class: { title: 'Wrong class', hint: 'In the right place, with another class' },
  location: { title: 'Wrong place', hint: 'The right class, with too little overlap' },
  both: { title: 'Both wrong', hint: 'Another class, and too little overlap' },
  duplicate: { title: 'Duplicate', hint: 'A surer prediction has this object' },
  background: { title: 'Background', hint: 'Overlaps no labelled object' },
  missed: { title: 'Missed', hint: 'No prediction comes near it' },
};

export function titleOfPick(pick: CasePick): string {
  const name = (id: number): string => `“${app.label(id).name}”`;
  if (pick.by === 'image' && pick.against)
    return `${noun.Many} with ${pick.against.change === 'better' ? 'fewer' : 'more'} mistakes than the baseline`;
  if (pick.by === 'image')
    return `${noun.Many}${pick.labelId === undefined ? '' : ` with ${name(pick.labelId)}`}, the most mistakes first`;
  if (pick.by === 'error') return `${ERRORS[pick.error].title}: ${ERRORS[pick.error].hint.toLowerCase()}`;
  if (pick.by === 'outcome')
    return OUTCOME_TITLES[pick.outcome] + (pick.labelId === undefined ? '' : ` of ${name(pick.labelId)}`);
  const { truthId, predictedId } = pick;
  if (truthId === null) return `Background taken for ${name(predictedId ?? -1)}`;
  if (predictedId === null) return `${name(truthId)} overlooked`;
  return truthId === predictedId
    ? `${name(truthId)} found`
    : `${name(truthId)} taken for ${name(predictedId)}`;
}
