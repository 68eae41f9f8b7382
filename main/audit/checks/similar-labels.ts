import { connected } from '../../../shared/connected.ts';
import type { Fix } from '../../../shared/model/audit.ts';
import { counted, editDistance, fold } from '../../../shared/text.ts';
import type { Check } from '../check.ts';
import { examplesOf, labelQuery, labelUses } from '../drafts.ts';

const wordsOf = (name: string): string[] =>
  fold(name.normalize('NFKC'))
    .split(/[\s_\u200b-\u200d-]+/)
    .filter(Boolean);

/** Without case, spacing or accents on Latin letters. A sign, and what parts two numbers, still count. */
const bare = (name: string): string =>
  fold(name.normalize('NFKC'))
    .trim()
    .replace(/(?<=\d)[\s_-]+(?=\d)|^-(?=\d)|-$/g, '~')
    .replace(/[\s_\u200b-\u200d-]+/g, '')
    .normalize('NFD')
    .replace(/(?<=[a-z])\p{M}/gu, '');

const sorted = (text: string): string => [...text].sort().join('');
const undoubled = (text: string): string => text.replace(/(.)\1/gu, '$1');

/** Whether the rarer name is a slip for the other, and no word of its own as "car" is beside "cat". */
function isSlip(rare: string, usual: string, share: number): boolean {
  const [a, b] = [bare(rare), bare(usual)];
  const length = Math.max(a.length, b.length);
  if (length < 3 || Math.abs(a.length - b.length) > 2 || a.replace(/\D/g, '') !== b.replace(/\D/g, ''))
    return false;
  if (!/^[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}\P{L}]*$/u.test(a + b)) return false;
  // "type a" and "type b" are numbered by letters.
  const [own, others] = [wordsOf(rare), wordsOf(usual)];
  const differing = [
    ...own.filter((word) => !others.includes(word)),
    ...others.filter((word) => !own.includes(word)),
  ];
  if (differing.every((word) => word.length < 3)) return false;
  if (Math.min(a.length, b.length) >= 3 && [`${a}s`, `${a}es`].includes(b)) return true;
  if (Math.min(a.length, b.length) >= 3 && [`${b}s`, `${b}es`].includes(a)) return true;
  if (editDistance(a, b) > 1) return false;
  if (sorted(a) === sorted(b) || undoubled(a) === undoubled(b)) return length >= 5 || share <= 0.25;
  const word = Math.max(...differing.map((each) => each.length));
  if (a.length !== b.length) return word >= 6 || (word >= 5 && share <= 0.25);
  return a[0] === b[0] && (word >= 8 || (word >= 6 && share <= 0.25) || (word >= 5 && share <= 0.1));
}

/** A name with each letter left out in turn. Names one slip apart share one of these, so not all pairs are tried. */
const stubsOf = (text: string): string[] => [
  text,
  text.replace(/es$/, ''),
  ...[...text].map((_, i, all) => all.toSpliced(i, 1).join('')),
];

export const similarLabels: Check = {
  id: 'similar-labels',
  group: 'Labels',
  title: 'Similar labels',
  severity: 'warning',
  why: 'One class under two names is learnt as two, and each is scored as a mistake for the other.',
  inDataset({ items, labels }) {
    const uses = labelUses(items);
    const countOf = (name: string): number => uses.get(name)?.count ?? 0;
    const names = [...labels.values()]
      .flatMap(({ name, isGap, unnamed }) => (isGap || unnamed ? [] : name))
      .sort((a, b) => countOf(b) - countOf(a));
    // Digits must agree, so leaving one out finds nothing, and would put all numbered classes in one heap.
    const stubs = names.flatMap((name) =>
      [...new Set(stubsOf(bare(name)))].map((stub) => ({ name, stub: `${stub} ${name.replace(/\D/g, '')}` })),
    );
    const links = [...Map.groupBy(stubs, ({ stub }) => stub).values()].flatMap((near) =>
      near.flatMap(({ name: usual }, i) =>
        near.slice(i + 1).flatMap(({ name: rare }) => {
          // Two single letters that differ by case are two classes of a character set.
          const isSame =
            bare(rare) === bare(usual) && (bare(rare).length > 1 || rare.trim() === usual.trim());
          return isSame || (countOf(usual) > 0 && isSlip(rare, usual, countOf(rare) / countOf(usual)))
            ? [[usual, rare] as const]
            : [];
        }),
      ),
    );
    return connected(names, (name) => name, links).map((group) => ({
      items: [...new Set(group.slice(1).flatMap((name) => uses.get(name)?.items ?? []))],
      identity: JSON.stringify(group.toSorted()),
      // A name that nothing uses does no harm yet.
      severity: countOf(group[1] ?? '') > 0 ? 'warning' : 'info',
      message: `${group.map((name) => `"${name}" (${counted(countOf(name), 'object')})`).join(' and ')} look like one label.`,
      exhibits: group.flatMap((name) => examplesOf(name, uses.get(name)?.items ?? [], 1)),
      query: labelQuery(...group),
      fixes: group.map((into): Fix => ({
        type: 'merge-labels',
        from: group.filter((name) => name !== into),
        into,
      })),
    }));
  },
};
