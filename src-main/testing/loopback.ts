import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { referencePath } from './reference-data';

/** A server on a free loopback port. `answer` can be replaced while it runs. */
export async function loopbackServer(answer) {
  const state = {
    answer,
    requests: [],
    url: '',
    close: () => new Promise((resolve) => server.close(resolve).closeAllConnections()),
  };
  const server = createServer((request, reply) => {
    state.requests.push(request.url);
    state.answer(request, reply);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  state.url = `http://127.0.0.1:${server.address().port}`;
  return state;
}

export const mapBytes = (request) => readFileSync(referencePath(`itu/maps${request.url}`));
export const serveMaps = (request, reply) => reply.end(mapBytes(request));
