import { isUtf8 } from 'node:buffer';
import { InputError } from '../engine/base/input-error';

/** A file that a user brought. `name` is for messages only; formats are recognised by content. */
export interface UserFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export const MAX_FILE_BYTES = 128 * 1024 * 1024;

export const tooLarge = (name: string, limitBytes = MAX_FILE_BYTES): string =>
  `${name} is larger than ${limitBytes / 1024 / 1024} MB, the limit for such a file. Split it, or leave out what you do not need.`;

export function refuseIfTooLarge(name: string, sizeBytes: number, limitBytes = MAX_FILE_BYTES): void {
  if (sizeBytes > limitBytes) throw new InputError(tooLarge(name, limitBytes));
}

function detectEncoding(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // With no byte-order mark, UTF-16 is recognised by the zero half of each ASCII character.
  if (bytes[0] && bytes[1] === 0 && bytes[3] === 0) return 'utf-16le';
  if (bytes[1] && bytes[0] === 0 && bytes[2] === 0) return 'utf-16be';
  return 'utf-8';
}

function decode(bytes: Uint8Array): string {
  try {
    return new TextDecoder(detectEncoding(bytes), { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

/** Text with plain line feeds and plain spaces, from UTF-8, UTF-16 or Windows-1252. */
export function decodeText({ name, bytes }: UserFile): string {
  refuseIfTooLarge(name, bytes.length);
  const raw = decode(bytes);
  const text = (raw.includes('\r') ? raw.replace(/\r{1,3}\n/g, '\n').replaceAll('\r', '\n') : raw)
    .replaceAll('\ufeff', '')
    .replaceAll('\u001a', '')
    .replaceAll('\u00a0', ' ');
  if (text.includes('\0')) {
    throw new InputError(`${name} is not a text file. Unpack it, or save it as plain text or CSV.`);
  }
  if (text.trim() === '') throw new InputError(`${name} is empty.`);
  return text;
}

/** A file does not say which legacy code page it is in, so the guess is made known. */
export function encodingNotes({ name, bytes }: UserFile): string[] {
  if (detectEncoding(bytes) !== 'utf-8' || isUtf8(bytes)) return [];
  return [`${name} is not UTF-8 and was read as Windows-1252. If names look wrong, save it as UTF-8.`];
}

/** Turns offsets into line numbers. Fast when the offsets ascend. */
export function lineCounter(text: string): (offset: number) => number {
  let line = 1;
  let lineStart = 0;
  let lineEnd = text.indexOf('\n');
  return (offset) => {
    if (offset < lineStart) {
      line = 1;
      lineStart = 0;
      lineEnd = text.indexOf('\n');
    }
    while (lineEnd !== -1 && lineEnd < offset) {
      line++;
      lineStart = lineEnd + 1;
      lineEnd = text.indexOf('\n', lineStart);
    }
    return line;
  };
}

/** A user's value for a message: short, on one line, with no control characters. */
export function quoted(value: string): string {
  return `"${printable(value.length > 40 ? `${value.slice(0, 40)}…` : value)}"`;
}

export const printable = (text: string): string => text.replace(/\p{Cc}/gu, ' ');

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** Stricter than `Number`, which takes "", "0x1f" and "Infinity". */
export function parseDecimal(text: string): number | undefined {
  const plain = text.trim().replaceAll('\u2212', '-');
  return DECIMAL.test(plain) && Number.isFinite(Number(plain)) ? Number(plain) : undefined;
}
