import type { PDFDocumentProxy, PDFPageProxy } from 'pdfjs-dist';
import { messageOf } from '../../../shared/errors.ts';
import { clamp } from '../../../shared/geometry/point.ts';
import type { Size } from '../../../shared/model/dataset.ts';
import type { ItemRecord } from '../../../shared/model/records.ts';
import { sizeOfPage } from '../../../shared/pdf/opening.ts';
import type { LayerDetails } from '../../../shared/pdf/text-layer.ts';
import { pagesOf } from '../../../shared/pdf/words.ts';
import type { PageText } from '../../../shared/pdf/words.ts';
import type { Editor } from '../../editor/editor.svelte.ts';
import { openPdf, textOfPage } from './open-pdf.ts';

export interface Sheet {
  index: number;
  page: PDFPageProxy;
  size: Size;
  text: PageText;
}

/** An open PDF, and the page of it that is on the stage. */
export class Pages {
  pdf = $state.raw<PDFDocumentProxy>();
  /** With the file, or with the page that was asked for. */
  problem = $state<string>();
  /** The page that was asked for. It goes on the stage once its words are known, so that a box can capture them. */
  index = $state(0);
  sheet = $state.raw<Sheet>();
  layer = $state.raw<LayerDetails>({});
  /** Of the pages that have been loaded. */
  texts = $state.raw<ReadonlyMap<number, PageText>>(new Map());
  readonly #editor: Editor;
  readonly #item: ItemRecord;
  readonly #closing = new AbortController();
  #turning = Promise.resolve();

  count = $derived(this.pdf?.numPages ?? 0);

  constructor(editor: Editor, item: ItemRecord) {
    this.#editor = editor;
    this.#item = item;
  }

  async open(): Promise<void> {
    try {
      this.pdf = await openPdf(this.#item, this.#closing.signal);
      await this.go(0);
    } catch (error) {
      this.problem = messageOf(error);
    }
  }

  close(): void {
    this.#closing.abort();
  }

  /** Pages that are passed over while one is loading are never loaded. */
  go(index: number): Promise<void> {
    this.index = clamp(index, 0, Math.max(0, this.count - 1));
    return (this.#turning = this.#turning.then(() => this.#catchUp()));
  }

  async load(index: number): Promise<Sheet> {
    if (!this.pdf) throw new Error('the file is not open');
    const page = await this.pdf.getPage(index + 1);
    let text = this.texts.get(index);
    if (!text) {
      ({ text, layer: this.layer } = await textOfPage(this.#item, page));
      this.texts = new Map(this.texts).set(index, text);
    }
    return { index, page, size: sizeOfPage(page), text };
  }

  async #catchUp(): Promise<void> {
    for (let index = this.sheet?.index; index !== this.index;) {
      index = this.index;
      const loaded = await this.load(index).catch(messageOf);
      if (this.#closing.signal.aborted) return;
      if (index !== this.index) continue;
      const isSound = typeof loaded !== 'string';
      this.problem = isSound ? undefined : `Page ${index + 1} of ${this.#item.key} cannot be read: ${loaded}`;
      this.#show(isSound ? loaded : undefined);
    }
  }

  #show(sheet: Sheet | undefined): void {
    const [editor, before] = [this.#editor, this.sheet];
    if (sheet?.index === before?.index) return;
    editor.send({ type: 'cancel' });
    this.sheet = sheet;
    before?.page.cleanup();
    if (!sheet) return;
    // Nothing out of sight stays selected, where Delete would take it unseen.
    editor.select(editor.chosen.filter((each) => pagesOf(each).includes(sheet.index)).map(({ id }) => id));
    const { width, height } = sheet.size;
    editor.camera.show(sheet.size, before?.size.width === width && before.size.height === height);
  }
}
