export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** "1 box", "1,200 boxes". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${formatCount(count)} ${count === 1 ? one : many}`;
}

/** "a, b, c and 4 more". */
export function listSome(names: readonly string[], shown = 3): string {
  const rest = names.length - shown;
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
