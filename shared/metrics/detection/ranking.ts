const DIGIT_BITS = 11;
const DIGITS = 1 << DIGIT_BITS;

/** The places of the scores, the highest first and ties in their order. A radix sort: comparing takes ten times as long. */
export function highestFirst(scores: Float64Array): Int32Array {
  // Adding zero makes -0 equal 0. The words are then flipped so that higher scores are lower numbers.
  const words = new Int32Array(scores.map((score) => score + 0).buffer);
  for (let i = 0; i < words.length; i += 2) {
    if ((words[i + 1] as number) < 0) continue;
    words[i] = ~(words[i] as number);
    (words[i + 1] as number) ^= 0x7fffffff;
  }
  let [order, spare] = [new Int32Array(scores.length).map((_, i) => i), new Int32Array(scores.length)];
  const starts = new Int32Array(DIGITS + 1);
  for (const word of [0, 1]) {
    for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
      starts.fill(0);
      for (let i = word; i < words.length; i += 2)
        (starts[(((words[i] as number) >>> shift) & (DIGITS - 1)) + 1] as number)++;
      for (let digit = 1; digit <= DIGITS; digit++) (starts[digit] as number) += starts[digit - 1] as number;
      for (let i = 0; i < order.length; i++) {
        const place = order[i] as number;
        spare[(starts[((words[2 * place + word] as number) >>> shift) & (DIGITS - 1)] as number)++] = place;
      }
      [order, spare] = [spare, order];
    }
  }
  return order;
}
