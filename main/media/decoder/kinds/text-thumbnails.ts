// Thumbnails as SVG: a sheet with the start of a text, or a plot.
import { paletteColor } from '../../../../shared/model/palette.ts';
import { traceOf, wholePeriod } from '../../../../shared/series/plot.ts';
import type { Series } from '../../../../shared/series/series.ts';

const [WIDTH, HEIGHT, MARGIN] = [480, 360, 26];
const [LINES, COLUMNS, MOST_LANES] = [8, 29, 4];
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: ' ' };
const RIGHT_TO_LEFT = /^\P{L}*[\p{Script=Arabic}\p{Script=Hebrew}]/u;

const sheet = (content: string): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" width="${WIDTH}" height="${HEIGHT}">` +
  `<rect width="100%" height="100%" fill="#fafafa"/>${content}</svg>`;

/** Good enough for a glance. Nothing is counted in it. */
export const wordsOfHtml = (html: string): string =>
  html
    .replace(/<(script|style|title|svg)\b[^]*?(<\/\1>|$)|<!--[^]*?(-->|$)/gi, '')
    .replace(/\s+/g, ' ')
    .replace(/<(\/(p|div|h\d|li|tr)|br)\b[^<>]*>/gi, '\n')
    .replace(/<\/t[dh]>/gi, ' ')
    .replace(/<[^<>]*>/g, '')
    .replace(/&(#x?)?(\w+);/g, (whole, sign: string | undefined, name: string) =>
      sign
        ? String.fromCodePoint(Math.min(0x10ffff, parseInt(name, sign === '#' ? 10 : 16) || 32))
        : (ENTITIES[name] ?? whole),
    );

/** In the widths of a Latin letter. */
const widthOf = (word: string): number =>
  [...word].reduce((sum, letter) => sum + (/\p{M}/u.test(letter) ? 0 : letter >= '\u2e80' ? 2 : 1), 0);

export function textSheet(text: string): string {
  const lines = text
    .trimStart()
    .slice(0, 1000)
    .split(/\s*[\n\r]\s*/)
    .flatMap((paragraph) => {
      const wrapped = [''];
      for (const word of paragraph.match(/[\u2e80-\u{10ffff}]\s?|[^\s\u2e80-\u{10ffff}]{1,28}\s?/gu) ?? [])
        wrapped.push(
          widthOf((wrapped.at(-1) ?? '') + word.trimEnd()) > COLUMNS ? word : wrapped.pop() + word,
        );
      return wrapped.map((line) => ({ line, isMirrored: RIGHT_TO_LEFT.test(paragraph) }));
    });
  const rows = lines.slice(0, LINES).map(({ line, isMirrored }, index) => {
    const safe = line
      .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ')
      .replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);
    const place = isMirrored ? `x="${WIDTH - MARGIN}" direction="rtl"` : `x="${MARGIN}"`;
    return `<text ${place} y="${MARGIN + 26 + 39 * index}">${safe}</text>`;
  });
  return sheet(
    `<g font-family="Inter, Helvetica, Arial, sans-serif" font-size="28" fill="#1b1c20">${rows.join('')}</g>`,
  );
}

export function plotSheet({ times, channels }: Series): string {
  const shown = channels.slice(0, MOST_LANES);
  const pitch = (HEIGHT - MARGIN) / shown.length;
  const lanes = shown.map(({ values }, index) => {
    const { path } = traceOf(times, values, wholePeriod(times), WIDTH - 2 * MARGIN, pitch - MARGIN);
    const color = paletteColor([6, 5, 2, 9][index] ?? 0);
    return `<path transform="translate(${MARGIN} ${MARGIN + index * pitch})" d="${path}" fill="${color}" stroke="${color}"/>`;
  });
  return sheet(`<g stroke-width="2.5" stroke-linejoin="round">${lanes.join('')}</g>`);
}
