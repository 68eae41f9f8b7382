import { afterEach, expect, test, vi } from 'vitest';
import { dropPending, keepPending, pendingFromBefore } from './unsaved-store.ts';

const pending = { projectId: 'p', edit: { token: 't' } as any, order: 1 };

afterEach(() => void vi.unstubAllGlobals());

test('with storage turned off, nothing is kept and nothing fails', () => {
  vi.stubGlobal('localStorage', undefined);
  keepPending(pending);
  dropPending(pending);
  expect(pendingFromBefore('p')).toEqual([]);
});

test('a damaged entry does not hold back the others', () => {
  const stored: Record<string, string> = { 'unsaved:s': '{"proj', 'unsaved:t': JSON.stringify(pending) };
  vi.stubGlobal('localStorage', { ...stored, getItem: (key: string) => stored[key] });
  expect(pendingFromBefore('p')).toEqual([pending]);
});
