const [SPACE, NEWLINE, DOT, ZERO] = [32, 10, 46, 48];
const ROOM_FOR_A_NUMBER = 400;

/** Formats rows straight into bytes. With millions of coordinates, `toFixed` is most of an export's time. */
export class RowBuffer {
  #bytes = Buffer.allocUnsafe(1 << 16);
  #length = 0;

  startRow(classIndex: number): void {
    this.#reserve();
    this.#length += this.#bytes.write(String(classIndex), this.#length, 'latin1');
  }

  /** Adds a share of the image's size, with six decimals. */
  add(share: number): void {
    this.#reserve();
    const bytes = this.#bytes;
    let rest = Math.round(share * 1e6);
    const at = this.#length;
    bytes[at] = SPACE;
    if (!(rest >= 0 && rest < 1e7)) {
      this.#length += 1 + bytes.write(share.toFixed(6), at + 1, 'latin1');
      return;
    }
    for (let place = at + 8; place > at + 2; place--) {
      const higher = (rest / 10) | 0;
      bytes[place] = ZERO + rest - higher * 10;
      rest = higher;
    }
    bytes[at + 2] = DOT;
    bytes[at + 1] = ZERO + rest;
    this.#length = at + 9;
  }

  endRow(): void {
    this.#bytes[this.#length++] = NEWLINE;
  }

  /** What was added since the last call. It is valid until the next row starts. */
  take(): Buffer {
    const taken = this.#bytes.subarray(0, this.#length);
    this.#length = 0;
    return taken;
  }

  #reserve(): void {
    if (this.#length + ROOM_FOR_A_NUMBER < this.#bytes.length) return;
    this.#bytes = Buffer.concat([this.#bytes], 2 * this.#bytes.length);
  }
}
