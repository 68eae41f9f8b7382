import type { Notices } from '../../shared/model/reports.ts';
import { counted, formatCount } from '../../shared/text.ts';

/** "2 skipped, 1 warning", or nothing for a clean import. */
export const noticeSummary = ({ skipped, warnings }: Notices): string =>
  [skipped > 0 && `${formatCount(skipped)} skipped`, warnings > 0 && counted(warnings, 'warning')]
    .filter(Boolean)
    .join(', ');
