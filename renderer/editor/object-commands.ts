// What can be done to the selected objects.
import { highestGroup } from '../../shared/model/dataset.ts';
import { vertexCount } from '../../shared/geometry/path.ts';
import type { AnnotationPatch } from '../../shared/model/edit.ts';
import type { AnnotationRecord } from '../../shared/model/records.ts';
import { areaOf, boundsOf, hasArea, nounOf } from '../../shared/shapes/index.ts';
import type { Shape } from '../../shared/shapes/index.ts';
import { combine, simplifyLine, simplifyPolygon, toMask, toPolygon } from '../../shared/shapes/regions.ts';
import { counted, listSome } from '../../shared/text.ts';
import type { CommandHandler, CommandHandlers } from '../commands/registry.svelte.ts';
import type { Editor } from './editor.svelte.ts';
import { joining } from './joining.ts';
import type { Shaped } from './picking.ts';
import { movedTogether } from './tools/reshaping.ts';

/** Simplifying drops detail finer than this on screen, so zooming out first drops more. */
const SIMPLIFY_PX = 1.5;

export function removeObjects(editor: Editor, records: readonly AnnotationRecord[]): void {
  const [first, ...more] = records.filter(({ locked }) => !locked);
  if (!first) return editor.explain('That is locked.');
  const noun = !first.shape ? 'annotation' : first.track === undefined ? nounOf(first.shape) : 'track';
  const what = more.length > 0 ? counted(more.length + 1, 'object') : noun;
  editor.send({ type: 'cancel' });
  editor.document.commit(`${first.isPrelabel ? 'Reject' : 'Delete'} ${what}`, {
    remove: [first, ...more].map(({ id }) => id),
  });
}

export function setLocked(editor: Editor, records: readonly AnnotationRecord[], locked: boolean): void {
  editor.document.commit(locked ? 'Lock' : 'Unlock', { update: records.map(({ id }) => ({ id, locked })) });
}

const pointsIn = (shape: Shape): number =>
  shape.kind === 'polygon'
    ? vertexCount(shape.parts.flat(2))
    : 'points' in shape
      ? vertexCount(shape.points)
      : 0;

export function objectCommands(editor: Editor): CommandHandlers {
  const { document } = editor;
  const free = (): Shaped[] => editor.selection.filter(({ locked }) => !locked);
  const own = (): Shaped[] => free().filter(({ isPrelabel }) => !isPrelabel);
  /** Cuboids in space too, which are never on the stage. */
  const groupable = (): AnnotationRecord[] =>
    editor.chosen.filter(({ shape, locked, isPrelabel }) => shape && !locked && !isPrelabel);
  const areas = (): Shaped[] => free().filter(({ shape }) => hasArea(shape));
  /** What holds for one frame only must not swallow or replace a whole track. */
  const untracked = (some: () => Shaped[]) => (): Shaped[] =>
    some().filter(({ track }) => track === undefined || editor.item?.kind !== 'video');
  const ofKind =
    (...kinds: Shape['kind'][]) =>
    (): Shaped[] =>
      free().filter(({ shape }) => kinds.includes(shape.kind));

  /** Runs on some of the selection, once there are enough of them. */
  const on = <T>(some: () => T[], run: (records: T[]) => void, least = 1): CommandHandler => ({
    enabled: () => !editor.isMidGesture && some().length >= least,
    run: () => run(some()),
  });
  const patch = (
    title: string,
    records: readonly AnnotationRecord[],
    fields: Omit<AnnotationPatch, 'id'>,
  ): void => document.commit(title, { update: records.map(({ id }) => ({ id, ...fields })) });
  const reshape =
    (title: string, change: (shape: Shape) => Shape) =>
    (records: Shaped[]): void =>
      editor.reshape(
        title,
        records.map(({ id, shape }) => ({ id, shape: change(shape) })),
      );
  const nudge = (x: number, y: number): CommandHandler =>
    on(free, (records) => editor.reshape('Nudge', movedTogether(records, { x, y }, editor.imageSize)));
  const highest = (read: (record: AnnotationRecord) => number): number =>
    document.all.reduce((most, record) => Math.max(most, read(record)), 0);

  function merge(how: 'join' | 'subtract', records: Shaped[]): void {
    // An object must not be joined into a pre-label, which may yet be rejected.
    const first = (how === 'join' && records.find(({ isPrelabel }) => !isPrelabel)) || records[0];
    const others = records.filter((record) => record !== first);
    if (!first) return;
    const shape = combine(
      how,
      first.shape,
      others.map((other) => other.shape),
      editor.imageSize,
    );
    if (!shape) return editor.explain('Nothing of the first object would be left.');
    editor.select([first.id]);
    // What is subtracted is usually a neighbour that stays, and can be deleted if it was only a cutter.
    if (how === 'subtract') return editor.reshape('Subtract', [{ id: first.id, shape }]);
    const { changes, overruled } = joining(first, others, shape, editor.objects);
    document.commit('Join', changes);
    if (overruled.length > 0)
      editor.explain(`They differed in ${listSome(overruled)}; the first one's answer stands.`);
  }

  function simplify(records: Shaped[]): void {
    const tolerance = SIMPLIFY_PX / editor.zoom;
    const count = (): number => editor.selection.reduce((sum, { shape }) => sum + pointsIn(shape), 0);
    const before = count();
    reshape('Simplify', (shape) =>
      shape.kind === 'polyline'
        ? { ...shape, points: simplifyLine(shape.points, tolerance) }
        : simplifyPolygon(toPolygon(shape), tolerance),
    )(records);
    editor.explain(`From ${counted(before, 'point')} to ${count()}. Zoom out first to simplify more.`);
  }

  function makeParts(records: Shaped[]): void {
    const extent = ({ shape }: Shaped): number => areaOf({ kind: 'box', ...boundsOf(shape) });
    const parent = records.reduce((a, b) => (extent(b) > extent(a) ? b : a));
    const parts = records
      .filter((record) => record !== parent)
      .map(({ id }) => ({ id, parentId: parent.id }));
    const ancestors = new Set<number>();
    for (let id = parent.parentId; id !== undefined && !ancestors.has(id); id = editor.object(id)?.parentId)
      ancestors.add(id);
    // Otherwise the parent would end up inside its own part.
    const freed = parts.some(({ id }) => ancestors.has(id)) ? [{ id: parent.id, parentId: null }] : [];
    document.commit('Make parts', { update: [...parts, ...freed] });
  }

  return {
    'selection.all': {
      enabled: () => editor.visible.length > 0,
      run() {
        editor.useTool('select');
        editor.select(editor.visible.filter(({ locked }) => !locked).map(({ id }) => id));
      },
    },
    'nudge.left': nudge(-1, 0),
    'nudge.right': nudge(1, 0),
    'nudge.up': nudge(0, -1),
    'nudge.down': nudge(0, 1),
    'nudge.farLeft': nudge(-10, 0),
    'nudge.farRight': nudge(10, 0),
    'nudge.farUp': nudge(0, -10),
    'nudge.farDown': nudge(0, 10),
    'object.lock': on(
      () => editor.chosen,
      (records) =>
        setLocked(
          editor,
          records,
          records.some(({ locked }) => !locked),
        ),
    ),
    'object.hide': on(
      () => editor.chosen,
      (records) =>
        editor.setHidden(
          records.map(({ id }) => id),
          true,
        ),
    ),
    'object.toFront': on(own, (records) =>
      patch('Bring to front', records, { z: highest(({ z = 0 }) => z) + 1 }),
    ),
    'object.toBack': on(own, (records) =>
      patch('Send to back', records, { z: -highest(({ z = 0 }) => -z) - 1 }),
    ),
    'object.group': on(
      groupable,
      (records) => patch('Group', records, { group: highestGroup(document.all) + 1 }),
      2,
    ),
    'object.ungroup': on(
      () => groupable().filter(({ group }) => group),
      (records) =>
        patch(
          'Ungroup',
          document.all.filter(({ group }) => records.some((record) => record.group === group)),
          { group: null },
        ),
    ),
    'object.makeParts': on(own, makeParts, 2),
    'object.detach': on(
      () => own().filter(({ parentId }) => parentId),
      (records) => patch('Detach', records, { parentId: null }),
    ),
    'object.join': on(untracked(areas), (records) => merge('join', records), 2),
    'object.subtract': on(areas, (records) => merge('subtract', records), 2),
    'object.simplify': on(ofKind('polygon', 'polyline'), simplify),
    'object.toMask': on(
      untracked(ofKind('polygon', 'ellipse', 'box', 'rotated-box')),
      reshape('Convert to mask', (shape) => toMask(shape, editor.imageSize)),
    ),
    'object.toPolygon': on(
      () => ofKind('mask', 'ellipse', 'box', 'rotated-box')().filter(({ shape }) => areaOf(shape) > 0),
      reshape('Convert to polygon', toPolygon),
    ),
  };
}
