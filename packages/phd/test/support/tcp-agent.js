import { once } from 'node:events';
import { connect } from 'node:net';
import { setImmediate } from 'node:timers/promises';
import { bytes } from './captures.js';

/** A device on a plain socket, which shares no code with the stack under test. */
export async function tcpAgent(port) {
  const socket = connect({ host: '127.0.0.1', port, noDelay: true });
  await once(socket, 'connect');
  const replies = [];
  let rest = '';
  socket.on('error', () => {});
  socket.on('data', (chunk) => {
    rest += chunk.toString('hex');
    for (let size; (size = 8 + 2 * parseInt(rest.slice(4, 8), 16)) <= rest.length; rest = rest.slice(size)) {
      replies.push(rest.slice(0, size));
    }
    socket.emit('replies');
  });
  const closed = new Promise((resolve) => socket.once('close', () => resolve(replies)));
  return {
    socket,
    closed,
    send: (...apdus) => socket.write(bytes(apdus.join(''))),
    async trickle(...apdus) {
      for (const byte of bytes(apdus.join(''))) {
        socket.write(Uint8Array.of(byte));
        await setImmediate();
      }
    },
    async reply(test) {
      while (!replies.some(test)) await once(socket, 'replies');
    },
    /** Half-closes, and gives all that the manager sent. */
    finish: () => (socket.end(), closed),
  };
}
