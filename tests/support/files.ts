import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import sharp from 'sharp';

const made: string[] = [];

export function scratch(): string {
  made.push(fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'plumbline-test-'))));
  return made.at(-1)!;
}

export function removeScratch() {
  for (const folder of made.splice(0)) fs.rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}

let pictures = 0;

/** A picture that differs from every other one made here. */
export function picture(width = 80, height = 60, format: 'jpeg' | 'png' = 'jpeg'): Promise<Buffer> {
  const n = ++pictures;
  const background = { r: 40 + ((n * 37) % 180), g: 40 + ((n * 101) % 173), b: 40 + ((n * 59) % 167) };
  return sharp({ create: { width, height, channels: 3, background } })
    .toFormat(format)
    .toBuffer();
}

export type Tree = Record<string, string | object | Promise<Buffer>>;

/** Writes files, objects as JSON, into a new folder or the given one. */
export async function tree(files: Tree, root = path.join(scratch(), 'data')): Promise<string> {
  fs.mkdirSync(root, { recursive: true });
  for (const [name, given] of Object.entries(files)) {
    const content = await given;
    const isRaw = typeof content === 'string' || Buffer.isBuffer(content);
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), isRaw ? content : JSON.stringify(content, null, 1));
  }
  return root;
}

export const readText = (...steps: string[]) => fs.readFileSync(path.join(...steps), 'utf8');
export const readJson = (...steps: string[]) => JSON.parse(readText(...steps));

export const filesIn = (root: string): string[] =>
  fs
    .readdirSync(root, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => path.relative(root, path.join(entry.parentPath, entry.name)).replaceAll(path.sep, '/'))
    .sort();

/** Every file's name and content, to show that nothing was touched. */
export const contentsOf = (root: string) =>
  filesIn(root).map((file) => [
    file,
    createHash('sha1')
      .update(fs.readFileSync(path.join(root, file)))
      .digest('hex'),
  ]);
