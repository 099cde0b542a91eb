import {
  Component,
  type DragEvent,
  type ReactElement,
  type ReactNode,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import { api, useGet } from '../common/api';
import { AppStateContext } from '../common/app-state';
import { startClock } from '../common/clock';
import { importDropped } from '../common/imports';
import { type ScreenName, screen } from '../common/navigation';
import { attempt, Notices } from '../common/notices';
import { useStore } from '../common/store';
import { Empty, Pending, Problem } from '../common/widgets';
import { ContactAlerts } from '../live/contact-alerts';
import { LiveScreen } from '../live/live-screen';
import { MeasurementsScreen } from '../measurements/measurements-screen';
import { PassScreen } from '../pass/pass-screen';
import { PoliciesScreen } from '../policies/policies-screen';
import { ReviewDialog } from '../review/review-dialog';
import { SaveImpactDialog } from '../review/save-impact';
import { ScheduleScreen } from '../schedule/schedule-screen';
import { SetupScreen } from '../setup/setup-screen';
import { StudiesScreen } from '../studies/studies-screen';
import { Banner } from './banner';
import { StatusBar } from './status-bar';

const SCREEN_VIEWS: Record<ScreenName, () => ReactElement> = {
  schedule: ScheduleScreen,
  pass: PassScreen,
  live: LiveScreen,
  policies: PoliciesScreen,
  measurements: MeasurementsScreen,
  studies: StudiesScreen,
  setup: SetupScreen,
};

/** A fault in one screen leaves the status bar and the other screens working. */
class ScreenGuard extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  override render(): ReactNode {
    if (!this.state.error) return this.props.children;
    return (
      <Empty>
        <Problem
          message={`This screen could not be drawn (${this.state.error.message}). Nothing saved is lost.`}
        />
      </Empty>
    );
  }
}

function dropFiles(event: DragEvent): void {
  event.preventDefault();
  const files = [...event.dataTransfer.files];
  attempt(async () => {
    for (const file of files) await importDropped(file);
  });
}

export function App(): ReactElement {
  const query = useGet(api.state, {});
  const name = useStore(screen);
  const [isClockSet, setClockSet] = useState(false);
  const main = useRef<HTMLElement>(null);
  const state = query.data;
  // The theme is set while rendering, because the screens' effects run before this component's and read its colours.
  if (state) document.documentElement.dataset.theme = state.preferences.theme;
  useLayoutEffect(() => {
    if (!state || isClockSet) return;
    startClock(state.preferences.clockSetToMs);
    setClockSet(true);
  }, [state, isClockSet]);

  // The control that had the focus was removed with the previous screen, so give the focus to the new screen.
  // biome-ignore lint/correctness/useExhaustiveDependencies: it runs for each new screen
  useLayoutEffect(() => {
    if (document.activeElement === document.body) main.current?.focus();
  }, [name, state?.open.id]);

  if (!state || !isClockSet) return <Pending query={query} />;
  const Screen = SCREEN_VIEWS[name];
  return (
    <AppStateContext value={state}>
      <StatusBar />
      <main ref={main} tabIndex={-1} onDragOver={(event) => event.preventDefault()} onDrop={dropFiles}>
        <Banner />
        <ScreenGuard key={`${name} ${state.open.id}`}>
          <Screen />
        </ScreenGuard>
      </main>
      <ReviewDialog />
      <SaveImpactDialog />
      <Notices />
      <ContactAlerts />
    </AppStateContext>
  );
}
