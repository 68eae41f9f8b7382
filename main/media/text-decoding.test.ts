import { expect, test } from 'vitest';
import { decodeProse } from './text-decoding.ts';

/** There is no encoder but UTF-8's, so each letter's bytes are found by decoding. */
function encoded(text: string, encoding: string) {
  const [table, decoder] = [new Map<string, number[]>(), new TextDecoder(encoding)];
  for (let a = 0; a < 256; a++) table.set(decoder.decode(Uint8Array.of(a)), [a]);
  for (let a = 0x81; a < 0xff; a++)
    for (let b = 0x40; b < 0xff; b++) table.set(decoder.decode(Uint8Array.of(a, b)), [a, b]);
  return Buffer.from([...text].flatMap((letter) => table.get(letter)!));
}

test.each([
  ['windows-1252', 'Où est le café de Zoë, déjà fermé à Noël ?'],
  ['windows-1251', 'Сегодня в столице открылась новая станция метро'],
  ['shift_jis', '今日は東京でとても大きなイベントがありました'],
  ['gb18030', '今天我在北京的大学里见到了一位老朋友'],
  ['euc-kr', '오늘은 서울에서 친구를 만나고 집에 간다'],
])('%s is recognised, and named as a guess', (guessed, text) => {
  expect(decodeProse(encoded(text, guessed), false)).toEqual({ text, guessed });
});

test('a page may declare its encoding, and binary data is refused', () => {
  const text = '<meta charset="iso-8859-7"><p>Καλημέρα';
  expect(decodeProse(encoded(text, 'iso-8859-7'), true)).toEqual({ text });
  expect(() => decodeProse(Buffer.from('PK\x03\x04\0\0\0'), false)).toThrow(/binary/);
});
