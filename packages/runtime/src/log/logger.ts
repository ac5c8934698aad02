import { writeSync } from 'node:fs';
import { createRequire } from 'node:module';
import { format } from 'node:util';
import type { DestinationStream, Logger as Pino } from 'pino';

interface Libraries {
  pino: typeof import('pino');
  'pino-pretty': typeof import('pino-pretty');
  'node:tty': typeof import('node:tty');
}

/** Lazy, so that a thread which never logs never pays; and synchronous, so that its first line is out before it dies. */
function load<Name extends keyof Libraries>(name: Name): Libraries[Name] {
  return createRequire(import.meta.url)(name) as Libraries[Name];
}

export const LOG_LEVELS = ['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent'] as const;
export type LogLevel = (typeof LOG_LEVELS)[number];

interface LogMethod {
  (text: string, ...values: unknown[]): void;
  (fields: object, text?: string, ...values: unknown[]): void;
}

/** Structured lines on stderr, called as pino is: `log.warn({ bed }, 'no signal')`. An error goes under `err`. */
export type Logger = Readonly<Record<Exclude<LogLevel, 'silent'>, LogMethod>>;

/** Makes the loggers of one thread. Lines are written synchronously, so none is lost when it ends. */
export class LogSink {
  readonly #level: LogLevel;
  #root: Pino | undefined;

  constructor(level: LogLevel) {
    this.#level = level;
  }

  logger(tags: { group?: string; module?: string }): Logger {
    let child: Pino | undefined;
    const method = (level: keyof Logger): LogMethod =>
      LOG_LEVELS.indexOf(level) < LOG_LEVELS.indexOf(this.#level)
        ? () => {}
        : (...args: unknown[]) => {
            child ??= this.#open()?.child(tags);
            if (child) child[level](...(args as [string]));
            else writePlainly(level, tags, args);
          };
    return {
      trace: method('trace'),
      debug: method('debug'),
      info: method('info'),
      warn: method('warn'),
      error: method('error'),
      fatal: method('fatal'),
    };
  }

  /** Loading opens files, and the line to be logged may be that there are no file descriptors left. */
  #open(): Pino | undefined {
    try {
      return (this.#root ??= load('pino')({ level: this.#level, base: undefined }, destination()));
    } catch {
      return undefined;
    }
  }
}

function writePlainly(name: LogLevel, tags: object, args: unknown[]): void {
  const level = 10 * (LOG_LEVELS.indexOf(name) + 1);
  writeSync(2, `${JSON.stringify({ level, time: Date.now(), ...tags, msg: format(...args) })}\n`);
}

/** JSON lines, or on a terminal readable ones. */
function destination(): DestinationStream {
  const stderr = load('pino').destination({ fd: 2, sync: true });
  if (!load('node:tty').isatty(2)) return stderr;
  const prettify = load('pino-pretty').prettyFactory({
    colorize: !process.env.NO_COLOR,
    singleLine: true,
    ignore: 'group,module',
    translateTime: 'SYS:HH:MM:ss.l',
    messageFormat: ({ group, module, msg }) => {
      const source = [group, module].filter(Boolean).join('/') || 'ringbus';
      return `[${source}] ${typeof msg === 'string' ? msg : ''}`.replace(/\p{Cc}/gu, escape);
    },
  });
  return { write: (line) => void stderr.write(prettify(line)) };
}

/** Keeps logged text from forging a line or steering the terminal. */
function escape(character: string): string {
  return character === '\n' ? '\\n' : `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`;
}
