import { unzipSync } from 'fflate';

export interface Matrix {
  readonly rows: number;
  readonly columns: number;
  /** Little-endian doubles, row by row. */
  readonly bytes: Uint8Array;
}

/** Reads NumPy's archive of one two-dimensional array of doubles. Only files whose checksum is known get here. */
export function readNpz(archive: Uint8Array): Matrix {
  const member = unzipSync(archive)['arr_0.npy'];
  // Bytes 8 and 9 hold the length of the header, low byte first. The header itself starts at byte 10.
  const dataStart = 10 + member[8] + 256 * member[9];
  const header = new TextDecoder().decode(member.subarray(10, dataStart));
  const shape = /'<f8'.*'fortran_order': False.*'shape': \((\d+), (\d+)\)/.exec(header);
  if (!shape) throw new Error(`A map is not an array of doubles: ${header}`);
  return { rows: Number(shape[1]), columns: Number(shape[2]), bytes: member.subarray(dataStart) };
}
