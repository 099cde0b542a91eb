import { getNodeValue } from 'jsonc-parser';
import type { z } from 'zod';
import { parseJsonTree } from './json';
import { decodeText, refuseIfTooLarge, type UserFile } from './text';
import { validated } from './validation';

const MAX_BYTES = 4 * 1024 * 1024;

/** A small JSON file, such as a calibration or an agent. */
export function readJsonFile<Schema extends z.ZodType>(
  file: UserFile,
  schema: Schema,
  kind: string,
): z.output<Schema> {
  refuseIfTooLarge(file.name, file.bytes.length, MAX_BYTES);
  return validated(
    schema,
    getNodeValue(parseJsonTree(decodeText(file), file.name)),
    ({ field }) => `${file.name}, read as ${kind}${field && `, ${field}`}`,
  );
}

export const jsonFileText = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;
