import type { ReactElement } from 'react';
import { useKeys } from '../common/keys';
import { useSelected } from '../common/schedule';
import { KeyList } from './key-list';
import { usePassList } from './pass-list';

/** Previous and Next on the Pass screen. They follow the Schedule's filter and sort. */
export function PassStepper(): ReactElement {
  const { previous, next } = usePassList({ isDrawn: false });
  const { select } = useSelected();
  const toPrevious = (): void => previous && select(previous);
  const toNext = (): void => next && select(next);
  useKeys({ k: toPrevious, j: toNext });
  return (
    <div className="row pass-stepper">
      <button
        type="button"
        aria-label="Previous pass"
        title="Go to the previous pass of the Schedule's list (K)."
        disabled={!previous}
        onClick={toPrevious}
      >
        ‹
      </button>
      <button
        type="button"
        aria-label="Next pass"
        title="Go to the next pass of the Schedule's list (J)."
        disabled={!next}
        onClick={toNext}
      >
        ›
      </button>
      <KeyList label="?" />
    </div>
  );
}
