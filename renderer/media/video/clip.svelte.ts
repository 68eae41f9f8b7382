import { untrack } from 'svelte';
import type { Changes } from '../../../shared/model/edit.ts';
import { allows } from '../../../shared/model/ontology.ts';
import type { AnnotationRecord, LabelRecord } from '../../../shared/model/records.ts';
import type { Moment } from '../../../shared/tracks/keyframes.ts';
import { isRange, Scene } from '../../../shared/tracks/scene.ts';
import type { Stretch } from '../../../shared/tracks/tracks.ts';
import { isOnFrame, isOutside, trackAt } from '../../../shared/tracks/tracks.ts';
import { translated } from '../../../shared/tracks/translate.ts';
import type { Editor } from '../../editor/editor.svelte.ts';
import type { Lens } from '../../editor/lens.ts';
import { ASSISTED_TOOLS, TOOLBAR } from '../../editor/tools/index.ts';
import { app } from '../../state/app.svelte.ts';
import { dialogs } from '../../state/dialogs.svelte.ts';
import { saves } from '../../state/saves.svelte.ts';
import { Player } from './player.svelte.ts';

export const stretchBetween = (a: number, b: number): Stretch => ({
  first: Math.min(a, b),
  last: Math.max(a, b),
});

/** One video being edited. It shows the common tools and panels a single frame, as if it were an image. */
export class Clip implements Lens {
  readonly tools = TOOLBAR.filter((id) => !ASSISTED_TOOLS.includes(id));
  readonly editor: Editor;
  readonly player = new Player({
    framesInUse: () => this.lastInUse + 1,
    leave: (frame) => this.#leave(frame),
  });
  /** Where a tag on a range was started. It reaches to the playhead. */
  markedFrom = $state<number>();
  #justAdded = new Set<number>();

  #all = $derived.by(() => this.editor.document.all);
  scene = $derived(new Scene(this.#all));
  /** A track may leave just past the end, which is no use of that frame. */
  lastInUse = $derived(
    this.#all
      .filter((record) => !isOutside(record))
      .reduce((most, { frame = 0, lastFrame = frame }) => Math.max(most, lastFrame), 0),
  );
  framesInUse = $derived([...new Set(this.#all.flatMap(({ frame }) => frame ?? []))]);
  size = $derived.by(() => this.player.details?.size ?? this.editor.item?.size);
  canDraw = $derived.by(() => this.player.isOpen && this.size !== undefined && !this.editor.item?.normalized);
  selectedTracks = $derived.by(() => this.editor.selectedIds.flatMap((id) => this.scene.track(id) ?? []));
  selectedRanges = $derived.by(() =>
    this.editor.selectedIds.flatMap((id) => this.scene.stored(id) ?? []).filter(isRange),
  );
  #present = $derived(this.scene.at(this.player.frame));
  /** A selected track stays in the list while it is away, so that it can be brought back. */
  #absent = $derived(
    this.selectedTracks
      .filter((track) => !trackAt(track, this.player.frame))
      .map((track) => this.scene.standIn(track, this.player.frame)),
  );

  constructor(editor: Editor) {
    this.editor = editor;
  }

  get frame(): number {
    return this.player.frame;
  }

  get moment(): Moment {
    return { scene: this.scene, frame: this.player.frame, newId: () => saves.temporaryId() };
  }

  get hint(): string | undefined {
    const { toolId, isMidGesture } = this.editor;
    if (this.markedFrom !== undefined)
      return `Tagging from frame ${this.markedFrom} · {track.range} ends it here · {tool.cancel} cancels`;
    if (toolId === 'range') return 'Drag along the timeline to tag those frames';
    if (toolId !== 'select' || isMidGesture) return undefined;
    if (this.selectedRanges.length > 0)
      return 'Drag either end of the range · double-click it to relabel · {selection.delete} deletes it';
    if (this.#absent.length > 0)
      return 'The selected track is not on this frame · {track.outside} brings it in here';
    if (this.selectedTracks.length > 0)
      return 'A change here makes a keyframe · {track.outside} leaves · {track.occluded} occluded · {track.previous} {track.next} keyframes';
    return '{tool.box} and a drag starts a track · “{media.previous}” and “{media.next}” step · “{media.play}” plays · {track.range} tags frames';
  }

  view(): AnnotationRecord[] {
    return this.#absent.length > 0 ? [...this.#present, ...this.#absent] : this.#present;
  }

  isOnStage(record: AnnotationRecord): boolean {
    return !this.#absent.includes(record);
  }

  describe(record: AnnotationRecord): string | undefined {
    if (record.track === undefined) return record.frame === undefined ? 'every frame' : 'this frame only';
    if (!this.isOnStage(record)) return `#${record.track} · not here`;
    if (record.attributes?.occluded) return `#${record.track} · occluded`;
    return record.frame === this.player.frame ? `#${record.track} · keyframe` : `#${record.track}`;
  }

  translate(changes: Changes): Changes {
    if (this.player.isPlaying) this.player.hold();
    const stored = translated(changes, this.moment);
    const added = stored.add?.map(({ id }) => id) ?? [];
    this.#justAdded = new Set(added);
    // Correcting a track of pre-labels has accepted it, under another id.
    if (stored.review && !changes.review) this.editor.select(added);
    return stored;
  }

  /** Others select stored annotations, as Submit does for a missing answer. This goes to them, and selects their tracks. */
  followSelection(): void {
    const ids = this.editor.selectedIds;
    untrack(() => {
      const sole = ids.length === 1 ? this.scene.stored(ids[0] ?? 0) : undefined;
      if (sole?.shape && sole.frame !== undefined && !this.#justAdded.has(sole.id))
        this.player.seek(sole.frame);
      this.#justAdded.clear();
      const objectIds = ids.map((id) => this.scene.objectId(id));
      if (objectIds.some((id, place) => id !== ids[place])) this.editor.select([...new Set(objectIds)]);
    });
  }

  tag({ first, last }: Stretch): void {
    const frames = first === last ? `frame ${first}` : `frames ${first} to ${last}`;
    this.markedFrom = undefined;
    this.#askForTag(`Tag ${frames}`, ({ id: labelId, name }) => {
      const id = saves.temporaryId();
      this.editor.document.commitStored(`Tag ${frames} as ${name}`, {
        add: [{ id, labelId, frame: first, lastFrame: last }],
      });
      this.editor.select([id]);
    });
  }

  relabelRanges(): void {
    const ranges = this.selectedRanges.filter(({ locked }) => !locked);
    if (ranges.length === 0) return;
    this.#askForTag('Relabel', ({ id: labelId, name }) =>
      this.editor.document.commitStored(`Relabel as ${name}`, {
        update: ranges.map(({ id }) => ({ id, labelId })),
      }),
    );
  }

  /** It has to ask, since a label that is only for tags is never the current one. */
  #askForTag(title: string, use: (label: LabelRecord) => void): void {
    const choose = (id: number): void => {
      const label = app.label(id);
      if (allows(label, 'tag')) use(label);
      else this.editor.explain(`"${label.name}" is not allowed as a tag.`);
    };
    dialogs.current = { name: 'labels', title, choose };
  }

  /** What is half drawn is finished on its own frame, and what stays behind there is deselected. */
  #leave(next: number): void {
    const { editor, player } = this;
    if (editor.isMidGesture || editor.sketch.hoverId !== undefined) editor.send({ type: 'leave' });
    const kept = editor.selectedIds.filter((id) => {
      const record = this.scene.stored(id);
      return (
        !record?.shape ||
        record.track !== undefined ||
        isOnFrame(record, next) ||
        isOnFrame(record, player.wanted)
      );
    });
    if (kept.length < editor.selectedIds.length) editor.selectedIds = kept;
  }
}
