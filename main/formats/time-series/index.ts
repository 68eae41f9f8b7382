// Tables of measurements over time. Each file is one item, and has no labels of its own.
import { UserError } from '../../../shared/errors.ts';
import { layoutOf } from '../../../shared/series/layout.ts';
import { withPlainLineEnds } from '../../../shared/series/table.ts';
import { looseMedia } from '../../media/kinds.ts';
import { readHead } from '../../system/disk.ts';
import type { DatasetFiles } from '../files/dataset-files.ts';
import { decodeText } from '../files/decode-text.ts';
import type { Format, ReadContext, ReadItem } from '../format.ts';
import { bareItem } from '../media-folder.ts';

const TABLES = /\.(csv|tsv)$/i;
const [HEAD_BYTES, SAMPLED] = [1 << 16, 20];

/** Whether its first rows are clearly a time series, or else why they cannot be one. */
function judge(files: DatasetFiles, file: string): { isClear?: boolean; problem?: string } {
  try {
    const head = readHead(files.absolute(file), HEAD_BYTES);
    const text = withPlainLineEnds(decodeText(head).text);
    return layoutOf(head.length < HEAD_BYTES ? text : text.slice(0, text.lastIndexOf('\n')));
  } catch (error) {
    return { problem: error instanceof UserError ? error.message : 'it cannot be opened' };
  }
}

function* read({ files, report }: ReadContext): Generator<ReadItem> {
  for (const file of files.candidates(TABLES)) {
    const { problem } = judge(files, file);
    files.used.add(file);
    if (problem) report.warn('no-series', { file }, `This cannot be plotted: ${problem}.`);
    yield { ...bareItem(file), kind: 'text' };
  }
}

export const timeSeries: Format = {
  id: 'time-series',
  title: 'Time series',
  variants: [],
  labelFiles: TABLES,
  detect(files) {
    // Beside pictures or recordings, such a table only describes them.
    if (files.focus === undefined && looseMedia(files.paths).some((file) => !/\.txt$/i.test(file))) return 0;
    const tables = files.candidates(TABLES).slice(0, SAMPLED);
    return 2 * tables.filter((file) => judge(files, file).isClear).length >= (tables.length || 1) ? 0.15 : 0;
  },
  load: () => Promise.resolve({ read }),
};
