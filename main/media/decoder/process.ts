// The only program that loads sharp. A file that crashes it takes nothing else down.
import { createRequire } from 'node:module';
import { messageOf } from '../../../shared/errors.ts';
import type { DecoderReply, DecoderRequest } from './protocol.ts';

function hasNativeSharp(): boolean {
  return ['linux', 'linuxmusl'].some((system) => {
    try {
      return Boolean(
        createRequire(import.meta.url).resolve(`@img/sharp-${system}-${process.arch}/sharp.node`),
      );
    } catch {
      return false;
    }
  });
}

async function loadOperations(): Promise<typeof import('./operations.ts').operations> {
  // Electron's glib collides with the one inside native sharp. The Linux package holds only the wasm build.
  if (process.versions.electron && process.platform === 'linux' && hasNativeSharp()) {
    throw new Error('images cannot be decoded inside Electron here; start Plumbline with "npm start"');
  }
  return (await import('./operations.ts')).operations;
}

let loading: ReturnType<typeof loadOperations> | undefined;

async function answer({ id, name, input }: DecoderRequest): Promise<DecoderReply> {
  try {
    const operations = await (loading ??= loadOperations());
    return { id, output: await operations[name](input as never) };
  } catch (error) {
    return { id, error: messageOf(error).split('\n')[0] ?? '' };
  }
}

process.on('message', (request: DecoderRequest) => {
  void answer(request).then((reply) => process.connected && process.send?.(reply));
});
process.on('disconnect', () => process.exit());
// Ctrl+C reaches the whole process group, and the parent decides what it means.
process.on('SIGINT', () => {});
