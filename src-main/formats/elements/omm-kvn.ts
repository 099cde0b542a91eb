import { keyword, type OmmFields, ommRecord } from './omm';
import type { PendingRecord } from './record';

export const looksLikeOmmKvn = (text: string): boolean =>
  /^[ \t]*(CCSDS_OMM_VERS|MEAN_MOTION)[ \t]*=/im.test(text);

/** A message ends where the next begins: at its version line, or at a keyword that it already has. */
export function* ommKvnRecords(text: string): Generator<PendingRecord> {
  let fields: OmmFields = new Map();
  let firstLine = 1;
  for (const [index, line] of text.split('\n').entries()) {
    const match = /^\s*(\w+)\s*=(.*)$/.exec(line);
    if (!match) continue;
    const key = keyword(match[1]);
    if (key === 'COMMENT' || key.startsWith('USER_DEFINED')) continue;
    if (fields.size > 0 && (key === 'CCSDS_OMM_VERS' || fields.has(key))) {
      yield ommRecord(firstLine, fields);
      fields = new Map();
    }
    if (fields.size === 0) firstLine = index + 1;
    // A number may carry its unit in brackets; a name may hold brackets of its own.
    fields.set(key, key === 'OBJECT_NAME' ? match[2] : match[2].split('[')[0]);
  }
  if (fields.size > 0) yield ommRecord(firstLine, fields);
}
