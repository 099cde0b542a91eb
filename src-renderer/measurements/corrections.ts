import type { Comparison, LogRecord, StationCorrection } from '../../src-main/api/types';
import { api, change } from '../common/api';
import { useAppState } from '../common/app-state';
import { attempt, notify } from '../common/notices';

export interface RecordProps {
  readonly comparison: Comparison;
  readonly record: LogRecord;
  /** The comparison on screen is being made again, so nothing should be taken from it. */
  readonly isBusy: boolean;
}

export function useApplyCorrection({
  stationId,
  linkId,
}: LogRecord): (lesson: StationCorrection, done: string) => void {
  const { id: scenarioId, revision } = useAppState().open;
  return (lesson, done) =>
    attempt(async () => {
      await change(api.lessons.$post({ json: { scenarioId, revision, stationId, linkId, lesson } }));
      notify({
        level: 'normal',
        title: `${done} Drafts follow it; approved plans stay as they are, and are listed for review if they no longer serve.`,
      });
    });
}
