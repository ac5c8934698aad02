import { defineManifest, launch } from 'ringbus';
import { TimerService, TokenService } from 'ringbus/services';
import { Narrator } from './narrator.js';
import { Philosopher } from './philosopher.js';

const seats = 5;
const meals = 3;

const philosophers = (...taken: number[]): ReturnType<typeof launch.static>[] =>
  taken.map((seat) =>
    launch.static(Philosopher, { name: `philosopher-${seat}`, config: { seat, seats, meals } }),
  );

export default defineManifest({
  url: import.meta.url,
  groups: {
    house: {
      thread: 'main',
      modules: [
        launch.static(TimerService),
        launch.static(TokenService),
        launch.static(Narrator, { name: 'narrator', config: { seats } }),
      ],
    },
    // Neighbours sit in different threads, and share their forks all the same.
    even: { modules: philosophers(0, 2, 4) },
    odd: { modules: philosophers(1, 3) },
  },
});
