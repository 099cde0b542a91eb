import { FollowedLog } from '../../clients/followed-log';
import { errorMessage } from '../../engine/base/input-error';
import { isoTime, type UtcMs } from '../../engine/base/units';
import type { Station } from '../../engine/scenario/station';
import type { Flight } from '../../queries/tracking/flight';
import type { DeviceStatus } from './device';
import { Radio } from './radio';
import { Rotator, type RotatorReport } from './rotator';

/** What a tracker is given by the app or by the command line. */
export interface TrackerSetup {
  readonly nowMs: () => UtcMs;
  readonly rotatorAddress?: string;
  readonly radioAddress?: string;
  readonly followPath?: string;
  /** Gives the station as it is now, so that a new travel limit applies at once. */
  readonly station: () => Station;
  /** Gives a token that changes whenever the next flight might have changed. */
  readonly version: () => string;
  readonly nextFlight: (afterMs: UtcMs) => Promise<Flight | null>;
  /** Receives each piece of the recording as it comes, in Latin-1. */
  readonly onRecorded?: (flight: Flight, text: string) => void;
  /**
   * Called when a contact ends, and gives the text to show the operator. `isComplete` is false if the contact was
   * stopped early, or if no device worked during it.
   */
  readonly onLanded: (flight: Flight, recording: string, isComplete: boolean) => Promise<string>;
  readonly onEvent?: (event: TrackerEvent) => void;
}

export interface TrackerEvent {
  readonly atMs: UtcMs;
  readonly text: string;
  readonly isFault: boolean;
}

export interface TrackerStatus {
  readonly phase: 'waiting' | 'pre-positioning' | 'in contact' | 'stopped';
  readonly contact?: {
    readonly name: string;
    readonly linkId: string;
    readonly fromMs: UtcMs;
    readonly toMs: UtcMs;
  };
  readonly rotator?: DeviceStatus & RotatorReport;
  readonly radio?: DeviceStatus & Radio['latest'];
  /** A fault in planning, in following the log or in recording. Each device reports its own. */
  readonly fault?: string;
  readonly events: readonly TrackerEvent[];
}

const TICK_MS = 1000;
/** The rotator goes to the start of its path this long before AOS. */
const PREPOSITION_MS = 10 * 60_000;
const MAX_EVENTS = 100;

interface Contact {
  readonly flight: Flight;
  readonly log?: FollowedLog;
  recording: string;
  hasWorked: boolean;
}

/** Flies one antenna's contacts. Every step reads the clock, so tracking catches up after a sleep or a stall. */
export class Tracker {
  readonly #rotator?: Rotator;
  readonly #radio?: Radio;
  readonly #events: TrackerEvent[] = [];
  readonly #faults = new Map<string, string>();
  readonly #busy = new Map<string, Promise<void>>();
  readonly #pendingWrapUps = new Set<Promise<void>>();
  readonly #timer: NodeJS.Timeout;
  #station: Station;
  #next: Flight | null = null;
  /** The setup's version when `#next` was looked up. It is empty while a look-up is still owed. */
  #plannedVersion = '';
  #contact?: Contact;
  #shouldPark = false;
  #isStopped = false;

  /** A tracker is armed as soon as it is constructed. */
  constructor(private readonly setup: TrackerSetup) {
    const { rotatorAddress, radioAddress } = setup;
    this.#station = setup.station();
    if (rotatorAddress)
      this.#rotator = new Rotator(rotatorAddress, (text, isFault) =>
        this.#logEvent(`Rotator: ${text}`, isFault),
      );
    if (radioAddress)
      this.#radio = new Radio(radioAddress, (text, isFault) => this.#logEvent(`Radio: ${text}`, isFault));
    this.#timer = setInterval(() => this.#tick(), TICK_MS);
    this.#tick();
  }

  get status(): TrackerStatus {
    const flight = this.#contact?.flight ?? this.#next;
    return {
      phase: this.#phase(),
      contact: flight
        ? { name: flight.pass.name, linkId: flight.pass.linkId, fromMs: flight.fromMs, toMs: flight.toMs }
        : undefined,
      rotator: this.#rotator && { ...this.#rotator.status, ...this.#rotator.latest },
      radio: this.#radio && { ...this.#radio.status, ...this.#radio.latest },
      fault: [...this.#faults.values()].join(' ') || undefined,
      events: this.#events,
    };
  }

  get recording(): string {
    return this.#contact?.recording ?? '';
  }

  /** Parks the rotator until the next contact comes due. */
  park(): void {
    this.#shouldPark = true;
  }

  /** Disarms it, and keeps what it had recorded. With `shouldHalt` false the last move is left to finish. */
  async stop(shouldHalt = true): Promise<void> {
    if (this.#isStopped) return;
    this.#isStopped = true;
    clearInterval(this.#timer);
    const rotatorEnded = shouldHalt ? this.#rotator?.halt() : this.#rotator?.end();
    const halted = rotatorEnded?.catch((error: unknown) =>
      this.#fail(
        'stop',
        `The rotator did not confirm the stop, and may still be moving. ${errorMessage(error)}`,
      ),
    );
    await Promise.all([halted, this.#radio?.end()]);
    this.#endContact(false);
    await Promise.all(this.#pendingWrapUps);
    this.#logEvent('Stopped.', false);
  }

  #phase(): TrackerStatus['phase'] {
    if (this.#isStopped) return 'stopped';
    if (this.#contact) return 'in contact';
    if (this.#dueFlight()) return 'pre-positioning';
    return 'waiting';
  }

  #logEvent(text: string, isFault: boolean): void {
    const event = { atMs: this.setup.nowMs(), text, isFault };
    this.#events.push(event);
    if (this.#events.length > MAX_EVENTS) this.#events.shift();
    this.setup.onEvent?.(event);
  }

  #fail(name: string, text: string): void {
    if (!this.#faults.has(name)) this.#logEvent(text, true);
    this.#faults.set(name, text);
  }

  /** Starts `work`, unless work of the same name is still running. A failure is shown until that work next succeeds. */
  #try(name: string, work: () => unknown): void {
    if (this.#busy.has(name)) return;
    // The async wrapper turns an error that is thrown at once into a rejection.
    const run = async (): Promise<unknown> => work();
    const done = run().then(
      () => void this.#faults.delete(name),
      (error: unknown) => this.#fail(name, `${name} failed: ${errorMessage(error)}`),
    );
    this.#busy.set(
      name,
      done.finally(() => this.#busy.delete(name)),
    );
  }

  #dueFlight(): Flight | undefined {
    const flight = this.#contact?.flight ?? this.#next;
    const nowMs = this.setup.nowMs();
    if (!flight) return undefined;
    const isDue = nowMs >= flight.fromMs - PREPOSITION_MS && nowMs < flight.toMs;
    return isDue ? flight : undefined;
  }

  #tick(): void {
    if (this.#isStopped) return;
    this.#try('Reading the settings', () => {
      this.#station = this.setup.station();
    });
    this.#advance();
    if (!this.#contact) this.#try('Planning', () => this.#plan());
    const contact = this.#contact;
    if (contact?.log)
      this.#try('Following the log', async () =>
        this.#record(contact, (await contact.log?.newLines()) ?? ''),
      );
    if (contact && (this.#rotator?.status.isWorking || this.#radio?.status.isWorking || contact.recording))
      contact.hasWorked = true;
    const orders = (): { nowMs: UtcMs; station: Station; flight?: Flight } => ({
      nowMs: this.setup.nowMs(),
      station: this.#station,
      flight: this.#dueFlight(),
    });
    // The rotator does not park while the next flight is being looked up, since that flight may be due at once.
    this.#rotator?.tick(() => ({ ...orders(), shouldPark: this.#shouldPark && this.#plannedVersion !== '' }));
    this.#radio?.tick(() => {
      // The radio's meter is recorded only if no log is being followed, and only while this contact lasts.
      const recordsMeter = contact && !contact.log && contact === this.#contact;
      return {
        ...orders(),
        onLevel: recordsMeter ? (levelDb) => this.#recordLevel(contact, levelDb) : undefined,
      };
    });
  }

  /** A contact is closed before the next is opened. */
  #advance(): void {
    const nowMs = this.setup.nowMs();
    if (this.#contact && nowMs >= this.#contact.flight.toMs) this.#endContact(true);
    const flight = this.#next;
    if (this.#contact || !flight || nowMs < flight.fromMs) return;
    this.#next = null;
    this.#plannedVersion = '';
    if (nowMs >= flight.toMs) {
      this.#logEvent(`${flight.pass.name} was missed: the computer was asleep or busy.`, true);
      this.#shouldPark = true;
      return;
    }
    const { followPath } = this.setup;
    this.#contact = {
      flight,
      log: followPath ? new FollowedLog(followPath) : undefined,
      recording: '',
      hasWorked: false,
    };
    const isLate = nowMs - flight.fromMs > 3 * TICK_MS;
    this.#logEvent(`${isLate ? 'Joined in mid-pass:' : 'AOS:'} ${flight.pass.name}.`, false);
  }

  async #plan(): Promise<void> {
    const version = this.setup.version();
    if (version === this.#plannedVersion) return;
    const isFirst = this.#plannedVersion === '';
    const flight = await this.setup.nextFlight(this.setup.nowMs());
    if (this.#contact) return;
    this.#next = flight;
    this.#plannedVersion = version;
    if (isFirst) setImmediate(() => this.#tick());
  }

  #recordLevel(contact: Contact, levelDb: number): void {
    const headings = contact.recording === '' ? 'time,level_db\n' : '';
    const line = `${headings}${isoTime(this.setup.nowMs())},${levelDb}\n`;
    this.#try('Recording', () => this.#record(contact, line));
  }

  #record(contact: Contact, text: string): void {
    if (text === '' || contact !== this.#contact) return;
    contact.recording += text;
    this.setup.onRecorded?.(contact.flight, text);
  }

  #endContact(isAtLos: boolean): void {
    const contact = this.#contact;
    if (!contact) return;
    this.#contact = undefined;
    this.#shouldPark = true;
    if (isAtLos) this.#logEvent(`LOS: ${contact.flight.pass.name}.`, false);
    const wrapUp: Promise<void> = this.setup
      .onLanded(contact.flight, contact.recording, isAtLos && contact.hasWorked)
      .then(
        (text) => {
          if (text) this.#logEvent(text, false);
        },
        (error: unknown) => this.#logEvent(errorMessage(error), true),
      )
      .finally(() => this.#pendingWrapUps.delete(wrapUp));
    this.#pendingWrapUps.add(wrapUp);
  }
}
