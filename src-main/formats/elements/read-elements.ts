import { InputError } from '../../engine/base/input-error';
import type { ElementSet } from '../../engine/orbit/elements';
import { decodeText, encodingNotes, quoted, type UserFile } from '../text';
import { looksLikeOmmCsv, ommCsvRecords } from './omm-csv';
import { looksLikeJson, ommJsonRecords } from './omm-json';
import { looksLikeOmmKvn, ommKvnRecords } from './omm-kvn';
import { looksLikeXml, ommXmlRecords } from './omm-xml';
import { BadRecord, type PendingRecord } from './record';
import { looksLikeTle, tleRecords } from './tle';

export interface RecordProblem {
  readonly line: number;
  /** Names the file and the line. */
  readonly message: string;
}

export interface ElementFile {
  readonly format: string;
  readonly sets: ElementSet[];
  readonly problems: RecordProblem[];
  readonly notes: string[];
}

interface Reader {
  readonly format: string;
  readonly recognises: (text: string) => boolean;
  readonly records: (text: string, fileName: string) => Iterable<PendingRecord>;
}

// TLE comes last: Space-Track's OMMs carry TLE lines inside them.
const READERS: readonly Reader[] = [
  { format: 'OMM JSON', recognises: looksLikeJson, records: ommJsonRecords },
  {
    format: 'OMM XML',
    recognises: (text) => looksLikeXml(text) && /<(\w+:)?omm[\s>]/i.test(text),
    records: ommXmlRecords,
  },
  { format: 'OMM KVN', recognises: looksLikeOmmKvn, records: ommKvnRecords },
  { format: 'OMM CSV', recognises: looksLikeOmmCsv, records: ommCsvRecords },
  { format: 'TLE', recognises: looksLikeTle, records: tleRecords },
];

const REMEDY = 'Give a file of TLEs, or of OMMs as CSV, JSON, XML or KVN.';

/** Reads every good record and lists the bad ones. A file with no good record is an error. */
export function readElements(file: UserFile): ElementFile {
  const text = decodeText(file);
  const reader = READERS.find(({ recognises }) => recognises(text));
  if (!reader) {
    const opening = quoted(text.trim().split('\n', 1)[0]);
    throw new InputError(`${file.name} holds no orbital elements; it begins ${opening}. ${REMEDY}`);
  }
  const sets: ElementSet[] = [];
  const problems: RecordProblem[] = [];
  for (const { line, read } of reader.records(text, file.name)) {
    try {
      sets.push(read());
    } catch (error) {
      if (!(error instanceof BadRecord)) throw error;
      const record = sets.length + problems.length + 1;
      // CelesTrak's JSON is one long line, so the line number alone would not locate the record.
      const where = reader.format === 'OMM JSON' ? `line ${line}, record ${record}` : `line ${line}`;
      problems.push({ line, message: `${file.name}, ${where}: ${error.message}.` });
    }
  }
  if (sets.length === 0) {
    const details = problems.slice(0, 3).map(({ message }) => message);
    if (details.length === 0) details.push(REMEDY);
    throw new InputError([`${file.name} holds no usable element set.`, ...details].join('\n'));
  }
  return { format: reader.format, sets, problems, notes: encodingNotes(file) };
}
