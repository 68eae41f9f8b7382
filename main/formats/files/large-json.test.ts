import fc from 'fast-check';
import { expect, test } from 'vitest';
import { tree } from '../../../tests/support/files.ts';
import { Reporter } from '../reading/reporter.ts';
import { DatasetFiles } from './dataset-files.ts';
import { linesOf } from './decode-text.ts';
import { JsonFile } from './json.ts';

/** Read four bytes at a time, so that a short text is a large file. */
async function large(text: string) {
  const files = new DatasetFiles(
    await tree({ 'a.json': text + '\n'.repeat(1030) }),
    ['a.json'],
    new Reporter(),
  );
  files.batchBytes = 4;
  expect(files.isLarge('a.json')).toBe(true);
  return files;
}

const value = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.constantFrom('\\', '"],{', 'Größe 🙂'));
const key = fc.string({ minLength: 1 });

test('a large file gives what JSON.parse gives, whole or a list at a time', () =>
  fc.assert(
    fc.asyncProperty(
      fc.oneof(fc.array(value), fc.dictionary(key, fc.oneof(value, fc.array(value)))),
      fc.nat(1),
      async (given, indent) => {
        const text = JSON.stringify(given, null, indent);
        const [json, parsed] = [new JsonFile(await large(`\ufeff${text}`), 'a.json'), JSON.parse(text)];
        expect(json.value).toEqual(parsed);
        for (const [name, own] of Array.isArray(parsed) ? [['', parsed]] : Object.entries(parsed))
          expect([json.hasList(name), [...json.entries(name)]]).toEqual([
            Array.isArray(own),
            Array.isArray(own) ? own : [],
          ]);
      },
    ),
  ));

test('its lines are those of a small one', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.constantFrom('a b', '', 'Größe 🙂', ' 1,2 ')),
      fc.constantFrom('\n', '\r\n'),
      async (lines, end) => {
        expect([...(await large(lines.join(end))).lines('a.json')]).toEqual(linesOf(lines.join(end)));
      },
    ),
  ));

test('a fault in it is named with its line', async () => {
  const faulty = await large('{"a": [\n1111111,\n2222222,\noops\n]}');
  expect(() => [...new JsonFile(faulty, 'a.json').entries('a')]).toThrow('a.json:4: This is not valid JSON');
  const cut = await large('{"a": [1, 2');
  expect(() => new JsonFile(cut, 'a.json')).toThrow('ends too early');
});
