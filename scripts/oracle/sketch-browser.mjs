// Serves a sketch's page to headless Chromium on loopback, with a pinned p5.js in place of the one that it names.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { basename, dirname, extname, join, normalize, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const VERSIONS = { 1: '1.11.13', 2: '2.4.0' };
export const modules = join(homedir(), '.cache', 'p5render-sketch-oracle', 'node_modules');
export const FONTCONFIG_FILE = fileURLToPath(new URL('fonts.conf', import.meta.url));
const TYPES = { '.js': 'text/javascript', '.mjs': 'text/javascript', '.css': 'text/css', '.json': 'application/json',
  '.html': 'text/html', '.svg': 'image/svg+xml' };
const OWN_ORIGIN_ONLY = "default-src 'self' 'unsafe-inline' 'unsafe-eval' data: blob:";
const FLAGS = ['--use-angle=gl-egl', '--ignore-gpu-blocklist', '--enable-gpu', '--disable-quic',
  '--disable-background-networking', '--disable-component-update', '--disable-lcd-text', '--font-render-hinting=none',
  '--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE 127.0.0.1'];

export function install() {
  if (existsSync(join(modules, 'p5-2'))) return;
  mkdirSync(dirname(modules), { recursive: true });
  execFileSync('npm', ['install', '--silent', '--prefix', dirname(modules), 'playwright-core@1.56.1',
    ...Object.entries(VERSIONS).map(([major, version]) => `p5-${major}@npm:p5@${version}`)], { stdio: 'inherit' });
}

function majorOf(source, folder, fallback) {
  const local = join(folder, source.split('?')[0]);
  const [, major] = source.match(/p5(?:\.js)?[@/]v?(\d+)\./) ??
    (existsSync(local) ? readFileSync(local, 'utf8').slice(0, 200).match(/p5\.js v(\d+)\./) : null) ?? [];
  return major === undefined ? fallback : major >= 2 ? 2 : 1;
}

function pageFor(entry, fallback) {
  const library = major => `<script src="/.p5-${major}"></script><script>$oracle.adopt()</script>`;
  const clock = '<!doctype html><script src="/.clock"></script><style>html { opacity: 0 }</style>';  // saves compositing
  if (!entry.endsWith('.html')) return `${clock}${library(fallback)}<body><script src="${encodeURIComponent(basename(entry))}"></script>`;
  return clock + readFileSync(entry, 'utf8').replace(/<!--[\s\S]*?-->/g, '')
    .replace(/<script[^>]*\ssrc\s*=\s*["']?([^"'\s>]+)[^>]*>\s*<\/script>/gi, (tag, source) =>
      /(^|\/)p5(\.min)?\.js(\?|$)/.test(source) ? library(majorOf(source, dirname(entry), fallback))
        : /p5\.(dom|sound)(\.min)?\.js/.test(source) ? '' : tag);
}

function entryOf(sketch) {
  if (!statSync(sketch).isDirectory()) return resolve(sketch);
  return resolve(sketch, existsSync(join(sketch, 'index.html')) ? 'index.html' : 'sketch.js');
}

// A URL such as /assets/a.png starts at the root of the sketch's site: a folder above it, or that folder's public/.
function fileFor(path, folder) {
  const found = [join(folder, path), join(folder, 'public', path)].find(file => existsSync(file) && statSync(file).isFile());
  return found ?? (folder === '/' ? null : fileFor(path, dirname(folder)));
}

export async function openSketchBrowser(options, onFrame) {
  install();
  const { chromium } = createRequire(join(modules, 'x'))('playwright-core');
  const fixed = { '.clock': readFileSync(new URL('sketch-page.js', import.meta.url)) };
  for (const major in VERSIONS) fixed[`.p5-${major}`] = readFileSync(join(modules, `p5-${major}/lib/p5.min.js`));
  let entry, page;
  const server = createServer((request, response) => {
    const path = normalize(decodeURIComponent(request.url.split('?')[0])), name = basename(path);
    const file = fileFor(path, dirname(entry));
    const send = (type, body) => response.writeHead(200, { 'content-security-policy': OWN_ORIGIN_ONLY,
      ...(type && { 'content-type': `${type}; charset=utf-8` }) }).end(body);
    if (name === '.frame') onFrame(request).then(() => response.end());
    else if (name === '.page') send('text/html', pageFor(entry, options.p5));
    else if (name in fixed) send('text/javascript', fixed[name]);
    else if (file) send(TYPES[extname(file)], readFileSync(file));
    else response.writeHead(404).end();
  });
  await new Promise(listening => server.listen(0, '127.0.0.1', listening));
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? execFileSync('which', ['chromium']).toString().trim(),
    args: [...FLAGS, ...(options.raster === 'gpu' ? [] : ['--disable-accelerated-2d-canvas', '--disable-gpu-compositing'])],
    env: { ...process.env, EGL_PLATFORM: 'surfaceless', FONTCONFIG_FILE },
  });
  const [width, height] = options.size.split('x').map(Number);
  return {
    // Fails at the sketch's first uncaught error, as p5render does.
    async withPage(sketch, use) {
      entry = entryOf(sketch);
      // A new tab costs more than most sketches, so it is kept until one fails.
      page ??= await browser.newPage({ viewport: { width, height }, timezoneId: 'UTC', locale: 'en-US' });
      let timer;
      const failure = new Promise((_, fail) => {
        page.on('pageerror', fail);
        timer = setTimeout(fail, 1000 * options.seconds, new Error('it takes too long'));
      });
      const url = `http://127.0.0.1:${server.address().port}${dirname(entry).split('/').map(encodeURIComponent).join('/')}/.page`;
      try { return await Promise.race([failure, page.goto(url, { timeout: 0 }).then(() => use(page))]); }
      catch (error) { await page.close(); page = null; throw error; }  // or its late errors would fall on the next sketch
      finally { clearTimeout(timer); page?.removeAllListeners('pageerror'); }
    },
    async close() { await browser.close(); server.close(); },
  };
}
