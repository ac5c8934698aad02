// A chat room for `nc`. Run it with: ringbus run examples/chat/manifest.ts [-- PORT]
import { defineManifest, launch } from 'ringbus';
import { ConnectionAccepted, SocketService } from 'ringbus/net';
import { Door } from './door.js';
import { Member } from './member.js';

export default defineManifest({
  url: import.meta.url,
  groups: ({ args: [port = '7000-7010'] }) => ({
    sockets: { modules: [launch.static(SocketService)] },
    chat: {
      thread: 'main',
      modules: [launch.static(Door, { config: { port } }), launch.dynamic(Member, ConnectionAccepted)],
    },
  }),
});
