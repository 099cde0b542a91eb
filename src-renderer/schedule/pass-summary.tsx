import type { ReactElement } from 'react';
import type { ScheduledPass } from '../../src-main/api/types';
import { useTimeFormat } from '../common/app-state';
import { EventList } from '../common/event-list';
import { goTo } from '../common/navigation';
import { PassFigures } from '../common/pass-figures';
import { ChoiceControl, explainStatus, PassStatus } from '../common/pass-status';
import { usePasses, useRange, useSelected } from '../common/schedule';
import { WeatherCredit } from '../common/weather-credit';
import { Empty, Panel } from '../common/widgets';

/** Selects the same pass on another antenna, where it can then be pinned. */
function OtherAntennas({
  pass,
  select,
}: {
  pass: ScheduledPass;
  select: (pass: ScheduledPass) => void;
}): ReactElement | null {
  const passes = usePasses(useRange());
  // A number names a flyover only within one reply.
  if (!passes.includes(pass)) return null;
  const copies = passes.filter((copy) => copy.flyover === pass.flyover && copy.stationId !== pass.stationId);
  if (copies.length === 0) return null;
  return (
    <div className="row wrap other-antennas">
      <span className="muted">The same pass on</span>
      {copies.map((copy) => (
        <button
          key={`${copy.stationId} ${copy.aos}`}
          type="button"
          className="link"
          onClick={() => select(copy)}
        >
          {copy.station}
        </button>
      ))}
    </div>
  );
}

export function PassSummary(): ReactElement {
  const { pass, select } = useSelected();
  const { short } = useTimeFormat();
  if (!pass) {
    return (
      <Panel title="Selected pass" className="summary">
        <Empty>Pick a pass in the table or on the timeline.</Empty>
      </Panel>
    );
  }
  const open = (): void => {
    select(pass);
    goTo('pass');
  };
  return (
    <Panel
      title="Selected pass"
      className="summary"
      heading={
        <h2>
          {pass.name} <span className="muted">{`${short(pass.aos)} · ${pass.link} · ${pass.station}`}</span>
        </h2>
      }
      tools={
        <button type="button" className="primary" onClick={open}>
          Open pass
        </button>
      }
    >
      <dl className="figures">
        <PassFigures plan={pass} />
      </dl>
      <EventList events={pass.events} />
      <OtherAntennas pass={pass} select={select} />
      <footer>
        <span role="status">
          <PassStatus pass={pass} /> {explainStatus(pass) || `Planned for ${pass.weather}.`}{' '}
          {pass.weatherKind === 'forecast' && <WeatherCredit />}
        </span>
        <span className="push">
          <ChoiceControl pass={pass} />
        </span>
      </footer>
    </Panel>
  );
}
