import type { Node } from 'jsonc-parser';
import { parseJsonTree } from '../json';
import { lineCounter } from '../text';
import { keyword, type OmmFields, ommRecord } from './omm';
import { badRecord, type PendingRecord } from './record';

export const looksLikeJson = (text: string): boolean => /^\s*(\[\s*[[{\]]|\{|\/[/*])/.test(text);

/** The file may hold a list of records, or one record alone. */
export function* ommJsonRecords(text: string, fileName: string): Generator<PendingRecord> {
  const root = parseJsonTree(text, fileName);
  const lineAt = lineCounter(text);
  for (const node of root.type === 'array' ? (root.children ?? []) : [root]) {
    const line = lineAt(node.offset);
    yield node.type === 'object'
      ? ommRecord(line, readFields(node))
      : badRecord(line, 'an entry is not an object');
  }
}

function readFields(record: Node): OmmFields {
  const fields: OmmFields = new Map();
  for (const { children: [key, value] = [] } of record.children ?? []) {
    fields.set(keyword(String(key.value)), String(value.value ?? ''));
  }
  return fields;
}
