// Those of the common commands that need the stage, for objects that have no place on it.
import type { AnnotationRecord } from '../../../shared/model/records.ts';
import { placeIn } from '../../../shared/shapes/cuboid-3d.ts';
import type { Cuboid3d } from '../../../shared/shapes/cuboid-3d.ts';
import { counted } from '../../../shared/text.ts';
import type { CommandHandler, CommandHandlers } from '../../commands/registry.svelte.ts';
import { copiesOf } from '../../editor/copies.ts';
import type { Walker } from '../../editor/walker.svelte.ts';
import { gestureCommands } from '../gesture-commands.ts';
import { moved } from './reshaping.ts';
import type { Boxed, Session } from './session.svelte.ts';

const ZOOM_STEP = 1.4;

export function cloudCommands(session: Session, walker: Walker): CommandHandlers {
  const { editor } = session;
  const idsOf = (records: readonly AnnotationRecord[]): number[] => records.map(({ id }) => id);
  const on = (some: () => Boxed[], run: (records: Boxed[]) => void): CommandHandler => ({
    enabled: () => !session.gesture && some().length > 0,
    run: () => run(some()),
  });
  const [selection, visible] = [(): Boxed[] => session.selection, (): Boxed[] => session.visible];
  const reshape = (title: string, change: (shape: Cuboid3d) => Cuboid3d): CommandHandler =>
    on(
      () => session.free,
      (records) =>
        session.commit(
          title,
          records.map(({ id, shape }) => ({ id, shape: change(shape) })),
        ),
    );
  /** Over the ground, as the 3D view has it. A step is 5 cm in a street. */
  const nudge = (right: number, ahead: number): CommandHandler =>
    reshape('Nudge', (shape) => {
      const step = 5 * 10 ** Math.min(-2, Math.floor(Math.log10(session.reach)) - 3);
      const [cos, sin] = [step * Math.cos(session.orbit.yaw), step * Math.sin(session.orbit.yaw)];
      return moved(shape, [ahead * cos + right * sin, ahead * sin - right * cos, 0]);
    });

  function duplicate(records: Boxed[]): void {
    const beside = records.map((record) => ({
      ...record,
      shape: { ...record.shape, position: placeIn(record.shape, [0, -1.2 * record.shape.scale[1], 0]) },
    }));
    const add = copiesOf(beside, editor.item?.annotations ?? []);
    editor.document.commit(`Duplicate ${counted(add.length, 'object')}`, { add });
    editor.select(idsOf(add));
  }

  function select(records: readonly Boxed[]): void {
    editor.useTool('select');
    editor.select(idsOf(records));
  }

  return {
    ...gestureCommands(
      () => session.gesture !== undefined,
      () => session.cancel(),
    ),
    'selection.all': on(visible, (records) => select(records.filter(({ locked }) => !locked))),
    'selection.cycle': on(visible, (records) => {
      const next = (records.findIndex(({ id }) => id === editor.selectedIds[0]) + 1) % records.length;
      select(records.slice(next, next + 1));
    }),
    'selection.duplicate': on(selection, duplicate),
    'selection.paste': { enabled: () => !walker.clipboard.isEmpty, run: () => walker.clipboard.paste() },
    'selection.fromPrevious': {
      enabled: () => walker.previousKey !== undefined,
      run: () => walker.whenArrived(() => void walker.clipboard.copyFrom(walker.previousKey ?? '')),
    },
    'nudge.left': nudge(-1, 0),
    'nudge.right': nudge(1, 0),
    'nudge.up': nudge(0, 1),
    'nudge.down': nudge(0, -1),
    'nudge.farLeft': nudge(-10, 0),
    'nudge.farRight': nudge(10, 0),
    'nudge.farUp': nudge(0, 10),
    'nudge.farDown': nudge(0, -10),
    'view.fit': { run: () => session.look(undefined) },
    'view.actualSize': on(selection, ([first]) => first && session.focus(first.shape)),
    'view.zoomIn': { run: () => session.zoom(ZOOM_STEP) },
    'view.zoomOut': { run: () => session.zoom(1 / ZOOM_STEP) },
  };
}
