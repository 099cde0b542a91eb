import type { ReactElement } from 'react';
import { goTo } from '../common/navigation';
import { Empty } from '../common/widgets';
import { section } from '../setup/draft';

export function NotSetUp({ text }: { text: string }): ReactElement {
  const open = (): void => {
    section.set('studies');
    goTo('setup');
  };
  return (
    <div className="panel whole-row">
      <Empty>
        {text} Scenario and weather has an example.
        <button type="button" onClick={open}>
          Set it up…
        </button>
      </Empty>
    </div>
  );
}
