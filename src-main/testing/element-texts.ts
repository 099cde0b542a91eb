// One element set in each of its spellings.

const summed = (line) =>
  line + ([...line].reduce((sum, c) => sum + (c === '-' ? 1 : Number(c) || 0), 0) % 10);
export const tle = (id = '25544') =>
  [
    summed(`1 ${id}U 98067A   24130.36689744  .00016024  00000+0  27777-3 0  999`),
    summed(`2 ${id}  51.6381 147.8590 0003466 150.4670 338.5502 15.5104322245252`),
  ].join('\n');

export const OMM = {
  OBJECT_NAME: 'ISS',
  OBJECT_ID: '1998-067A',
  EPOCH: '2024-05-09T08:48:19.938816',
  MEAN_MOTION: '15.51043222',
  ECCENTRICITY: '.0003466',
  INCLINATION: '51.6381',
  RA_OF_ASC_NODE: '147.8590',
  ARG_OF_PERICENTER: '150.4670',
  MEAN_ANOMALY: '338.5502',
  NORAD_CAT_ID: '25544',
  BSTAR: '.27777E-3',
  MEAN_MOTION_DOT: '.16024E-3',
};
const each = (record, spell) => Object.entries(record).map(spell).join('\n');
export const SPELLINGS = {
  csv: (records) => [Object.keys(OMM), ...records.map(Object.values)].map((row) => row.join(',')).join('\n'),
  json: (records) => JSON.stringify(records, null, 1),
  kvn: (records) =>
    records.map((r) => `CCSDS_OMM_VERS = 2.0\n${each(r, ([k, v]) => `${k} = ${v}`)}`).join('\n'),
  xml: (records) =>
    `<ndm>\n${records.map((r) => `<omm>\n${each(r, ([k, v]) => `<${k}>${v}</${k}>`)}\n</omm>`).join('\n')}</ndm>`,
};
