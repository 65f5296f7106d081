// The command line of p5-oracle; its usage stands in that file.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { openBrowser } from './browser.mjs';
import { translate } from './translate.mjs';

/** @type {{ type: 'string' }} */
const text = { type: 'string' };
const { values: options, positionals: scenes } = parseArgs({ allowPositionals: true,
  options: { output: { ...text, short: 'o' }, into: text, frame: text, backend: text, preset: text } });

const x264 = options.preset ? ['-c:v', 'libx264', '-crf', '18', '-preset', options.preset]
  : readFileSync(new URL('x264-options', import.meta.url), 'utf8').trim().split(' ');

/** @type {import('node:child_process').ChildProcess | null} */
let encoder = null;
const browser = await openBrowser(options.backend, async upload => {
  for await (const chunk of upload) if (encoder?.stdin && !encoder.stdin.write(chunk)) await once(encoder.stdin, 'drain');
});

/** @type {(path: string, output: string) => Promise<void>} */
async function render(path, output) {
  const page = await browser.pageIn(dirname(resolve(path)));
  page.on('console', message => /GPU stall|404|Content-Type header/.test(message.text()) || console.error(`${path}: ${message.text()}`));
  const standIn = path.replace(/\.txt$/, '.oracle');  // the same picture, drawn around a bug of p5.js
  const source = readFileSync(existsSync(standIn) ? standIn : path, 'utf8');
  const scene = await page.evaluate(code => startScene(code), translate(source));
  if (output.endsWith('.png')) {
    const url = await page.evaluate(frame => pictureOfFrame(frame), Number(options.frame ?? scene.frames));
    writeFileSync(output, Buffer.from(url.split(',')[1], 'base64'));
  } else {
    if (output !== 'null') encoder = spawn('ffmpeg', ['-v', 'error', '-y', '-f', 'rawvideo', '-pix_fmt', 'rgba',
      '-s', `${scene.width}x${scene.height}`, '-r', `${scene.fps}`, '-i', '-', '-vf', 'vflip', '-pix_fmt', 'yuv420p',
      ...x264, output], { stdio: ['pipe', 1, 2] });
    await page.evaluate(count => streamFrames(count), scene.frames);
    encoder?.stdin?.end();
    if (encoder && (await once(encoder, 'exit'))[0] !== 0) throw new Error('ffmpeg failed');
  }
  await page.close();
}

for (const path of scenes) {
  await render(path, options.output ?? join(options.into ?? '.', `${basename(path, '.txt')}.png`)).catch(error => {
    console.error(`${path}: ${error.message.split('\n')[0]}`);
    process.exitCode = 1;
  });
}
await browser.close();
