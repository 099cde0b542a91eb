import { open } from 'node:fs/promises';

const HEAD_BYTES = 16_384;
const MAX_READ_BYTES = 1024 * 1024;
const DATA_LINE = /^[^#%].*(\d\d:\d\d|\d{9})|^\d{9}|^\d{5}[.,]\d/;

/** A text log that a receiver is appending to. Bytes are passed on as they are, as Latin-1. */
export class FollowedLog {
  #offset?: number;
  #inode = 0;
  #hasGivenHeadings = false;

  constructor(private readonly path: string) {}

  /** Gives the whole lines added since the last call. The first time there are any, the file's headings precede them. */
  async newLines(): Promise<string> {
    const file = await open(this.path).catch((error: unknown) => {
      // If the file appears later, everything in it is new.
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
        // The first call starts after the last whole line that is already there.
        const from = Math.max(0, size - HEAD_BYTES);
        this.#offset = from + (await read(from, HEAD_BYTES)).lastIndexOf('\n') + 1;
      } else if (size < this.#offset || ino !== this.#inode) {
        // The file was truncated or replaced, so it is read from its start.
        this.#offset = 0;
      }
      this.#inode = ino;
      const start = this.#offset;
      const text = await read(start, Math.min(MAX_READ_BYTES, Math.max(0, size - start)));
      const lines = text.slice(0, text.lastIndexOf('\n') + 1);
      this.#offset += lines.length;
      if (lines === '' || this.#hasGivenHeadings) return lines;
      this.#hasGivenHeadings = true;
      const earlier = (await read(0, Math.min(start, HEAD_BYTES))).split('\n').slice(0, -1);
      const firstData = earlier.findIndex((line) => DATA_LINE.test(line));
      const headings = firstData < 0 ? earlier : earlier.slice(0, firstData);
      return [...headings, lines].join('\n');
    } finally {
      await file.close();
    }
  }
}
