import { Buffer } from 'node:buffer';
import { once } from 'node:events';
import { createReadStream, createWriteStream } from 'node:fs';
import { Agent, request } from 'node:http';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';

/** Calls the server as one caller. It has no deadline, as a large load may take many minutes. */
export class Client {
  agent = new Agent({ keepAlive: true, timeout: 2000 });

  constructor(origin, authorization) {
    this.origin = origin;
    this.headers = authorization ? { Authorization: authorization } : {};
  }

  async get(path) {
    return JSON.parse(await text(await this.send('GET', path)));
  }

  post(path, body = {}) {
    return this.submit(path, 'application/json', [Buffer.from(JSON.stringify(body))]);
  }

  postCsv(path, csv) {
    return this.submit(path, 'text/csv', [Buffer.from(csv)]);
  }

  postFile(path, file) {
    return this.submit(path, 'text/csv', createReadStream(file, { highWaterMark: 1 << 20 }));
  }

  async download(path, file) {
    await pipeline(await this.send('GET', path), createWriteStream(file));
  }

  /** Every item of a list. */
  async *items(path) {
    const first = `${path}${path.includes('?') ? '&' : '?'}pageSize=10000`;
    for (let address = first; address;) {
      const { items, next } = await this.get(address);
      yield* items;
      address = next && `${first}&cursor=${next}`;
    }
  }

  async submit(path, type, body) {
    return JSON.parse(await text(await this.send('POST', path, { 'Content-Type': type }, body)));
  }

  async send(method, path, headers = {}, body = []) {
    const url = this.origin + (path.startsWith('/') ? path : `/api/v1/${path}`);
    const outgoing = request(url, { method, agent: this.agent, headers: { ...this.headers, ...headers } });
    const [[response]] = await Promise.all([once(outgoing, 'response'), pipeline(body, outgoing)]);
    if (response.statusCode < 300) return response;
    throw new Error(`${method} ${path}: ${response.statusCode} ${(await text(response)).slice(0, 2000)}`);
  }
}
