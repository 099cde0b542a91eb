import { lineCounter } from '../text';
import { parseXml, refuseEntities } from '../xml';
import { keyword, type OmmFields, ommRecord } from './omm';
import { badRecord, type PendingRecord } from './record';

export const looksLikeXml = (text: string): boolean => /^\s*</.test(text);

/** Each `<omm>` is parsed alone, so that a damaged one does not take the others with it. */
export function* ommXmlRecords(text: string, fileName: string): Generator<PendingRecord> {
  refuseEntities(text, fileName);
  // Comments are removed but their line feeds stay, so that line numbers still match the file.
  const uncommented = text.replace(/<!--[\s\S]*?(?:-->|$)/g, (comment) => comment.replace(/[^\n]/g, ''));
  const lineAt = lineCounter(uncommented);
  const starts = [...uncommented.matchAll(/<(?:\w+:)?omm[\s>]/gi)].map((match) => match.index);
  for (const [index, start] of starts.entries()) {
    const rest = uncommented.slice(start, starts[index + 1]);
    const close = /<\/(?:\w+:)?omm\s*>/i.exec(rest);
    const line = lineAt(start);
    yield close
      ? readMessage(rest.slice(0, close.index + close[0].length), line)
      : badRecord(line, '<omm> is never closed');
  }
}

function readMessage(xml: string, line: number): PendingRecord {
  const parsed = parseXml(xml);
  return 'fault' in parsed
    ? badRecord(line + parsed.line - 1, `not valid XML (${parsed.fault})`)
    : ommRecord(line, collectFields(parsed.root, new Map()));
}

function collectFields(element: object, fields: OmmFields): OmmFields {
  for (const [name, value] of Object.entries(element) as [string, unknown][]) {
    if (typeof value === 'string') fields.set(keyword(name), value);
    else if (typeof value === 'object' && value && !/^(userDefined|covariance)/i.test(name))
      collectFields(value, fields);
  }
  return fields;
}
