// Modelled on the CCSDS 902.1 simple schedule as other software writes it. Not checked against the standard or
// its schema, so it declares neither, and claims no conformance.

import { XMLBuilder } from 'fast-xml-parser';
import { isoTime, MS_PER_DAY, type TimeSpan, type UtcMs } from '../../engine/base/units';
import type { BookedContact } from './booked-contact';

const BANDS: readonly (readonly [belowGhz: number, name: string])[] = [
  [0.03, 'HF'],
  [0.3, 'VHF'],
  [1, 'UHF'],
  [2, 'L'],
  [4, 'S-NE'],
  [7, 'C'],
  [10.7, 'X-NE'],
  [17.7, 'Ku'],
  [25.5, 'K'],
  [40, 'Ka-NE'],
  [75, 'V'],
  [110, 'W'],
];

/** 2026-229T07:10:35.000Z */
function dayOfYearTime(timeMs: UtcMs): string {
  const year = new Date(timeMs).getUTCFullYear();
  const day = Math.floor((timeMs - Date.UTC(year, 0, 0)) / MS_PER_DAY);
  return `${year}-${String(day).padStart(3, '0')}${isoTime(timeMs).slice(10)}`;
}

/** XML 1.0 has no way to write a control character or a lone surrogate. */
const attributes = (values: Readonly<Record<string, string>>): Record<string, string> =>
  Object.fromEntries(
    Object.entries(values).map(([name, value]) => [
      `@_${name}`,
      value.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' '),
    ]),
  );

const builder = new XMLBuilder({
  ignoreAttributes: false,
  format: true,
  suppressEmptyNode: true,
  suppressBooleanAttributes: false,
});

export function writeSimpleSchedule(
  name: string,
  contacts: readonly BookedContact[],
  window: TimeSpan,
  nowMs: UtcMs,
): string {
  const activity = (contact: BookedContact): object => ({
    ...attributes({
      scheduledActivityId: contact.uid,
      activityStatus: contact.isFirm ? 'COMMITTED' : 'TENTATIVE',
      siteRef: contact.station,
      apertureRef: contact.station,
      beginningOfActivity: dayOfYearTime(contact.startMs - 1000 * contact.setupS),
      beginningOfTrack: dayOfYearTime(contact.startMs),
      endOfTrack: dayOfYearTime(contact.endMs),
      endOfActivity: dayOfYearTime(contact.endMs),
      ...(contact.warning ? { comment: contact.warning } : {}),
    }),
    serviceInfo: attributes({
      serviceType: 'TELEMETRY',
      frequencyBand: BANDS.find(([belowGhz]) => contact.frequencyGhz < belowGhz)?.[1] ?? 'mm',
    }),
  });
  const satellites = new Map(contacts.map(({ noradId, satellite }) => [noradId, satellite]));
  return builder.build({
    '?xml': attributes({ version: '1.0', encoding: 'UTF-8' }),
    simpleSchedule: {
      ...attributes({ srvMgtEntityType: 'SIMPLE_SCHEDULE' }),
      simpleScheduleHeader: attributes({
        originatingOrganization: name,
        generationTime: dayOfYearTime(nowMs),
        status: contacts.every(({ isFirm }) => isFirm) ? 'OPERATIONAL' : 'PROVISIONAL',
        version: isoTime(nowMs),
        startTime: dayOfYearTime(window.fromMs),
        endTime: dayOfYearTime(window.toMs),
      }),
      scheduledPackage: [...satellites].map(([noradId, user]) => ({
        ...attributes({ scheduledPackageId: String(noradId), user }),
        scheduledActivity: contacts.filter((contact) => contact.noradId === noradId).map(activity),
      })),
    },
  });
}
