import type { ReactElement, ReactNode } from 'react';
import type { Station, StationTracking } from '../../src-main/api/types';
import { useAppState } from '../common/app-state';
import { useNowMs } from '../common/clock';
import { usePasses, useSchedule } from '../common/schedule';
import { Empty, Panel, Pending } from '../common/widgets';
import { ArmedStatus, HardwareControls } from './hardware-panel';
import { findLiveContact, type LiveContact } from './live-contact';
import { LiveLink } from './live-link';
import { LivePointing } from './live-pointing';
import { useLiveView } from './live-view';

interface ContactProps {
  readonly contact: LiveContact;
  readonly tracking?: StationTracking;
  readonly showsLevel: boolean;
}

function ContactFigures({ contact, tracking, showsLevel }: ContactProps): ReactElement {
  const query = useLiveView(contact.lead);
  if (!query.data) return <Pending query={query} />;
  return (
    <>
      <LivePointing view={query.data} following={contact.following} tracking={tracking} />
      {contact.links.map((pass) => (
        <LiveLink
          key={`${pass.linkId} ${pass.aos}`}
          pass={pass}
          tracking={tracking}
          showsLevel={showsLevel}
        />
      ))}
    </>
  );
}

interface Props {
  readonly station: Station;
  readonly trackings: readonly StationTracking[];
  /** A compact card leaves out the chart of the level and all but the latest event. */
  readonly isCompact: boolean;
  readonly tools: ReactNode;
}

/** One antenna: its contact under way or next to come, and its hardware. */
export function AntennaCard({ station, trackings, isCompact, tools }: Props): ReactElement {
  const scenarioId = useAppState().open.id;
  const schedule = useSchedule();
  const contact = findLiveContact(usePasses(), station.id, useNowMs());
  const tracking = trackings.find(
    (entry) => entry.scenarioId === scenarioId && entry.stationId === station.id,
  );
  const withoutContact =
    schedule.data && !schedule.error ? (
      <Empty>{station.name} has no scheduled contact in the window.</Empty>
    ) : (
      <Pending query={schedule} />
    );
  return (
    <Panel
      title={station.name}
      className={`antenna ${isCompact ? 'compact' : ''}`}
      tools={
        <>
          <ArmedStatus tracking={tracking} />
          {tools}
        </>
      }
    >
      <div className="antenna-body">
        <div className="antenna-contact">
          {contact ? (
            <ContactFigures contact={contact} tracking={tracking} showsLevel={!isCompact} />
          ) : (
            withoutContact
          )}
        </div>
        <HardwareControls station={station} tracking={tracking} isCompact={isCompact} />
      </div>
    </Panel>
  );
}
