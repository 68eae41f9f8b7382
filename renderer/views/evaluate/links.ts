// Where Evaluate's numbers lead.
import type { IouType } from '../../../shared/metrics/detection/objects.ts';
import type { CasePick } from '../../../shared/model/evaluation.ts';
import { parseQuery } from '../../../shared/query/parse.ts';
import { allOf, formatQuery } from '../../../shared/query/syntax.ts';
import { hrefOf } from '../../state/routes.ts';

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
