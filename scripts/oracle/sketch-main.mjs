// The command line of sketch-oracle; its usage stands in that file.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { openSketchBrowser } from './sketch-browser.mjs';

const text = { type: 'string' };
const { values: options, positionals } = parseArgs({ allowPositionals: true, options: {
  output: { ...text, short: 'o' }, frame: { ...text, default: '1' }, list: text, p5: { ...text, default: '1' },
  size: { ...text, default: '1280x720' }, events: text, raster: text, seconds: { ...text, default: '600' } } });

const x264 = readFileSync(new URL('x264-options', import.meta.url), 'utf8').trim().split(' ');
let encoder = null;
const browser = await openSketchBrowser(options, async upload => {
  for await (const chunk of upload) if (encoder && !encoder.stdin.write(chunk)) await once(encoder.stdin, 'drain');
});

async function render(page, frames, output, events) {
  const canvas = await page.evaluate(script => $oracle.start(script), events ? JSON.parse(readFileSync(events)) : []);
  if (output.endsWith('.png')) {
    const url = await page.evaluate(frame => $oracle.picture(frame), frames);
    return writeFileSync(output, Buffer.from(url.split(',')[1], 'base64'));
  }
  encoder = output === 'null' ? null : spawn('ffmpeg', ['-v', 'error', '-y', '-f', 'rawvideo', '-pix_fmt', 'rgba',
    '-s', `${canvas.width}x${canvas.height}`, '-r', canvas.fps, '-i', '-',
    '-vf', `${canvas.isWebgl ? 'vflip,' : ''}pad=ceil(iw/2)*2:ceil(ih/2)*2`,
    '-pix_fmt', 'yuv420p', ...x264, output], { stdio: ['pipe', 1, 2] });
  await page.evaluate(count => $oracle.stream(count), frames);
  if (encoder) { encoder.stdin.end(); await once(encoder, 'exit'); }
}

const jobs = options.list ? readFileSync(options.list, 'utf8').split('\n').filter(Boolean).map(line => line.split('\t'))
  : [[positionals[0], options.frame, options.output, options.events]];
// Pictures of one sketch at rising frames, on lines that follow each other, come from one run.
const follows = (a, b) => b && a[0] === b[0] && Number(a[1]) < Number(b[1]) && a[3] === b[3] && [a, b].every(job => job[2].endsWith('.png'));
while (jobs.length) {
  const run = [jobs.shift()], [[sketch]] = run;
  while (follows(run.at(-1), jobs[0])) run.push(jobs.shift());
  await browser.withPage(sketch, async page => {
    for (const [, frames, output, events] of run) await render(page, Number(frames), output, events);
  }).catch(error => {
    console.error(`${sketch}: ${error.message.split('\n')[0]}`);
    process.exitCode = 1;
  });
}
await browser.close();
