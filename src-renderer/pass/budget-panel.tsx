import { type ReactElement, useState } from 'react';
import { Status } from '../common/status';
import { Panel, Segmented } from '../common/widgets';
import { type CursorProps, segmentsAt, seriesOf } from './series';
import { Worksheet } from './worksheet';

export function BudgetPanel({ view, cursor }: CursorProps): ReactElement {
  const [extent, setExtent] = useState<'main' | 'all'>('main');
  const { plan } = view;
  const isDown = segmentsAt([view.timesMs[cursor]], plan.segments)[0]?.modcod === null;
  const elevationDeg = seriesOf(view, 'elevationDeg')[cursor];
  return (
    <Panel
      title="Budget"
      tools={
        <Segmented
          label="Terms"
          value={extent}
          options={{ main: 'Main lines', all: 'All terms' }}
          onChange={setExtent}
        />
      }
    >
      <Worksheet terms={view.terms} index={cursor} showsAll={extent === 'all'} />
      <footer className="stack">
        {isDown && <Status level="off">Link down here. The modem's lines are for its lowest MODCOD.</Status>}
        {plan.flags.map(({ code, message, belowDeg = 91 }) => (
          <Status key={code} level={elevationDeg < belowDeg ? 'caution' : 'off'}>
            {message}
          </Status>
        ))}
        <span>
          Planned for {plan.weather}. Climate from {plan.climate}.
        </span>
      </footer>
    </Panel>
  );
}
