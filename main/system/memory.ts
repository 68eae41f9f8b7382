import v8 from 'node:v8';

/** Left alone, V8 lets garbage grow to several times what is in use. That is fast, and fine until the data is large. */
export function collectEagerly(): void {
  v8.setFlagsFromString('--heap-growing-percent=25');
  // The young generation's limit is fixed at start-up, but it can be kept from growing any further.
  v8.setFlagsFromString('--semi-space-growth-factor=1');
}
