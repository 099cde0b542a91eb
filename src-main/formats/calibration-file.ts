import { getNodeValue } from 'jsonc-parser';
import { type Calibration, calibrationSchema } from '../engine/scenario/calibration';
import { parseJsonTree } from './json';
import { decodeText, refuseIfTooLarge, type UserFile } from './text';
import { validated } from './validation';

const MAX_BYTES = 1024 * 1024;

/** One entry of a station's `calibrations`. */
export function readCalibration(file: UserFile): Calibration {
  refuseIfTooLarge(file.name, file.bytes.length, MAX_BYTES);
  return validated(
    calibrationSchema,
    getNodeValue(parseJsonTree(decodeText(file), file.name)),
    ({ field }) => `${file.name}, ${field || 'as a calibration'}`,
  );
}

export const writeCalibration = (calibration: Calibration): string =>
  `${JSON.stringify(calibration, null, 2)}\n`;
