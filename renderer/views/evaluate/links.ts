// Where Evaluate's numbers lead, and what they are called there.
import type { IouType } from '../../../shared/metrics/detection/objects.ts';
import type { ErrorType, Tally } from '../../../shared/metrics/detection/verdicts.ts';
import type { CasePick } from '../../../shared/model/evaluation.ts';
import { parseQuery } from '../../../shared/query/parse.ts';
import { allOf, formatQuery } from '../../../shared/query/syntax.ts';
import { app } from '../../state/app.svelte.ts';
import { hrefOf } from '../../state/routes.ts';
import { noun } from '../../ui/names.ts';

/** The run, the images and the kind of overlap that a page is about. */
export interface Asked {
  runId: number;
  query?: string;
  type?: IouType;
}

export const casesHref = (pick: CasePick, ...queries: (string | undefined)[]): string =>
  hrefOf({
    view: 'evaluate',
    page: 'cases',
    pick,
    query: formatQuery(allOf(...queries.map((each) => parseQuery(each)))),
  });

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

export const signed = (change: number, digits = 4): string =>
  `${Math.abs(change) < 0.5 * 10 ** -digits ? '' : change > 0 ? '+' : '−'}${Math.abs(change).toFixed(digits)}`;
