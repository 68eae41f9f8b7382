export interface Random {
  between(low: number, high: number): number;
  /** Within `reach` of zero, and most often near it. */
  spread(reach: number): number;
  chance(probability: number): boolean;
  pick<T>(options: readonly [T, ...T[]]): T;
}

/** A 32-bit counter, hashed, so that neighbouring seeds give unrelated streams. */
export function seeded(seed: number): Random {
  let counter = scramble(seed);
  const next = (): number => scramble(++counter) / 2 ** 32;
  return {
    between: (low, high) => low + next() * (high - low),
    spread: (reach) => (next() - next()) * reach,
    chance: (probability) => next() < probability,
    pick: (options) => options[Math.floor(next() * options.length)] ?? options[0],
  };
}

function scramble(value: number): number {
  let bits = value;
  for (let pass = 0; pass < 3; pass++) bits = Math.imul(bits ^ (bits >>> 15), 0x5d3a96c7);
  return (bits ^ (bits >>> 16)) >>> 0;
}

export const times = <T>(count: number, make: (index: number) => T): T[] =>
  Array.from({ length: Math.round(count) }, (_, index) => make(index));
