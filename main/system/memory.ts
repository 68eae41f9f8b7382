import v8 from 'node:v8';

/** Left alone, V8 lets garbage grow to several times what is in use. That is fast, and fine until the data is large. */
export function collectEagerly(): void {
  v8.setFlagsFromString('--heap-growing-percent=25');
}
