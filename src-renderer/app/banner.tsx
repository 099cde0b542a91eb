import { type ReactElement, type ReactNode, useState } from 'react';
import { connectionProblem } from '../common/api';
import { setClock, useAppState } from '../common/app-state';
import { InstallMapsButton } from '../common/install-maps';
import { goTo, screen } from '../common/navigation';
import { Status, type StatusLevel } from '../common/status';
import { useStore } from '../common/store';
import { drafts, section } from '../setup/draft';
import { FirstStation } from '../setup/first-station';

function Line({
  level,
  text,
  children,
}: {
  level: StatusLevel;
  text: string;
  children?: ReactNode;
}): ReactElement {
  return (
    <div className="banner">
      <Status level={level}>{text}</Status>
      {children}
    </div>
  );
}

function toSetup(label: string, sectionId?: string): ReactElement {
  const open = (): void => {
    if (sectionId) section.set(sectionId);
    goTo('setup');
  };
  return (
    <button type="button" onClick={open}>
      {label}
    </button>
  );
}

/** The one thing that the operator most needs to know to trust the numbers below. */
function MostUrgent({ onStart }: { onStart: () => void }): ReactElement | null {
  const { isSample, isSampleClock, open, climates, updateProblem } = useAppState();
  const hasDraft = useStore(drafts).has(open.id);
  const current = useStore(screen);
  const problem = useStore(connectionProblem);
  const unknown = open.scenario.stations.find(({ id }) => !climates[id].knowsRain);
  if (problem) return <Line level="critical" text={problem} />;
  if (current === 'setup') return null;
  if (hasDraft)
    return (
      <Line level="caution" text="Your edits in Setup are not saved, so these figures do not include them.">
        {toSetup('Back to Setup')}
      </Line>
    );
  if (updateProblem)
    return (
      <Line level="serious" text={`The daily update has stopped. ${updateProblem}`}>
        {toSetup('Open Satellites', 'satellites')}
      </Line>
    );
  if (unknown && current !== 'pass') {
    return (
      <Line
        level="caution"
        text={`${unknown.name} has no rain climate yet, so only clear sky can be planned there.`}
      >
        <InstallMapsButton />
      </Line>
    );
  }
  if (current !== 'schedule' || !(isSample || isSampleClock)) return null;
  const clock =
    isSampleClock && "The sample's elements are from August 2026, so the clock is set to 2026-08-17.";
  return (
    <Line
      level="standby"
      text={[clock, isSample && "This sample's radios are illustrative."].filter(Boolean).join(' ')}
    >
      {isSampleClock && (
        <button type="button" onClick={() => setClock(null)}>
          Go live
        </button>
      )}
      {isSample && (
        <button type="button" className="primary push" onClick={onStart}>
          Where is your antenna? Set up your station…
        </button>
      )}
    </Line>
  );
}

export function Banner(): ReactElement {
  const [isStarting, setStarting] = useState(false);
  return (
    <>
      <MostUrgent onStart={() => setStarting(true)} />
      {isStarting && <FirstStation onClose={() => setStarting(false)} />}
    </>
  );
}
