import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect } from 'chai';
import { connect } from '../../dist/cluster/nats/connect.js';
import { rejection } from './support/nodes.js';

describe('dialling a NATS server', () => {
  it('closes its socket when the server accepts the connection and says nothing', async () => {
    const server = createServer().listen(0, '127.0.0.1');
    await once(server, 'listening');
    const servers = [`127.0.0.1:${server.address().port}`];
    const failure = rejection(connect({ servers, reconnect: false, timeout: 200 }));
    const [socket] = await once(server, 'connection');
    try {
      await once(socket.resume(), 'close', { signal: AbortSignal.timeout(5000) });
      expect((await failure).message).to.equal('timeout');
    } finally {
      socket.destroy();
      server.close();
    }
  });
});
