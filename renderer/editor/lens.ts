import type { Changes } from '../../shared/model/edit.ts';
import type { AnnotationRecord } from '../../shared/model/records.ts';
import type { ToolId } from './tools/index.ts';

/** How an editor of other media fits the common tools, panels and commands to its item. */
export interface Lens {
  /** Those on its toolbar. */
  readonly tools: readonly ToolId[];
  /** Whether the picture's stage is on show, and takes the pointer. */
  readonly canDraw?: boolean;
  /** The frame or the page on show. */
  readonly frame?: number;
  /** For the status line, in place of the tool's. */
  readonly hint?: string;
  /** What Snap does, where it holds something other than vertices. */
  readonly snapping?: string;
  /** What the stage and the object list get of all the annotations, such as those of one frame. */
  view?(annotations: AnnotationRecord[]): AnnotationRecord[];
  /** Whether the stage draws one of those. By default it draws all. */
  isOnStage?(record: AnnotationRecord): boolean;
  /** What changes to that view mean for the stored annotations. */
  translate?(changes: Changes): Changes;
  /** Brings an object that was chosen in the list into sight. */
  reveal?(record: AnnotationRecord): void;
  /** A few words beside it in the list. */
  describe?(record: AnnotationRecord): string | undefined;
}
