import type { Stretch } from '../../../shared/audio/time.ts';
import type { Editor } from '../../editor/editor.svelte.ts';
import { listening, Player } from './player.svelte.ts';
import type { Recording } from './recording.svelte.ts';
import type { Region, Regions } from './regions.svelte.ts';
import { Timeline } from './timeline.svelte.ts';

/** A region narrower than this cannot be worked on, so going to it zooms in. */
const NARROWEST_PX = 24;

/** One sound on show: what is in view, what is heard, and its regions. */
export class Session {
  readonly editor: Editor;
  readonly regions: Regions;
  readonly recording: Recording;
  readonly timeline: Timeline;
  readonly player: Player;

  constructor(editor: Editor, regions: Regions, recording: Recording) {
    [this.editor, this.regions, this.recording] = [editor, regions, recording];
    this.timeline = new Timeline(recording.sound);
    this.player = new Player(recording.cache);
  }

  /** With the loop on, it keeps to the selected region. */
  play(): void {
    this.player.play(listening.loops ? this.regions.sole : undefined);
  }

  playRegion(): void {
    const { sole } = this.regions;
    if (!sole) return;
    this.player.position = sole.start;
    this.player.play(sole);
  }

  seek(time: number): void {
    this.player.seek(time);
    this.timeline.reveal({ start: this.player.position, end: this.player.position });
  }

  reveal(stretch: Stretch): void {
    const { timeline } = this;
    const length = stretch.end - stretch.start;
    timeline.reveal(stretch);
    if (length > 0 && length * timeline.scale < NARROWEST_PX)
      timeline.show(stretch.start - 4 * length, 9 * length);
    this.player.seek(stretch.start);
  }

  goTo(region: Region | undefined): void {
    if (!region) return;
    this.editor.select([region.record.id]);
    this.reveal(region);
  }
}
