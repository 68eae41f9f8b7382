// What a text item holds, from its file or else its metadata.
import { UserError } from '../../../shared/errors.ts';
import type { ItemDetail } from '../../../shared/model/records.ts';
import { settingsIn } from '../../../shared/series/layout.ts';
import type { SeriesSettings } from '../../../shared/series/layout.ts';
import { readingSeries } from '../../../shared/series/series.ts';
import type { Series } from '../../../shared/series/series.ts';
import type { TextDetails } from '../../../shared/text-spans/details.ts';
import { fetchMedia } from '../fetching.ts';
import { htmlPage } from './prose/html-page.ts';
import { plainPage } from './prose/page.ts';
import type { Page } from './prose/page.ts';

export type Source = { notes: string[] } & ({ page: Page } | { series: Series });

async function detailsOf(item: ItemDetail, signal: AbortSignal): Promise<TextDetails> {
  const { text, html } = item.mediaRef === undefined ? (item.metadata ?? {}) : {};
  if (typeof html === 'string') return { form: 'html', text: html };
  if (typeof text === 'string') return { form: 'plain', text };
  return (await fetchMedia('details', item, signal)).json() as Promise<TextDetails>;
}

async function seriesIn(
  text: string,
  settings: SeriesSettings | undefined,
  signal: AbortSignal,
  onprogress: (share: number) => void,
): Promise<Series> {
  const reading = readingSeries(text, settings);
  for (;;) {
    signal.throwIfAborted();
    const step = reading.next();
    if (step.done) return step.value;
    onprogress(step.value);
    await new Promise((resume) => setTimeout(resume));
  }
}

export async function loadSource(
  item: ItemDetail,
  signal: AbortSignal,
  onprogress: (share: number) => void,
): Promise<Source> {
  const { form, guessed, ...details } = await detailsOf(item, signal);
  const text = details.text ?? (await (await fetchMedia('file', item, signal)).text());
  const notes = guessed
    ? [
        `This file is not valid UTF-8, and was read as ${guessed}. If letters look wrong, save it as UTF-8 before you label it.`,
      ]
    : [];
  const settings = settingsIn(item.metadata);
  if (form !== 'series' && !settings)
    return { notes, page: form === 'html' ? htmlPage(text) : plainPage(text) };
  const series = await seriesIn(text, settings, signal, onprogress).catch((error: unknown) => {
    throw error instanceof UserError
      ? new UserError(`${item.key} cannot be plotted: ${error.message}. Its annotations are kept.`)
      : error;
  });
  return { notes: [...notes, ...series.notes], series };
}
