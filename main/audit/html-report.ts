// One HTML file with its pictures inside. It has no script, and loads nothing.
import type { CheckResult, Exhibit, Finding } from '../../shared/model/audit.ts';
import { cropAround } from '../../shared/model/pictures.ts';
import { boundsOfAll, outlineOf } from '../../shared/shapes/index.ts';
import { pathData } from '../../shared/shapes/svg.ts';
import { counted, formatCount, listSome } from '../../shared/text.ts';
import type { Task } from '../jobs/task.ts';
import { decode } from '../media/decoder/client.ts';
import type { AuditItem } from './check.ts';
import { frameOf, shapesOf } from './drafts.ts';

/** Of each check. The file has to stay small enough to send. */
const [MOST_PICTURED, MOST_LISTED] = [24, 1000];
const PICTURE_SIDE = 360;

const STYLE = `
:root { color-scheme: light dark; font: 14px/1.5 system-ui, sans-serif; --soft: light-dark(#5b5e68, #a2a5af); --line: light-dark(#e2e3e7, #33353c) }
body { max-width: 1080px; margin: 0 auto; padding: 32px 24px; overflow-wrap: anywhere }
h1, h2, p, figure { margin: 0 } h2 { margin-top: 40px; font-size: 17px } a { color: inherit }
.soft, figcaption { color: var(--soft) } figcaption { font-size: 12px }
table { margin-top: 20px; border-collapse: collapse } td { padding: 4px 24px 4px 0; border-top: 1px solid var(--line); overflow-wrap: normal }
td:last-child { text-align: right; font-variant-numeric: tabular-nums }
.error { color: light-dark(#b3261e, #ff8a80) } .warning { color: light-dark(#875a00, #edba5e) } .info { color: var(--soft) }
.cards { display: flex; flex-wrap: wrap; gap: 12px; margin: 12px 0 }
article { width: min-content; min-width: 220px; padding: 12px; border: 1px solid var(--line); border-radius: 10px; break-inside: avoid }
article div { display: grid; grid-template-columns: repeat(3, max-content); margin: 0 -8px 4px 0 } figure { width: 220px; margin: 0 8px 4px 0 }
svg { display: block; width: 220px; height: 180px; border-radius: 6px; background: #8883 }
path { fill: none; stroke: #fff; stroke-opacity: .5; stroke-linejoin: round; stroke-linecap: round; vector-effect: non-scaling-stroke }
path.own { stroke: #ff2d55; stroke-opacity: 1; stroke-width: 2 }
path.model { stroke: #ffd60a; stroke-opacity: 1; stroke-width: 2; stroke-dasharray: 6 4 }`;

const text = (value: string): string => value.replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);

async function figure(item: AuditItem, { objectIds = [], proposal }: Exhibit): Promise<string> {
  const size = frameOf(item) ?? { width: 1, height: 1 };
  const [objects, whole] = [shapesOf(item), { x: 0, y: 0, w: size.width, h: size.height }];
  const own = objects.filter(({ id }) => objectIds.includes(id));
  const focus = item.size && boundsOfAll([...own, proposal ?? {}]);
  const { view, area } = focus ? cropAround(focus, size, 0.4) : { view: whole, area: whole };
  const rendering =
    item.file &&
    item.size &&
    decode('crop', { file: item.file, area, longestSide: PICTURE_SIDE, as: 'jpeg' });
  const jpeg =
    rendering &&
    (await rendering.then(
      ({ bytes }) => Buffer.from(bytes).toString('base64'),
      () => '',
    ));
  const place = `x="${area.x}" y="${area.y}" width="${area.w}" height="${area.h}"`;
  const image = jpeg
    ? `<image ${place} preserveAspectRatio="none" href="data:image/jpeg;base64,${jpeg}"/>`
    : '';
  const paths = [...objects.slice(0, 200), ...own].map(
    (object, index, all) =>
      `<path class="${index >= all.length - own.length ? 'own' : ''}" d="${pathData(outlineOf(object.shape), view.w / 100)}"/>`,
  );
  if (proposal?.shape)
    paths.push(`<path class="model" d="${pathData(outlineOf(proposal.shape), view.w / 100)}"/>`);
  const svg = `<svg role="img" viewBox="${view.x} ${view.y} ${view.w} ${view.h}"><title>${text(item.key)}</title>${image}${paths.join('')}</svg>`;
  return `<figure>${svg}<figcaption>${text(item.key)} · ${text(item.subset)}</figcaption></figure>`;
}

async function section(
  check: CheckResult,
  findings: Finding[],
  items: Map<number, AuditItem>,
  task: Task,
): Promise<string> {
  const cards: string[] = [];
  for (const { exhibits, message } of findings.slice(0, MOST_PICTURED)) {
    const figures = await Promise.all(
      exhibits.flatMap((exhibit) =>
        [items.get(exhibit.itemId) ?? []].flat().map((item) => figure(item, exhibit)),
      ),
    );
    cards.push(`<article><div>${figures.join('')}</div><p>${text(message)}</p></article>`);
    if (task.advance()) await task.breathe();
  }
  const rest = findings
    .slice(MOST_PICTURED, MOST_LISTED)
    .map(({ items: keys, message }) => `<li>${text(listSome(keys))}: ${text(message)}</li>`);
  const unlisted = findings.length - MOST_LISTED;
  return `<h2 id="${text(check.id)}">${text(check.title)} <span class="${check.severity}">· ${formatCount(check.count)}</span></h2>
<p class="soft">${text(check.why)}</p>
<div class="cards">${cards.join('\n')}</div>
${rest.length > 0 ? `<details><summary>${formatCount(findings.length - MOST_PICTURED)} more</summary><ul>${rest.join('\n')}</ul></details>` : ''}
${unlisted > 0 ? `<p class="soft">${formatCount(unlisted)} of those are not listed. <code>plumbline audit --json</code> lists them all.</p>` : ''}`;
}

export interface ReportInput {
  name: string;
  checks: CheckResult[];
  /** The open ones. */
  findings: Finding[];
  items: Iterable<AuditItem>;
}

export async function htmlReport(
  { name, checks, findings, items }: ReportInput,
  task: Task,
): Promise<string> {
  const byCheck = Map.groupBy(findings, ({ check }) => check);
  const pictured = [...byCheck.values()].flatMap((each) => each.slice(0, MOST_PICTURED));
  const wanted = new Set(pictured.flatMap(({ exhibits }) => exhibits.map(({ itemId }) => itemId)));
  const kept = new Map<number, AuditItem>();
  let itemCount = 0;
  for (const item of items) if (++itemCount && wanted.has(item.id)) kept.set(item.id, item);

  const failed = checks.filter(({ count }) => count > 0);
  const sections: string[] = [];
  task.begin('Writing the report', pictured.length);
  for (const check of failed) sections.push(await section(check, byCheck.get(check.id) ?? [], kept, task));
  const rows = failed.map(
    ({ id, title, severity, count }) =>
      `<tr><td class="${severity}">${severity}<td><a href="#${text(id)}">${text(title)}</a><td>${formatCount(count)}`,
  );
  const dismissed = checks.reduce((sum, check) => sum + check.dismissed, 0);
  const passed = checks.filter(({ count }) => count === 0).map(({ id }) => id);
  return `<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>Audit of ${text(name)}</title><style>${STYLE}</style>
<h1>Audit of ${text(name)}</h1>
<p class="soft">${counted(findings.length, 'finding')} in ${counted(itemCount, 'item')}${dismissed > 0 ? `, and ${formatCount(dismissed)} dismissed` : ''}. Made by Plumbline on ${new Date().toISOString().slice(0, 10)}.</p>
<table>${rows.join('\n')}</table>
${sections.join('\n')}
${passed.length > 0 ? `<h2>Nothing found</h2><p class="soft">${text(passed.join(', '))}</p>` : ''}
</html>
`;
}
