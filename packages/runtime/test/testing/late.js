import { moduleOf, Go, Note } from './stage.js';

export const Late = moduleOf((m) => m.on(Go, () => m.broadcast(Note, m.clock.now())));
