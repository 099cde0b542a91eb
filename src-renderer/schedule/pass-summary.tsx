import type { ReactElement } from 'react';
import { useTimeFormat } from '../common/app-state';
import { EventList } from '../common/event-list';
import { goTo } from '../common/navigation';
import { PassFigures } from '../common/pass-figures';
import { ChoiceControl, explainStatus, PassStatus } from '../common/pass-status';
import { useSelected } from '../common/schedule';
import { WeatherCredit } from '../common/weather-credit';
import { Empty, Panel } from '../common/widgets';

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
