import { fetchTransmitters, type Transmitter } from '../../clients/satnogs';
import { errorMessage, InputError } from '../../engine/base/input-error';
import { MS_PER_DAY, type UtcMs } from '../../engine/base/units';
import type { Services } from '../services';

export interface TransmitterList {
  readonly transmitters: readonly Transmitter[];
  readonly fetchedMs: UtcMs | null;
  /** Why an older copy is shown, if one is. */
  readonly problem?: string;
}

const KEY = 'satnogs transmitters';

/** The whole list is fetched at most once a day and kept, so it works offline afterwards. */
export async function findTransmitters(
  { workspace: { downloads, database }, jobs, urls, nowMs }: Services,
  noradId: number,
): Promise<TransmitterList> {
  let problem: string | undefined;
  const ageMs = nowMs() - (downloads.get(KEY)?.succeededMs ?? 0);
  if (ageMs >= MS_PER_DAY) {
    try {
      const all = await jobs.track('Asking SatNOGS DB', ({ signal }) =>
        fetchTransmitters(urls.satnogs, signal),
      );
      database.transaction(() => {
        downloads.put({
          key: KEY,
          attemptedMs: nowMs(),
          succeededMs: nowMs(),
          outcome: 'updated',
          message: '',
        });
        downloads.keepContent(KEY, JSON.stringify(all));
      });
    } catch (error) {
      problem = `SatNOGS DB could not be read: ${errorMessage(error)}.`;
    }
  }
  const content = downloads.content(KEY);
  if (content === undefined) throw new InputError(`${problem} Try later, or type the frequency.`);
  const transmitters = (JSON.parse(content) as Transmitter[]).filter(({ noradIds }) =>
    noradIds.includes(noradId),
  );
  return { transmitters, fetchedMs: downloads.get(KEY)?.succeededMs ?? null, problem };
}
