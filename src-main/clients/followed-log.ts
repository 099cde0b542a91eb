import { open } from 'node:fs/promises';

const HEAD_BYTES = 16_384;
const MOST_BYTES = 1024 * 1024;
const DATA_LINE = /^[^#%].*(\d\d:\d\d|\d{9})|^\d{9}|^\d{5}[.,]\d/;

/** A text log that a receiver is appending to. Bytes are passed on as they are, as Latin-1. */
export class FollowedLog {
  #offset?: number;
  #identity = 0;
  #hasHead = false;

  constructor(private readonly path: string) {}

  /** Whole lines added since the last call. The first lines that it gives come under the file's headings. */
  async newLines(): Promise<string> {
    const file = await open(this.path).catch((error: unknown) => {
      // All that is in a file which appears later is new.
      this.#offset ??= 0;
      throw error;
    });
    try {
      const { size, ino } = await file.stat();
      const read = async (from: number, length: number): Promise<string> => {
        const { buffer, bytesRead } = await file.read(Buffer.alloc(length), 0, length, from);
        return buffer.toString('latin1', 0, bytesRead);
      };
      if (this.#offset === undefined) {
        const from = Math.max(0, size - HEAD_BYTES);
        this.#offset = from + (await read(from, HEAD_BYTES)).lastIndexOf('\n') + 1;
      } else if (size < this.#offset || ino !== this.#identity) this.#offset = 0;
      this.#identity = ino;
      const start = this.#offset;
      const text = await read(start, Math.min(MOST_BYTES, Math.max(0, size - start)));
      const lines = text.slice(0, text.lastIndexOf('\n') + 1);
      this.#offset += lines.length;
      if (lines === '' || this.#hasHead) return lines;
      this.#hasHead = true;
      const earlier = (await read(0, Math.min(start, HEAD_BYTES))).split('\n').slice(0, -1);
      const firstData = earlier.findIndex((line) => DATA_LINE.test(line));
      return [...(firstData < 0 ? earlier : earlier.slice(0, firstData)), lines].join('\n');
    } finally {
      await file.close();
    }
  }
}
