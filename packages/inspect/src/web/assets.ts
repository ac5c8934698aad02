import { createHash } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import { DOCUMENT, IMPORT_MAP } from './document.js';
import { STYLES } from './styles.js';

export interface Content {
  readonly type: string;
  readonly body: string;
}

/** The page may run its own scripts and ask its own server, and the browser refuses it any string as markup. */
export const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  `script-src 'self' 'sha256-${createHash('sha256').update(IMPORT_MAP).digest('base64')}'`,
  "style-src 'self'",
  "connect-src 'self'",
  'img-src data:',
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
].join('; ');

/** Every file of the page, by its path. They are read once, so no request ever names a file. */
export async function loadAssets(): Promise<Map<string, Content>> {
  const folder = new URL('../page/', import.meta.url);
  const scripts = (await readdir(folder)).filter((name) => name.endsWith('.js'));
  const script = async (path: string, file: URL): Promise<[string, Content]> => [
    path,
    { type: 'text/javascript; charset=utf-8', body: await readFile(file, 'utf8') },
  ];
  return new Map([
    ['', { type: 'text/html; charset=utf-8', body: DOCUMENT }],
    ['styles.css', { type: 'text/css; charset=utf-8', body: STYLES }],
    await script('dagre.js', new URL(import.meta.resolve('@dagrejs/dagre'))),
    ...(await Promise.all(scripts.map((name) => script(name, new URL(name, folder))))),
  ]);
}
