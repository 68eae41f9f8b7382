import type { Changes } from '../../../shared/model/edit.ts';
import { joined } from '../../../shared/tracks/join.ts';
import {
  canSplit,
  combined,
  flagged,
  isSeenElsewhere,
  keyed,
  keyframeAt,
  split,
  stateAt,
  unkeyed,
} from '../../../shared/tracks/keyframes.ts';
import { objectIdOf } from '../../../shared/tracks/scene.ts';
import type { SceneTrack } from '../../../shared/tracks/scene.ts';
import { trackAt } from '../../../shared/tracks/tracks.ts';
import type { CommandHandler, CommandHandlers } from '../../commands/registry.svelte.ts';
import type { Clipboard } from '../../editor/clipboard.svelte.ts';
import { removeObjects } from '../../editor/object-commands.ts';
import { attempt } from '../../state/toasts.svelte.ts';
import { stretchBetween } from './clip.svelte.ts';
import type { Clip } from './clip.svelte.ts';
import { followBox } from './follow.ts';

const JUMP_FRAMES = 10;

export function playingCommands({ player }: Clip): CommandHandlers {
  const to = (frame: () => number): CommandHandler => ({ run: () => player.seek(frame()) });
  return {
    'media.play': {
      enabled: () => player.details !== undefined,
      run: () => (player.isPlaying ? player.hold() : player.play()),
    },
    'media.next': to(() => player.wanted + 1),
    'media.previous': to(() => player.wanted - 1),
    'media.forward': to(() => player.wanted + JUMP_FRAMES),
    'media.back': to(() => player.wanted - JUMP_FRAMES),
    'media.first': to(() => 0),
    'media.last': to(() => Infinity),
  };
}

export function trackCommands(clip: Clip, clipboard: Clipboard): CommandHandlers {
  const { editor, player } = clip;
  const free = (): SceneTrack[] =>
    clip.selectedTracks.filter(({ first }) => !first.locked && !first.isPrelabel);
  const isHere = (track: SceneTrack): boolean => trackAt(track, player.frame) !== undefined;
  const isKeyed = (track: SceneTrack): boolean => keyframeAt(track, player.frame) !== undefined;
  const canLoseThis = (track: SceneTrack): boolean => isSeenElsewhere(track, player.frame);
  const commit = (title: string, parts: Changes[]): void =>
    editor.document.commitStored(title, combined(parts));

  /** Keys may come faster than pictures, and are meant for the frame that was asked for. */
  const on = (
    suits: (track: SceneTrack) => boolean,
    run: (tracks: SceneTrack[]) => void,
  ): CommandHandler => ({
    enabled: () => !editor.isMidGesture && (player.isBusy ? free().length > 0 : free().some(suits)),
    run: () =>
      player.whenArrived(() => {
        const tracks = free().filter(suits);
        if (tracks.length > 0) run(tracks);
      }),
  });

  /** Of the selected tracks or, with none selected, of everything. */
  const stops = (): number[] =>
    clip.selectedTracks.length > 0 ? clip.selectedTracks.flatMap(({ frames }) => frames) : clip.framesInUse;
  const toKeyframe = (direction: 1 | -1): CommandHandler => {
    const isAhead = (frame: number): boolean =>
      frame < player.frames && (frame - player.wanted) * direction > 0;
    return {
      enabled: () => stops().some(isAhead),
      run: () =>
        player.seek(
          stops()
            .filter(isAhead)
            .reduce((a, b) => ((a - b) * direction < 0 ? a : b)),
        ),
    };
  };

  function join(): void {
    const result = joined(clip.scene, free());
    if (typeof result === 'string') return editor.explain(result);
    commit('Join tracks', [result.changes]);
    editor.select([result.heir.objectId]);
  }

  function copyFromPreviousFrame(): void {
    const records = clip.scene.loose.filter(({ shape, frame }) => shape && frame === player.frame - 1);
    if (records.length > 0) clipboard.copyTo(player.frame, records);
    else
      editor.explain(
        'The frame before has no masks or other shapes of its own. Tracks carry on by themselves.',
      );
  }

  return {
    'track.previous': toKeyframe(-1),
    'track.next': toKeyframe(1),
    'track.keyframe': on(
      (track) => (isKeyed(track) ? canLoseThis(track) : isHere(track)),
      (tracks) => {
        const lacking = tracks.filter((track) => !isKeyed(track));
        if (lacking.length > 0)
          commit(
            'Add keyframe',
            lacking.map((track) => keyed(track, clip.moment)),
          );
        else commit('Remove keyframe', [unkeyed(tracks, clip.moment)]);
      },
    ),
    'track.outside': on(
      (track) => !isHere(track) || canLoseThis(track),
      (tracks) => {
        const leaves = tracks.some(isHere);
        const meant = tracks.filter((track) => isHere(track) === leaves);
        commit(
          leaves ? 'Leave the picture' : 'Re-enter',
          meant.map((track) => flagged(track, clip.moment, 'outside', leaves)),
        );
      },
    ),
    'track.occluded': on(isHere, (tracks) => {
      const isSet = tracks.some((track) => !stateAt(track, player.frame).attributes?.occluded);
      commit(
        isSet ? 'Mark as occluded' : 'Unmark as occluded',
        tracks.map((track) => flagged(track, clip.moment, 'occluded', isSet)),
      );
    }),
    'track.split': on(
      (track) => free().length === 1 && canSplit(track, player.frame),
      (tracks) => {
        const number = clip.scene.freeTrack;
        commit(
          'Split track',
          tracks.map((track) => split(track, clip.moment)),
        );
        editor.select([objectIdOf(number)]);
      },
    ),
    'track.follow': on(
      (track) =>
        free().length === 1 &&
        trackAt(track, player.frame)?.shape?.kind === 'box' &&
        player.picture !== undefined,
      () => void attempt(followBox(clip)),
    ),
    'track.join': { enabled: () => !editor.isMidGesture && free().length > 1, run: join },
    'track.delete': {
      enabled: () => clip.selectedTracks.length > 0,
      run: () =>
        removeObjects(
          editor,
          editor.chosen.filter(({ track }) => track !== undefined),
        ),
    },
    'track.range': {
      run() {
        if (clip.markedFrom === undefined) return void (clip.markedFrom = player.wanted);
        player.seek(player.wanted);
        clip.tag(stretchBetween(clip.markedFrom, player.wanted));
      },
    },
    'tool.cancel': { enabled: () => clip.markedFrom !== undefined, run: () => (clip.markedFrom = undefined) },
    'selection.delete': {
      enabled: () => !editor.isMidGesture && clip.selectedRanges.length > 0,
      run: () => removeObjects(editor, [...new Set([...clip.selectedRanges, ...editor.chosen])]),
    },
    'selection.fromPrevious': {
      enabled: () => clip.canDraw,
      run: () => player.whenArrived(copyFromPreviousFrame),
    },
  };
}
