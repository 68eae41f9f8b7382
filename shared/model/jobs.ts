import type { Outline } from '../shapes/definition.ts';
import type { Size } from './dataset.ts';

export interface Progress {
  stage: string;
  done: number;
  total?: number;
}

/** An item shown while its import is still running. */
export interface Preview {
  key: string;
  size: Size;
  mediaRef: string;
  marks: { color: string; outline: Outline }[];
}

export interface JobState {
  id: number;
  kind:
    | 'open'
    | 'import'
    | 'export'
    | 'plan'
    | 'change'
    | 'audit'
    | 'statistics'
    | 'channels'
    | 'evaluation'
    | 'comparison'
    | 'model';
  title: string;
  progress: Progress;
  /** What an import found, such as "Pascal VOC · 364 images". */
  found?: string;
  previews: Preview[];
}
