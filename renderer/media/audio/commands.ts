import { counted } from '../../../shared/text.ts';
import type { CommandHandler, CommandHandlers } from '../../commands/registry.svelte.ts';
import type { Clipboard } from '../../editor/clipboard.svelte.ts';
import { copiesOf } from '../../editor/copies.ts';
import { gestureCommands } from '../gesture-commands.ts';
import type { Gestures } from './gestures.svelte.ts';
import { regionsIn, shifted, spanOf } from './regions.svelte.ts';
import type { Region } from './regions.svelte.ts';
import type { Session } from './session.ts';

const JUMP_SECONDS = 2;
const ZOOM_STEP = 2;

/** The common ones know only shapes. */
function regionCommands(
  { editor, regions, timeline, player }: Session,
  clipboard: Clipboard,
): CommandHandlers {
  const onChosen = (run: (chosen: Region[]) => void): CommandHandler => ({
    enabled: () => regions.chosen.length > 0,
    run: () => run(regions.chosen),
  });
  const nudge = (pixels: number): CommandHandler =>
    onChosen(() =>
      regions.save(
        'Nudge',
        shifted(
          regions.free,
          timeline.tidy(pixels / timeline.scale) || pixels / timeline.scale,
          timeline.duration,
        ),
      ),
    );

  function insert(verb: string, originals: Omit<Region, 'row'>[], at: number): void {
    const placed = shifted(originals, at - (originals[0]?.start ?? 0), timeline.duration);
    const add = copiesOf(
      originals.map(({ record }) => record),
      editor.item?.annotations ?? [],
    ).map((copy, index) => ({
      ...copy,
      span: placed[index] && spanOf(placed[index]),
    }));
    editor.document.commit(`${verb} ${counted(add.length, 'region')}`, { add });
    editor.select(add.map(({ id }) => id));
  }

  return {
    'selection.all': {
      run: () => editor.select(regions.visible.flatMap(({ record }) => (record.locked ? [] : record.id))),
    },
    'selection.cycle': {
      run() {
        const here = regions.visible.filter(
          ({ start, end }) => start <= player.position && player.position <= end,
        );
        const next = here[(here.findIndex((each) => each === regions.sole) + 1) % here.length];
        if (next) editor.select([next.record.id]);
      },
    },
    'selection.paste': {
      enabled: () => regionsIn(clipboard.records).length > 0,
      run: () => insert('Paste', regionsIn(clipboard.records), timeline.tidy(player.position)),
    },
    'selection.duplicate': onChosen((chosen) => insert('Duplicate', chosen, chosen.at(-1)?.end ?? 0)),
    'nudge.left': nudge(-1),
    'nudge.right': nudge(1),
    'nudge.farLeft': nudge(-10),
    'nudge.farRight': nudge(10),
  };
}

export function audioCommands(session: Session, gestures: Gestures, clipboard: Clipboard): CommandHandlers {
  const { regions, timeline, player, recording } = session;
  const zoom = (factor: number): void => {
    const isInView = player.position >= timeline.start && player.position <= timeline.end;
    timeline.zoom(factor, isInView ? player.position : timeline.start + timeline.length / 2);
  };
  return {
    ...regionCommands(session, clipboard),
    ...gestureCommands(() => gestures.press !== undefined, gestures.cancel),
    'media.play': { run: () => (player.isPlaying ? player.pause() : session.play()) },
    'media.next': { run: () => session.goTo(regions.neighbour(1, player.position)) },
    'media.previous': { run: () => session.goTo(regions.neighbour(-1, player.position)) },
    'media.forward': { run: () => session.seek(player.position + JUMP_SECONDS) },
    'media.back': { run: () => session.seek(player.position - JUMP_SECONDS) },
    'media.first': { run: () => session.seek(0) },
    'media.last': { run: () => session.seek(timeline.duration) },
    'view.fit': { run: () => timeline.show(0, timeline.duration) },
    'view.actualSize': {
      run: () => (regions.sole ? timeline.frame(regions.sole) : zoom(recording.sound.rate / timeline.scale)),
    },
    'view.zoomIn': { run: () => zoom(ZOOM_STEP) },
    'view.zoomOut': { run: () => zoom(1 / ZOOM_STEP) },
  };
}
