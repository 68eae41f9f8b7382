import { DEFAULT_SUBSET } from '../../../shared/model/dataset.ts';
import { linesOf, toNumber } from '../files/decode-text.ts';
import { baseName } from '../files/paths.ts';
import type { ReadContext, ReadItem } from '../format.ts';
import { guessFiles } from './layout.ts';

/** What Ultralytics' classifier writes with `save_txt`. */
export function* readGuesses({ files, report, about }: ReadContext): Generator<ReadItem> {
  about.variant = 'classify';
  for (const labelFile of guessFiles(files)) {
    const annotations = linesOf(files.textOrSkip(labelFile) ?? '').flatMap(({ text, line }) => {
      const [, confidence, label] = /^(\S+)\s+(.+)$/.exec(text) ?? [];
      const score = toNumber(confidence);
      if (score !== undefined) return { label, score };
      report.skip(
        'bad-row',
        { file: labelFile, line },
        'A row is a confidence and a class name. Correct it.',
      );
      return [];
    });
    yield {
      name: baseName(labelFile).slice(0, -'.txt'.length),
      extension: '',
      subset: DEFAULT_SUBSET,
      labelFile,
      annotations,
    };
  }
}
