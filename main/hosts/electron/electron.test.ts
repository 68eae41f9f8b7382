import path from 'node:path';
import { expect, test } from 'vitest';
import { commandIds, commands } from '../../../shared/commands.ts';
import { pathInArguments } from './launch-arguments.ts';
import { menuTemplate } from './menu-template.ts';

function itemsOf(isMac: boolean, clicked: string[] = []): any[] {
  const recents = [{ root: '/data/R&D', name: 'R&D', openedAt: 0, exists: true }];
  const note = (what: string) => void clicked.push(what);
  return menuTemplate({
    isMac,
    enabled: ['tool.box'],
    keys: { 'tool.box': 'W', 'history.undo': 'Mod+Z', 'selection.copy': 'Mod+C' },
    recents,
    run: note,
    open: note,
  }).flatMap((menu: any) => menu.submenu ?? []);
}

test('the menu has every command, and neither reload nor page zoom', () => {
  const items = itemsOf(false);
  expect(items.flatMap(({ id }) => id ?? []).sort()).toEqual(
    commandIds.filter((id) => !commands[id].keyOnly).sort(),
  );
  expect(items.flatMap(({ role }) => role ?? [])).toEqual([
    'quit',
    'cut',
    'copy',
    'paste',
    'selectAll',
    'togglefullscreen',
  ]);
});

test('on macOS no unmodified key is in the menu', () => {
  const keys = (isMac: boolean) => itemsOf(isMac).flatMap(({ accelerator }) => accelerator ?? []);
  expect(keys(false)).toContain('W');
  expect(keys(true)).toContain('CmdOrCtrl+Z');
  expect(keys(true).filter((key) => !key.startsWith('CmdOrCtrl+'))).toEqual([]);
});

test('a click sends back a command’s id or opens a recent project', () => {
  const clicked: string[] = [];
  const items = itemsOf(false, clicked);
  items.find(({ id, enabled }) => id?.startsWith('tool.') && enabled).click();
  items.find(({ label }) => label === 'Open recent').submenu[0].click();
  expect(clicked).toEqual(['tool.box', '/data/R&D']);
});

test('the path is found among Electron’s arguments', () => {
  const cwd = path.resolve('/home/me');
  expect(pathInArguments(['electron', '/app', '--flag', 'cats'], true, cwd)).toBe(path.join(cwd, 'cats'));
  expect(pathInArguments(['plumbline', 'cats'], false, cwd)).toBe(path.join(cwd, 'cats'));
  expect(pathInArguments(['electron', '--inspect=0', '/app'], true, cwd)).toBeUndefined();
});
