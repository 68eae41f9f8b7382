// One editor for each kind of media other than images, loaded on demand.
import type { Component } from 'svelte';
import type { MediaKind } from '../../shared/model/dataset.ts';
import type { ItemDetail } from '../../shared/model/records.ts';
import type { Walker } from '../editor/walker.svelte.ts';

/** An editor is made anew for each item and for each version of its file. It fills the middle of the view. */
export interface MediaEditorProps {
  walker: Walker;
  item: ItemDetail;
}

export const EDITORS: Record<
  Exclude<MediaKind, 'image'>,
  () => Promise<{ default: Component<MediaEditorProps> }>
> = {
  video: () => import('./video/Editor.svelte'),
  pdf: () => import('./pdf/Editor.svelte'),
  text: () => import('./text/Editor.svelte'),
  audio: () => import('./audio/Editor.svelte'),
  'point-cloud': () => import('./point-cloud/Editor.svelte'),
};
