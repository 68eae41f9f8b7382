// Tens of thousands of small typed arrays cost more to allocate and collect than to fill, so they share buffers.
const SLAB_BYTES = 1 << 17;

let slab = new ArrayBuffer(0);
let used = 0;

function carve(bytes: number): [ArrayBuffer, number] {
  const padded = Math.ceil(bytes / 8) * 8;
  if (used + padded > slab.byteLength) [slab, used] = [new ArrayBuffer(Math.max(SLAB_BYTES, padded)), 0];
  used += padded;
  return [slab, used - padded];
}

export const uint8s = (count: number): Uint8Array => new Uint8Array(...carve(count), count);
export const int32s = (count: number): Int32Array => new Int32Array(...carve(4 * count), count);
export const float64s = (count: number): Float64Array => new Float64Array(...carve(8 * count), count);
