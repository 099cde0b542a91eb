import { Connection } from '../../clients/hamlib/connection';
import { errorMessage } from '../../engine/base/input-error';

export interface DeviceStatus {
  readonly address: string;
  readonly isWorking: boolean;
  readonly fault?: string;
}

/** A daemon that is given a turn each second. One that is slow misses turns and holds nothing else up. */
export abstract class Device<Orders> {
  protected readonly connection: Connection;
  protected isEnded = false;
  #fault?: string;
  #isWorking = false;
  #turn?: Promise<void>;
  #isPrepared = false;

  constructor(
    address: string,
    private readonly report: (text: string, isFault: boolean) => void,
  ) {
    this.connection = new Connection(address);
  }

  get status(): DeviceStatus {
    return { address: this.connection.address, isWorking: this.#isWorking, fault: this.#fault };
  }

  /** `orders` is read when it is needed, since the time moves on while a reply is awaited. */
  tick(orders: () => Orders): void {
    this.#turn ??= this.#takeTurn(orders).finally(() => {
      this.#turn = undefined;
    });
  }

  async end(): Promise<void> {
    this.isEnded = true;
    await this.#turn;
    this.connection.close();
  }

  /** Runs after each connection and each fault, because a daemon that has restarted may be set up differently. */
  protected abstract prepare(): Promise<void>;
  protected abstract work(orders: () => Orders): Promise<void>;

  async #takeTurn(orders: () => Orders): Promise<void> {
    try {
      if (!this.#isPrepared || !this.connection.isOpen) await this.prepare();
      this.#isPrepared = true;
      if (this.isEnded) return;
      await this.work(orders);
      if (this.#fault) this.report('It is working again.', false);
      this.#isWorking = true;
      this.#fault = undefined;
    } catch (error) {
      if (!this.#fault && !this.isEnded)
        this.report(`${errorMessage(error)} Trying again each second.`, true);
      this.#isWorking = false;
      this.#isPrepared = false;
      this.#fault = errorMessage(error);
    }
  }
}
