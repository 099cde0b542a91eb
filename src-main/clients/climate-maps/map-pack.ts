// All the maps in one file: blocks of rows, each gzipped alone, then a JSON index, then the index's offset.
// A site needs one or two blocks of each map, and gzip's checksum shows any damage to them.
import { closeSync, fstatSync, fsyncSync, openSync, readFileSync, readSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import type { Maps } from '../../engine/climate/p1144-interpolation';
import { readNpz } from '../../formats/npz';
import { MAP_FILES } from './manifest';

const ROWS_PER_BLOCK = 8;
const DOUBLE_BYTES = 8;
/** The file ends with the index's offset, as an unsigned 32-bit integer. */
const TAIL_BYTES = 4;
/** The one file that is not a grid serves only P.676's approximate method, which is not used. */
const GRIDS = MAP_FILES.filter(({ path }) => path.endsWith('.npz'));

/** Block i runs from `offsets[i]` to `offsets[i + 1]`. */
type Index = Record<string, { readonly columns: number; readonly offsets: number[] }>;

export function packMaps(
  { stagingFolder, path }: { stagingFolder: string; path: string },
  onProgress?: (share: number) => void,
): void {
  const file = openSync(path, 'w');
  try {
    const index: Index = {};
    let offset = 0;
    for (const [done, map] of GRIDS.entries()) {
      const { columns, bytes } = readNpz(readFileSync(join(stagingFolder, map.path)));
      const blockBytes = ROWS_PER_BLOCK * columns * DOUBLE_BYTES;
      const offsets = [offset];
      for (let start = 0; start < bytes.length; start += blockBytes) {
        const block = gzipSync(bytes.subarray(start, start + blockBytes), { level: 1 });
        writeFileSync(file, block);
        offset += block.length;
        offsets.push(offset);
      }
      index[map.path.replace('.npz', '')] = { columns, offsets };
      onProgress?.((done + 1) / GRIDS.length);
    }
    const tail = Buffer.alloc(TAIL_BYTES);
    tail.writeUInt32LE(offset);
    writeFileSync(file, Buffer.concat([gzipSync(JSON.stringify(index)), tail]));
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
}

export function withPackedMaps<Result>(path: string, work: (maps: Maps) => Result): Result {
  const file = openSync(path, 'r');
  const read = (from: number, to: number): Buffer => {
    const buffer = Buffer.alloc(to - from);
    readSync(file, buffer, 0, buffer.length, from);
    return buffer;
  };
  try {
    const indexEnd = fstatSync(file).size - TAIL_BYTES;
    const indexStart = read(indexEnd, indexEnd + TAIL_BYTES).readUInt32LE();
    const index: Index = JSON.parse(gunzipSync(read(indexStart, indexEnd)).toString());
    const blocks = new Map<number, Buffer>();
    return work((name) => (row, column) => {
      const { columns, offsets } = index[name];
      const blockNumber = Math.floor(row / ROWS_PER_BLOCK);
      const blockStart = offsets[blockNumber];
      const block = blocks.get(blockStart) ?? gunzipSync(read(blockStart, offsets[blockNumber + 1]));
      blocks.set(blockStart, block);
      return block.readDoubleLE(((row % ROWS_PER_BLOCK) * columns + column) * DOUBLE_BYTES);
    });
  } finally {
    closeSync(file);
  }
}
