import { readFileSync } from 'node:fs';
import { TestEnvironment } from 'jest-environment-node';

/** A line of the server's own log, or of Nest's before a server has taken it over. */
const LOG_LINE = /^(\{"level":|\S*\[Nest\])/;
const MOST_LINES = 60;

/**
 * Holds back what servers log, and adds it to the report of a test that fails. With COUNTERSIGN_TEST_LOG set, the log
 * is printed as it comes. A fixture passes the output of another process to the global `keepForFailure`.
 */
export default class QuietEnvironment extends TestEnvironment {
  #held = '';
  #undo = [];
  #demoLogRead = 0;

  async setup() {
    await super.setup();
    this.#readDemoLog();
    this.global.keepForFailure = (text) => void (this.#held += text);
    if (process.env.COUNTERSIGN_TEST_LOG) return;
    // Pino writes past `process.stdout` unless its `write` has been replaced, as it is here.
    for (const stream of [process.stdout, process.stderr]) {
      const { write } = stream;
      stream.write = (text, ...rest) => {
        if (typeof text !== 'string' || !LOG_LINE.test(text)) return write.call(stream, text, ...rest);
        this.#held += text;
        return true;
      };
      this.#undo.push(() => (stream.write = write));
    }
  }

  async teardown() {
    for (const undo of this.#undo) undo();
    await super.teardown();
  }

  handleTestEvent(event, state) {
    if (event.name === 'test_done') this.#report(event.test.errors);
    if (event.name === 'run_finish') this.#report(state.unhandledErrors);
  }

  /** The log since the previous test ended, so that of a `beforeAll` goes with the test that follows it. */
  #report(errors) {
    const lines = (this.#held + this.#readDemoLog()).split('\n').filter(Boolean);
    this.#held = '';
    if (errors.length === 0 || lines.length === 0) return;
    const extent = lines.length > MOST_LINES ? `, the last ${MOST_LINES} of ${lines.length} lines` : '';
    const text = [`The server's log${extent}:`, ...lines.slice(-MOST_LINES)].join('\n');
    errors.push(Object.assign(new Error(text), { stack: text }));
  }

  /** The browser tests share one demo, whose log is in a file. */
  #readDemoLog() {
    const file = process.env.COUNTERSIGN_TEST_DEMO_LOG;
    if (!file) return '';
    const fresh = readFileSync(file, 'utf8').slice(this.#demoLogRead);
    this.#demoLogRead += fresh.length;
    return fresh;
  }
}
