export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** "1 box", "1,200 boxes". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${formatCount(count)} ${count === 1 ? one : many}`;
}

/** To two digits: "0.42%", "7.5%", "93%". */
export const percent = (share: number): string => `${Number((100 * share).toPrecision(2))}%`;

/** "a, b, c and 4 more". */
export function listSome(names: readonly string[], shown = 3, total = names.length): string {
  const rest = total - shown;
  return names.slice(0, shown).join(', ') + (rest > 0 ? ` and ${formatCount(rest)} more` : '');
}

/** The form in which keys and file names are compared: case and Unicode composition do not count. */
export function fold(text: string): string {
  return text.normalize('NFC').toLowerCase();
}

const isDigit = (code: number): boolean => code >= 48 && code <= 57;

function digitsEnd(text: string, from: number): number {
  let end = from;
  while (isDigit(text.charCodeAt(end))) end++;
  return end;
}

/** Orders "frame2" before "frame10", the same way in every locale. */
export function compareNatural(a: string, b: string): number {
  const [x, y] = [a.toLowerCase(), b.toLowerCase()];
  let i = 0;
  let j = 0;
  while (i < x.length && j < y.length) {
    if (isDigit(x.charCodeAt(i)) && isDigit(y.charCodeAt(j))) {
      const [endX, endY] = [digitsEnd(x, i), digitsEnd(y, j)];
      const difference = Number(x.slice(i, endX)) - Number(y.slice(j, endY));
      if (difference) return difference;
      [i, j] = [endX, endY];
    } else {
      const difference = x.charCodeAt(i++) - y.charCodeAt(j++);
      if (difference) return difference;
    }
  }
  return x.length - i - (y.length - j) || (a < b ? -1 : a > b ? 1 : 0);
}

/** The first of `wanted`, `wanted~2`, `wanted~3`… that is free. */
export function firstFree(wanted: string, isTaken: (name: string) => boolean, joiner = '~'): string {
  let name = wanted;
  for (let n = 2; isTaken(name); n++) name = `${wanted}${joiner}${n}`;
  return name;
}

/** How many letters must be added, dropped, changed or swapped with a neighbour to turn one into the other. */
export function editDistance(a: string, b: string): number {
  const [x, y] = [[...a], [...b]];
  let [older, above] = [[] as number[], Array.from({ length: y.length + 1 }, (_, j) => j)];
  x.forEach((letter, i) => {
    const row = [i + 1];
    y.forEach((other, j) => {
      const swapped = letter === y[j - 1] && x[i - 1] === other ? (older[j - 1] ?? 0) + 1 : Infinity;
      const changed = (above[j] ?? 0) + Number(letter !== other);
      row.push(Math.min(changed, swapped, (above[j + 1] ?? 0) + 1, (row[j] ?? 0) + 1));
    });
    [older, above] = [above, row];
  });
  return above[y.length] ?? 0;
}

/** The name that a mistyped one most likely means, if any is near. */
export function closest(typed: string, names: Iterable<string>): string | undefined {
  let [best, least] = [undefined as string | undefined, Math.min(3, Math.floor(typed.length / 3) + 1)];
  for (const name of names) {
    const distance =
      Math.abs(name.length - typed.length) < 3 ? editDistance(fold(typed), fold(name)) : Infinity;
    if (distance < least) [best, least] = [name, distance];
  }
  return best;
}

/** To four decimals. COCO's -1, and null, say that there was nothing to score. */
export const formatScore = (score: number | null | undefined, digits = 4): string =>
  score == null || score === -1 ? '–' : score.toFixed(digits);
