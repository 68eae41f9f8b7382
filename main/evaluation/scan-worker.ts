import fs from 'node:fs';
import { parentPort, workerData } from 'node:worker_threads';
import { scanResults } from '../formats/coco/scan-results.ts';

const { file, keepsBytes } = workerData as { file: string; keepsBytes: boolean };
const bytes = fs.readFileSync(file);
const columns = scanResults(bytes);
const scanned = columns && {
  columns,
  bytes: keepsBytes ? new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length) : new Uint8Array(),
};
// A small file's bytes lie in a pool that cannot be given away.
const owned = [
  ...(Object.values(columns ?? {}) as unknown[]),
  bytes.length === bytes.buffer.byteLength && scanned?.bytes,
];
parentPort?.postMessage(
  scanned,
  owned.flatMap((each) => (ArrayBuffer.isView(each) ? (each.buffer as ArrayBuffer) : [])),
);
