// HTML is parsed where nothing runs or loads, and a copy is built of harmless elements and their text alone.
// Paths and offsets are counted in the original, so what the copy leaves out cannot shift them.
import { raise } from '../../../../shared/numbers.ts';
import { Offsets } from '../../../../shared/text-spans/offsets.ts';
import { firstWhere } from '../../../../shared/search.ts';
import type { Page, Piece } from './page.ts';

const names = (list: string): Set<string> => new Set(list.split(' '));
const BLOCKS = names(
  'p div h1 h2 h3 h4 h5 h6 ul ol li dl dt dd blockquote pre hr br table caption thead tbody tfoot tr td th',
);
const INLINE = names('b strong i em u s del ins sub sup small code kbd samp var cite abbr bdi bdo ruby rt');
const AS_DIV = names(
  'article section header footer main nav aside figure figcaption address form fieldset legend details summary center option textarea',
);
const UNSEEN = names(
  'script style noscript noframes noembed template title iframe object svg audio video canvas datalist',
);
const HARMLESS = ['dir', 'lang', 'colspan', 'rowspan', 'start'];

/** A noncharacter, which no real text has. */
const MARK = '\ufdd0';

/** Even an inert document reports its styles, handlers and base to the content policy, so they go in disguise. */
const disguised = (html: string): string =>
  html
    .replace(/(<\/?)(style)(?=[\s/>])/gi, `$1noframes ${MARK}$2`)
    .replace(/<(base)(?=[\s/>])/gi, `<meta ${MARK}$1`)
    .replace(/(style|\bon[a-z]{1,40})(?=\s*=)/gi, `$&${MARK}`);
const undisguised = (text: string): string => text.replace(/(noframes |meta )?\ufdd0/g, '');

function copyOf(element: Element, name: string): HTMLElement {
  const copy = document.createElement(
    BLOCKS.has(name) || INLINE.has(name) ? name : AS_DIV.has(name) ? 'div' : 'span',
  );
  for (const each of HARMLESS)
    if (element.hasAttribute(each)) copy.setAttribute(each, element.getAttribute(each) ?? '');
  if (/^(p|h\d|ul|ol)$/.test(name) && !element.closest('[dir]')) copy.dir = 'auto';
  if (name === 'a') copy.className = 'anchor';
  if (name === 'img') copy.dataset.picture = element.getAttribute('alt')?.slice(0, 80) || 'Image';
  return copy;
}

/** One of the original's text nodes that is shown. */
interface Run {
  path: string;
  /** In the page's text. */
  start: number;
  end: number;
  /** As Label Studio counts: the code points of all text nodes before it, and one for each `br`. */
  point: number;
}

const normalPath = (path: string): string =>
  path
    .toLowerCase()
    .split('/')
    .filter((step) => step !== '' && step !== '.')
    .map((step) => (step.endsWith(']') ? `/${step}` : `/${step}[1]`))
    .join('');

export function htmlPage(html: string): Page {
  const { body } = new DOMParser().parseFromString(disguised(html), 'text/html');
  const root = document.createElement('div');
  root.className = 'html';
  root.dir = body.closest('[dir]')?.getAttribute('dir') ?? 'auto';
  const [pieces, runs, pointAt] = [[] as Piece[], [] as Run[], new Map([['', 0]])];
  let [text, point] = ['', 0];

  function visit(parent: Node, above: string, into: HTMLElement | undefined, box?: Element): void {
    const counts = new Map<string, number>();
    for (const node of parent.childNodes) {
      const isStyle = node instanceof Element && node.hasAttribute(`${MARK}style`);
      const name = node instanceof Text ? 'text()' : isStyle ? 'style' : node.nodeName.toLowerCase();
      raise(counts, name);
      const path = `${above}/${name}[${counts.get(name)}]`;
      pointAt.set(path, point);
      if (node instanceof Text) {
        const [data, start] = [undisguised(node.data), text.length];
        if (into) {
          pieces.push({ node: into.appendChild(new Text(data)), start, box });
          runs.push({ path, start, end: start + data.length, point });
          text += data;
        }
        point += new Offsets(data).length;
      } else if (node instanceof Element) {
        const copy = UNSEEN.has(name) ? undefined : into?.appendChild(copyOf(node, name));
        // Words do not run on from one block into the next.
        const gap = copy && BLOCKS.has(copy.localName) ? '\n' : '';
        text += gap;
        if (name === 'br') point++;
        visit(node, path, copy, box ?? (name === 'tr' ? copy : undefined));
        text += gap;
      }
    }
  }
  visit(body, '', root);

  const offsets = new Offsets(text);
  const pointsIn = ({ start }: Run, unit: number): number => offsets.toPoints(unit) - offsets.toPoints(start);
  const unitIn = (run: Run, at: number): number =>
    Math.min(run.end, offsets.toUnits(offsets.toPoints(run.start) + Math.max(0, at - run.point)));
  const indexWhere = (passes: (run: Run) => boolean): number =>
    firstWhere(runs.length, (i) => passes(runs[i] as Run));
  return {
    root,
    text,
    pieces,
    extentOf(span) {
      if (span.unit !== 'characters') return undefined;
      const [from = NaN, to = NaN] = (span.paths ?? ['', '']).map((path) => pointAt.get(normalPath(path)));
      const [a, b] = [from + span.start, to + span.end];
      const first = runs[indexWhere((run) => run.point + pointsIn(run, run.end) > a)];
      const last = runs[indexWhere((run) => run.point >= b) - 1];
      if (!first || !last || !(b <= point)) return undefined;
      const [start, end] = [unitIn(first, a), unitIn(last, b)];
      return start < end ? { start, end } : undefined;
    },
    spanOf({ start, end }) {
      const first = runs[indexWhere((run) => run.end > start)] as Run;
      const last = runs[indexWhere((run) => run.start >= end) - 1] as Run;
      return {
        unit: 'characters',
        start: pointsIn(first, Math.max(start, first.start)),
        end: pointsIn(last, Math.min(end, last.end)),
        paths: [first.path, last.path],
      };
    },
    wordsOf: ({ start, end }) => text.slice(start, end).replace(/[ \t\n\r\f]+/g, ' '),
  };
}
