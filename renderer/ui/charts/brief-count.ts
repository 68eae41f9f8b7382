import { formatCount } from '../../../shared/text.ts';

const compact = new Intl.NumberFormat('en', { notation: 'compact' });

/** In at most five characters, for a bar or a cell: "9,999", "12K", "1.2M". */
export const briefCount = (count: number): string =>
  count < 10_000 ? formatCount(count) : compact.format(count);
