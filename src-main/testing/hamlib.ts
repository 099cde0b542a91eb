import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';

export const hasHamlib = spawnSync('rotctld', ['--version']).status === 0;
export const NO_HAMLIB = "needs Hamlib's rotctld and rigctld (Debian's libhamlib-utils)";

/** Listens on a free loopback port. */
export async function tcpServer(onSocket) {
  const sockets = new Set();
  const server = createServer((socket) => {
    sockets.add(socket.on('error', () => {}));
    onSocket(socket);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  const close = () => {
    for (const socket of sockets) socket.destroy();
    return new Promise((resolve) => server.close(resolve));
  };
  return { port, address: `127.0.0.1:${port}`, close };
}

export async function until(test, timeoutMs = 20_000) {
  for (
    const endMs = Date.now() + timeoutMs;
    !(await test());
    await new Promise((resolve) => setTimeout(resolve, 50))
  )
    if (Date.now() > endMs) throw new Error(`Gave up waiting for ${test}`);
}

/** Hamlib's own dummy, behind a relay that writes down both directions. */
export async function dummyDaemon(program: 'rotctld' | 'rigctld', ...options) {
  const probe = await tcpServer(() => {});
  await probe.close();
  let child: ReturnType<typeof spawn>;
  const sent = [];
  const answered = [];
  const relay = await tcpServer((socket) => {
    const daemon = connect(probe.port, '127.0.0.1').on('error', () => socket.destroy());
    socket.on('data', (text) => sent.push(String(text).trim())).on('close', () => daemon.destroy());
    daemon.on('data', (text) => answered.push(String(text).trim()));
    socket.pipe(daemon).pipe(socket);
  });
  const isUp = () =>
    new Promise((resolve) => {
      const socket = connect(probe.port, '127.0.0.1')
        .on('error', () => resolve(false))
        .on('connect', () => resolve(socket.end()));
    });
  const start = () => {
    child = spawn(program, ['-m', '1', '-T', '127.0.0.1', '-t', String(probe.port), ...options], {
      stdio: 'ignore',
    });
    return until(isUp);
  };
  const kill = () => child.kill('SIGKILL') && once(child, 'exit');
  await start();
  return {
    address: relay.address,
    sent,
    answered,
    start,
    kill,
    moves: () =>
      sent.filter((line) => line.startsWith('P ')).map((line) => line.split(' ').slice(1).map(Number)),
    close: () => Promise.all([kill(), relay.close()]),
  };
}
