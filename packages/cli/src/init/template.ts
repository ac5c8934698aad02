export const TEST_COMMAND = 'node --import tsx --test greeter.test.ts';

/** The files that a project may have already, in which case its own are kept. */
export function projectFiles(name: string, ringbus: string): Record<string, string> {
  const json = (value: object): string => `${JSON.stringify(value, undefined, 2)}\n`;
  return {
    'package.json': json({
      name,
      private: true,
      type: 'module',
      scripts: {
        start: 'ringbus run manifest.yaml',
        check: 'tsc && ringbus check manifest.yaml',
        test: TEST_COMMAND,
      },
      dependencies: { ringbus },
      devDependencies: { '@types/node': '^20.19.0', tsx: '^4.23.0', typescript: '~6.0.0' },
    }),
    'tsconfig.json': json({
      compilerOptions: {
        target: 'es2023',
        // As ringbus runs them: a .ts file is an ES module, whatever a package.json that is kept says.
        module: 'preserve',
        types: ['node'],
        strict: true,
        noImplicitOverride: true,
        skipLibCheck: true,
        noEmit: true,
      },
    }),
    '.gitignore': 'node_modules/\n.ringbus.sock\n',
  };
}

export const SOURCES: Record<string, string> = {
  'manifest.yaml': `# yaml-language-server: $schema=./node_modules/ringbus/packages/runtime/manifest.schema.json
# Each group runs in a thread of its own.
groups:
  service:
    modules:
      - static: ./greeter.ts#Greeter
        name: greeter
        config:
          salutation: \${SALUTATION:-Hello}
  client:
    when: \${VISITOR:-true}
    modules:
      - static: ./visitor.ts#Visitor
`,

  'messages.ts': `import { message } from 'ringbus';

export const Greeting = message<{ text: string }>('hello.Greeting');
export const Greet = message<{ name: string }>('hello.Greet').repliesWith(Greeting);
`,

  'greeter.ts': `import { Module } from 'ringbus';
import { Greet } from './messages.js';

export class Greeter extends Module<{ salutation: string }> {
  override onInit(): void {
    this.serve(Greet, ({ name }) => ({ text: \`\${this.config.salutation}, \${name}!\` }));
  }
}
`,

  'visitor.ts': `import { Module } from 'ringbus';
import { Greet } from './messages.js';

export class Visitor extends Module {
  override async onSystemReady(): Promise<void> {
    const { text } = await this.request(Greet, { name: 'world' });
    console.log(text);
    this.stopSystem();
  }
}
`,

  'greeter.test.ts': `import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createSystem } from 'ringbus';
import { Greet } from './messages.js';

test('the greeter greets by name', async () => {
  process.env.VISITOR = 'false';
  await using system = createSystem(new URL('manifest.yaml', import.meta.url));
  await system.start();
  assert.deepEqual(await system.request(Greet, { name: 'Ada' }), { text: 'Hello, Ada!' });
});
`,
};
