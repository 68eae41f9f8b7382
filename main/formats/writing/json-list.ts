import type { GrowingFile } from './sink.ts';

/** Writes the entries of a JSON list, one a line, so that a fault found later has a line to name. */
export class JsonList {
  readonly file: GrowingFile;
  #separator = '\n';

  constructor(file: GrowingFile) {
    this.file = file;
  }

  add(entry: object): void {
    this.file.write(this.#separator + JSON.stringify(entry));
    this.#separator = ',\n';
  }
}
