import { connect, type Socket } from 'node:net';
import { ADDRESS } from '../../engine/scenario/devices';
import { quoted } from '../../formats/text';

const TIMEOUT_MS = 2000;
const MOST_CHARACTERS = 16_384;

const CODES: Readonly<Record<number, string>> = {
  1: 'invalid parameter',
  2: 'bad configuration',
  4: 'not implemented',
  5: 'the device timed out',
  6: 'input or output error',
  8: 'protocol error',
  9: 'rejected',
  11: 'not available',
  13: 'bus error',
  14: 'bus busy',
  16: 'invalid VFO',
  17: 'out of range',
  20: 'powered off',
  21: 'beyond a limit',
  22: 'access denied',
};

/** The daemon answered, and said no. */
export class Refusal extends Error {
  constructor(
    command: string,
    readonly code: number,
  ) {
    super(`It refused "${command}": ${CODES[code] ?? 'error'} (RPRT -${code}).`);
  }
}

export const isUnavailable = (error: unknown): boolean =>
  error instanceof Refusal && (error.code === 4 || error.code === 11);

export class Silence extends Error {}

/**
 * One command at a time to rotctld or rigctld, in the plain protocol, which their imitators speak too. Any doubt closes the socket,
 * so that a late reply can never be taken for the next command's; the next command opens it again.
 */
export class Connection {
  #socket?: Socket;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(readonly address: string) {}

  get isOpen(): boolean {
    return this.#socket !== undefined;
  }

  /** The reply's lines, once `isWhole` says so. */
  ask(command: string, isWhole: (lines: readonly string[]) => boolean): Promise<string[]> {
    const reply = this.#queue.then(() => this.#exchange(command, isWhole));
    this.#queue = reply.catch(() => {});
    return reply;
  }

  async order(command: string): Promise<void> {
    const [line] = await this.ask(command, (lines) => lines.length > 0);
    if (line !== 'RPRT 0') throw this.#nonsense(command, line);
  }

  async numbers(command: string, count: number): Promise<number[]> {
    const lines = await this.ask(command, (received) => received.length >= count);
    const values = lines.map((line) => Number(line.replace(',', '.')));
    if (values.length !== count || !values.every(Number.isFinite))
      throw this.#nonsense(command, lines.join(' '));
    return values;
  }

  close(): void {
    this.#socket?.destroy();
    this.#socket = undefined;
  }

  #nonsense(command: string, reply: string): Error {
    this.close();
    return new Error(`It answered "${command}" with ${quoted(reply)}.`);
  }

  #open(): Socket {
    const [, host = '', port] = ADDRESS.exec(this.address) ?? [];
    const socket = connect({
      host: host.replace(/^\[|\]$/g, ''),
      port: Number(port),
      noDelay: true,
    }).setEncoding('latin1');
    // Flowing, so that anything sent unasked is dropped.
    socket
      .resume()
      .on('error', () => {})
      .on('close', () => {
        if (this.#socket === socket) this.#socket = undefined;
      });
    return socket;
  }

  #exchange(command: string, isWhole: (lines: readonly string[]) => boolean): Promise<string[]> {
    this.#socket ??= this.#open();
    const socket = this.#socket;
    return new Promise((resolve, reject) => {
      let text = '';
      const finish = (outcome: Error | string[]): void => {
        clearTimeout(timer);
        socket.off('data', onData).off('error', onError).off('close', onClose);
        if (outcome instanceof Error && !(outcome instanceof Refusal)) this.close();
        if (outcome instanceof Error) reject(outcome);
        else resolve(outcome);
      };
      const onData = (chunk: string): void => {
        text += chunk;
        const lines = text
          .split('\n')
          .slice(0, -1)
          .map((line) => line.trim())
          .filter(Boolean);
        const code = Math.abs(Number(/^RPRT (-?\d+)$/.exec(lines.at(-1) ?? '')?.[1] ?? 0));
        if (code > 0) finish(new Refusal(command, code));
        else if (isWhole(lines)) finish(lines);
        else if (text.length > MOST_CHARACTERS) finish(new Error('It does not speak the Hamlib protocol.'));
      };
      const onError = ({ code, message }: NodeJS.ErrnoException): void =>
        finish(
          new Error(
            code === 'ECONNREFUSED'
              ? `Nothing is listening at ${this.address}.`
              : `The connection failed (${code ?? message}).`,
          ),
        );
      const onClose = (): void => finish(new Error('It closed the connection.'));
      const timer = setTimeout(
        () =>
          finish(
            socket.connecting
              ? new Error(`${this.address} cannot be reached.`)
              : new Silence(`It did not answer "${command}" within 2 s.`),
          ),
        TIMEOUT_MS,
      );
      socket.on('data', onData).on('error', onError).on('close', onClose).write(`${command}\n`);
    });
  }
}
