import { connect, type Socket } from 'node:net';
import { ADDRESS } from '../../engine/scenario/devices';
import { quoted } from '../../formats/text';

const TIMEOUT_MS = 2000;
const MAX_REPLY_CHARACTERS = 16_384;

const ERROR_TEXTS: Readonly<Record<number, string>> = {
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
export class HamlibRefusal extends Error {
  constructor(
    command: string,
    readonly code: number,
  ) {
    super(`It refused "${command}": ${ERROR_TEXTS[code] ?? 'error'} (RPRT -${code}).`);
  }
}

/** True if the device lacks the feature: "not implemented" or "not available". */
export const isUnavailable = (error: unknown): boolean =>
  error instanceof HamlibRefusal && (error.code === 4 || error.code === 11);

/** The daemon took the connection, and did not answer in time. */
export class HamlibTimeout extends Error {}

/**
 * Sends one command at a time to rotctld or rigctld. It uses the plain protocol, which programs that imitate them
 * speak too. Any failure but a refusal closes the socket, so that a late reply can never be taken for the next
 * command's. The next command opens it again.
 */
export class Connection {
  #socket?: Socket;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(readonly address: string) {}

  get isOpen(): boolean {
    return this.#socket !== undefined;
  }

  /** Sends a command, and gives the reply's lines once `isWhole` finds them complete. */
  ask(command: string, isWhole: (lines: readonly string[]) => boolean): Promise<string[]> {
    const reply = this.#queue.then(() => this.#exchange(command, isWhole));
    this.#queue = reply.catch(() => {});
    return reply;
  }

  async order(command: string): Promise<void> {
    const [line] = await this.ask(command, (lines) => lines.length > 0);
    if (line !== 'RPRT 0') throw this.#closeOnBadReply(command, line);
  }

  async numbers(command: string, count: number): Promise<number[]> {
    const lines = await this.ask(command, (received) => received.length >= count);
    const values = lines.map((line) => Number(line.replace(',', '.')));
    if (values.length !== count || !values.every(Number.isFinite))
      throw this.#closeOnBadReply(command, lines.join(' '));
    return values;
  }

  close(): void {
    this.#socket?.destroy();
    this.#socket = undefined;
  }

  #closeOnBadReply(command: string, reply: string): Error {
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
    // The socket is kept flowing, so that anything the daemon sends unasked is dropped.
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
        if (outcome instanceof Error && !(outcome instanceof HamlibRefusal)) this.close();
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
        if (code > 0) finish(new HamlibRefusal(command, code));
        else if (isWhole(lines)) finish(lines);
        else if (text.length > MAX_REPLY_CHARACTERS)
          finish(new Error('It does not speak the Hamlib protocol.'));
      };
      const onError = ({ code, message }: NodeJS.ErrnoException): void => {
        if (code === 'ECONNREFUSED') finish(new Error(`Nothing is listening at ${this.address}.`));
        else finish(new Error(`The connection failed (${code ?? message}).`));
      };
      const onClose = (): void => finish(new Error('It closed the connection.'));
      const onTimeout = (): void => {
        if (socket.connecting) finish(new Error(`${this.address} cannot be reached.`));
        else finish(new HamlibTimeout(`It did not answer "${command}" within 2 s.`));
      };
      const timer = setTimeout(onTimeout, TIMEOUT_MS);
      socket.on('data', onData).on('error', onError).on('close', onClose).write(`${command}\n`);
    });
  }
}
