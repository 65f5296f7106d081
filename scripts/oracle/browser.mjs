// Opens p5.js in headless Chromium, with a folder of assets served to it on loopback.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { basename, dirname, join, normalize } from 'node:path';

/** @typedef {import('playwright-core').Page} Page */

const P5_VERSION = '1.11.13';
const PLAYWRIGHT_VERSION = '1.56.1'; // runs on Debian 12's Node.js 18
const modules = join(homedir(), '.cache', 'p5render-oracle', 'node_modules');

/** @type {Record<string, string[]>} */
const BACKENDS = {
  swiftshader: ['--use-angle=swiftshader', '--enable-unsafe-swiftshader'],
  llvmpipe: ['--use-angle=gl-egl', '--ignore-gpu-blocklist', '--enable-gpu'],
};

/** @returns {void} */
function install() {
  if (existsSync(join(modules, 'p5'))) return;
  const prefix = join(modules, '..');
  mkdirSync(prefix, { recursive: true });
  execFileSync('npm', ['install', '--silent', '--prefix', prefix, `p5@${P5_VERSION}`, `playwright-core@${PLAYWRIGHT_VERSION}`], { stdio: 'inherit' });
}

/**
 * @param {string | undefined} backend
 * @param {(upload: import('node:http').IncomingMessage) => Promise<void>} onFrame
 * @returns {Promise<{ pageIn(folder: string): Promise<Page>, close(): Promise<void> }>}
 */
export async function openBrowser(backend = 'llvmpipe', onFrame) {
  install();
  /** @type {import('playwright-core')} */
  const { chromium } = createRequire(join(modules, 'x'))('playwright-core');
  /** @type {Record<string, string | Buffer>} */
  const fixed = {
    '.page': '<!doctype html><script src="/.p5"></script><script src="/.runtime"></script><body>',
    '.p5': readFileSync(join(modules, 'p5/lib/p5.min.js')),
    '.runtime': readFileSync(new URL('page.js', import.meta.url)),
  };
  let root = '';  // assets may lie beside the scene or in a sibling folder
  const server = createServer((request, response) => {
    const path = normalize(decodeURIComponent(request.url ?? '')), name = basename(path);
    if (name === '.frame') return onFrame(request).then(() => response.end());
    if (name === '.page') response.setHeader('content-type', 'text/html; charset=utf-8');
    if (name in fixed) return response.end(fixed[name]);
    if (path.startsWith(root) && existsSync(path)) response.end(readFileSync(path));
    else response.writeHead(404).end();
  });
  await new Promise(listening => server.listen(0, '127.0.0.1', () => listening(null)));
  const { port } = /** @type {import('node:net').AddressInfo} */ (server.address());
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? execFileSync('which', ['chromium']).toString().trim(),
    args: [...BACKENDS[backend], '--disable-quic', '--disable-background-networking', '--disable-component-update'],
    env: { ...process.env, EGL_PLATFORM: 'surfaceless' },
  });
  const context = await browser.newContext();
  return {
    async pageIn(folder) {
      root = dirname(folder);
      const page = await context.newPage();
      await page.goto(`http://127.0.0.1:${port}${folder}/.page`);
      return page;
    },
    async close() { await browser.close(); server.close(); },
  };
}
