/** A key without its folders. */
export const shortName = (key: string): string => key.slice(key.lastIndexOf('/') + 1) || key;
