import { existsSync } from 'node:fs';
import { readNpz } from '../formats/npz';
import { referenceBytes, referencePath } from './reference-data';

const loaded = new Map();

/** The ITU maps read in place. For a map that is not supplied, the few cells that ITU's examples touch. */
export function referenceMaps(name: string) {
  if (!loaded.has(name))
    loaded.set(name, existsSync(referencePath(`itu/maps/${name}.npz`)) ? wholeMap(name) : extract(name));
  return loaded.get(name);
}

function wholeMap(name) {
  const { columns, bytes } = readNpz(referenceBytes(`itu/maps/${name}.npz`));
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  return (row, column) => view.getFloat64(8 * (row * columns + column), true);
}

function extract(name) {
  const cells = JSON.parse(referenceBytes('itu/validation/map-extracts.json'))[`${name}.npz`];
  return (row, column) => cells.find((cell) => cell[0] === row && cell[1] === column)[2] ?? Number.NaN;
}

export const placeOfRow = (row) => ({
  latitudeDeg: row.lat,
  longitudeDeg: row.lon,
  altitudeM: 1000 * (row.hs ?? row.alt ?? 0),
});
