export const MOST_MASK_PIXELS = 2 ** 28;
