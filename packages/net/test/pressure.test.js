import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { expect } from 'chai';
import { failure, Rig } from './fixtures/rig.js';

const BLOCK = Buffer.alloc(2 ** 18, 'x');
/** Well above what the buffers of two kernels hold. */
const CEILING = 2 ** 26;

/** Writes until a write has waited a while, and gives the total. A slow machine can only make that smaller. */
async function writeUntilPaused(write) {
  for (let total = BLOCK.length; total < CEILING; total += BLOCK.length) {
    const written = write();
    if (await Promise.race([written.then(() => false), setTimeout(100, true)])) return { total, written };
  }
  return expect.fail('The writer was never paused');
}

describe('pressure', () => {
  const rig = Rig.shared();

  it('pauses the socket of a module that does not read, and loses nothing', async () => {
    const { connection, peer } = await rig.pair();
    const { total } = await writeUntilPaused(() => new Promise((resolve) => peer.write(BLOCK, resolve)));
    peer.end();
    let read = 0;
    for await (const bytes of connection) read += bytes.length;
    expect(read).to.equal(total);
  });

  it('pauses the writer to a peer that does not read, and loses nothing', async () => {
    const { connection, peer } = await rig.pair();
    const { total, written } = await writeUntilPaused(() => connection.write(BLOCK));
    await Promise.all([once(peer.resume(), 'end'), written, connection.close()]);
    expect(peer.bytesRead).to.equal(total);
  });

  it('ends the connection of a peer that never reads', async () => {
    const { connection } = await rig.pair({ writeTimeout: 50 });
    const flood = async () => {
      for (let total = 0; total < CEILING; total += BLOCK.length) await connection.write(BLOCK);
    };
    expect((await failure(flood(), 'PEER_TOO_SLOW')).message).to.include('took no bytes for 50 ms');
  });

  it('bounds what a writer that does not wait can queue', async () => {
    const { connection } = await rig.pair({ maxQueuedBytes: 2 ** 20 });
    for (let total = 0; total < CEILING / 2; total += BLOCK.length) connection.write(BLOCK);
    const { code, message } = await connection.closed;
    expect([code, message.includes('more than 1048576 bytes')]).to.deep.equal(['PEER_TOO_SLOW', true]);
  });

  it('takes one write that is larger than the queue may be', async () => {
    const { connection, peer } = await rig.pair({ maxQueuedBytes: 2 ** 16 });
    const ended = once(peer.resume(), 'end');
    for (let i = 0; i < 4; i++) await connection.write(BLOCK);
    await Promise.all([connection.close(), ended]);
    expect(peer.bytesRead).to.equal(4 * BLOCK.length);
  });
});
