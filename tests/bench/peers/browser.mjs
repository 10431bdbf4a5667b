// browser.mjs PEER PACKAGES CHROMIUM: runs PEER.js on job.json in Chromium; writes result.json and
// picture.rgba.
import {readFile, writeFile} from 'node:fs/promises';
import {createServer} from 'node:http';
import {createRequire} from 'node:module';
import {extname, join} from 'node:path';
import {fileURLToPath} from 'node:url';

const [peer, packages, executablePath] = process.argv.slice(2);
const {chromium} = createRequire(join(packages, 'package.json'))('playwright-core');
const here = fileURLToPath(new URL('.', import.meta.url));
const types = {
  '.js': 'text/javascript',
  '.wasm': 'application/wasm',
  '.json': 'application/json'
};
process.on('SIGTERM', () => process.exit(1));  // on exit, Playwright ends the browser it started

const server = createServer(async (request, response) => {
  const path = new URL(request.url, 'http://127.0.0.1').pathname;
  const folder = path.startsWith('/node_modules/') ? packages : path === '/job.json' ? '.' : here;
  const body = path === '/' ? '<!doctype html><link rel=icon href=data:,>' :
                              await readFile(join(folder, path)).catch(() => null);
  response
      .writeHead(body ? 200 : 404, {
        'Content-Type': types[extname(path)] ?? 'text/html',
        'Cross-Origin-Opener-Policy':
            'same-origin',  // these two give performance.now() its fine grain
        'Cross-Origin-Embedder-Policy': 'require-corp',
      })
      .end(body);
});
await new Promise((ready) => server.listen(0, '127.0.0.1', ready));

async function open(angle) {
  const browser = await chromium.launch({
    executablePath,
    headless: false,
    handleSIGTERM: false,
    args: [
      `--use-angle=${angle}`, '--ignore-gpu-blocklist', '--enable-unsafe-swiftshader',
      '--disable-gpu-watchdog', '--disable-quic',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'
    ],
  });
  const page = await browser.newPage({viewport: {width: 64, height: 64}});
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  if (await page.evaluate(() => !!document.createElement('canvas').getContext('webgl2')))
    return page;
  await browser.close();
}

let result;
try {
  const page = (await open('gl')) ?? (await open('gl-egl')) ?? (await open('swiftshader'));
  if (!page) throw new Error('Chromium has no WebGL2');
  page.on('console', (message) => console.error(message.text().slice(0, 400)));
  const {picture, ...rest} =
      await page.evaluate(async (name) => (await import('/page.js')).measure(name), peer);
  if (picture) await writeFile('picture.rgba', Buffer.from(picture, 'base64'));
  result = rest;
} catch (error) {
  result = {error: error.message.split('\n')[0].replace('page.evaluate: Error: ', '')};
}
await writeFile('result.json', JSON.stringify(result));
process.exit(result.error ? 1 : 0);
