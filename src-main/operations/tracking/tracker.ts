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
  /** As it is now, so that a new travel limit binds at once. */
  readonly station: () => Station;
  /** Differs whenever the next flight might. */
  readonly version: () => string;
  readonly nextFlight: (afterMs: UtcMs) => Promise<Flight | null>;
  /** Each piece of the recording as it comes, in Latin-1. */
  readonly onRecorded?: (flight: Flight, text: string) => void;
  /** Gives what to tell the operator. `isComplete` is false if it was stopped early, or no device worked during it. */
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
  /** Of the schedule, the followed log or the recording. */
  readonly fault?: string;
  readonly events: readonly TrackerEvent[];
}

const TICK_MS = 1000;
const PREPOSITION_MS = 10 * 60_000;
const MOST_EVENTS = 100;

interface Contact {
  readonly flight: Flight;
  readonly log?: FollowedLog;
  recording: string;
  hasWorked: boolean;
}

/** Flies one antenna's contacts. Every step starts from the clock, so a sleep or a stall loses only its own time. */
export class Tracker {
  readonly #rotator?: Rotator;
  readonly #radio?: Radio;
  readonly #events: TrackerEvent[] = [];
  readonly #faults = new Map<string, string>();
  readonly #busy = new Map<string, Promise<void>>();
  readonly #landings = new Set<Promise<void>>();
  readonly #timer: NodeJS.Timeout;
  #station: Station;
  #next: Flight | null = null;
  #plannedFor = '';
  #contact?: Contact;
  #shouldPark = false;
  #isStopped = false;

  /** Making one arms it. */
  constructor(private readonly mission: TrackerSetup) {
    const { rotatorAddress, radioAddress } = mission;
    this.#station = mission.station();
    if (rotatorAddress)
      this.#rotator = new Rotator(rotatorAddress, (text, isFault) => this.#say(`Rotator: ${text}`, isFault));
    if (radioAddress)
      this.#radio = new Radio(radioAddress, (text, isFault) => this.#say(`Radio: ${text}`, isFault));
    this.#timer = setInterval(() => this.#tick(), TICK_MS);
    this.#tick();
  }

  get status(): TrackerStatus {
    const flight = this.#contact?.flight ?? this.#next;
    return {
      phase: this.#isStopped
        ? 'stopped'
        : this.#contact
          ? 'in contact'
          : this.#due()
            ? 'pre-positioning'
            : 'waiting',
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

  /** Until the next contact comes due. */
  park(): void {
    this.#shouldPark = true;
  }

  /** Disarms it, and keeps what it had recorded. With `shouldHalt` false the last move is left to finish. */
  async stop(shouldHalt = true): Promise<void> {
    if (this.#isStopped) return;
    this.#isStopped = true;
    clearInterval(this.#timer);
    const rotator = shouldHalt ? this.#rotator?.halt() : this.#rotator?.end();
    const halted = rotator?.catch((error: unknown) =>
      this.#fail(
        'stop',
        `The rotator did not confirm the stop, and may still be moving. ${errorMessage(error)}`,
      ),
    );
    await Promise.all([halted, this.#radio?.end()]);
    this.#land(false);
    await Promise.all(this.#landings);
    this.#say('Stopped.', false);
  }

  #say(text: string, isFault: boolean): void {
    const event = { atMs: this.mission.nowMs(), text, isFault };
    if (this.#events.push(event) > MOST_EVENTS) this.#events.shift();
    this.mission.onEvent?.(event);
  }

  #fail(name: string, text: string): void {
    if (!this.#faults.has(name)) this.#say(text, true);
    this.#faults.set(name, text);
  }

  /** One of each kind at a time, with its failure shown until it next succeeds. */
  #try(name: string, work: () => unknown): void {
    if (this.#busy.has(name)) return;
    const done = (async (): Promise<unknown> => work())().then(
      () => void this.#faults.delete(name),
      (error: unknown) => this.#fail(name, `${name} failed: ${errorMessage(error)}`),
    );
    this.#busy.set(
      name,
      done.finally(() => this.#busy.delete(name)),
    );
  }

  #due(): Flight | undefined {
    const [flight, nowMs] = [this.#contact?.flight ?? this.#next, this.mission.nowMs()];
    return flight && nowMs >= flight.fromMs - PREPOSITION_MS && nowMs < flight.toMs ? flight : undefined;
  }

  #tick(): void {
    if (this.#isStopped) return;
    this.#try('Reading the settings', () => {
      this.#station = this.mission.station();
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
      nowMs: this.mission.nowMs(),
      station: this.#station,
      flight: this.#due(),
    });
    // Not while the next flight is being looked up, which may be due at once.
    this.#rotator?.tick(() => ({ ...orders(), shouldPark: this.#shouldPark && this.#plannedFor !== '' }));
    this.#radio?.tick(() => ({
      ...orders(),
      onLevel:
        contact && !contact.log && contact === this.#contact
          ? (levelDb) => this.#recordLevel(contact, levelDb)
          : undefined,
    }));
  }

  /** A contact is closed before the next is opened. */
  #advance(): void {
    const nowMs = this.mission.nowMs();
    if (this.#contact && nowMs >= this.#contact.flight.toMs) this.#land(true);
    const flight = this.#next;
    if (this.#contact || !flight || nowMs < flight.fromMs) return;
    [this.#next, this.#plannedFor] = [null, ''];
    if (nowMs >= flight.toMs) {
      this.#say(`${flight.pass.name} was missed: the computer was asleep or busy.`, true);
      this.#shouldPark = true;
      return;
    }
    const { followPath } = this.mission;
    this.#contact = {
      flight,
      log: followPath ? new FollowedLog(followPath) : undefined,
      recording: '',
      hasWorked: false,
    };
    this.#say(
      `${nowMs - flight.fromMs > 3 * TICK_MS ? 'Joined in mid-pass:' : 'AOS:'} ${flight.pass.name}.`,
      false,
    );
  }

  async #plan(): Promise<void> {
    const version = this.mission.version();
    if (version === this.#plannedFor) return;
    const isFirst = this.#plannedFor === '';
    const flight = await this.mission.nextFlight(this.mission.nowMs());
    if (this.#contact) return;
    [this.#next, this.#plannedFor] = [flight, version];
    if (isFirst) setImmediate(() => this.#tick());
  }

  #recordLevel(contact: Contact, levelDb: number): void {
    const line = `${contact.recording ? '' : 'time,level_db\n'}${isoTime(this.mission.nowMs())},${levelDb}\n`;
    this.#try('Recording', () => this.#record(contact, line));
  }

  #record(contact: Contact, text: string): void {
    if (text === '' || contact !== this.#contact) return;
    contact.recording += text;
    this.mission.onRecorded?.(contact.flight, text);
  }

  #land(isAtLos: boolean): void {
    const contact = this.#contact;
    if (!contact) return;
    [this.#contact, this.#shouldPark] = [undefined, true];
    if (isAtLos) this.#say(`LOS: ${contact.flight.pass.name}.`, false);
    const landing: Promise<void> = this.mission
      .onLanded(contact.flight, contact.recording, isAtLos && contact.hasWorked)
      .then(
        (text) => void (text && this.#say(text, false)),
        (error: unknown) => this.#say(errorMessage(error), true),
      )
      .finally(() => this.#landings.delete(landing));
    this.#landings.add(landing);
  }
}
