/** The requests of one press of a button. */
export interface Press {
  /** Gives the next request of this press its key. */
  readonly keyFor: (request: Request) => string;
  readonly responses: Response[];
}

let currentPress: Press | undefined;

/**
 * The `Idempotency-Key`s of one form or button. Every press sends the same ones until they are renewed, so the server
 * does the work once however often it is asked.
 */
export class IdempotencyKeys {
  private keys = new Map<string, string>();
  private prefix = randomText();

  /** Makes the next press a new change. */
  renew(): void {
    this.keys = new Map();
    this.prefix = randomText();
  }

  /** A browser has no asynchronous context, so only the requests that `change` sends before it first waits get keys. */
  press<Result>(change: () => Promise<Result>): { result: Promise<Result>; responses: Response[] } {
    const sent: string[] = [];
    const keyFor = ({ method, url }: Request): string => {
      // One button may serve many objects, and each has its own key.
      const target = `${method} ${new URL(url).pathname}`;
      const name = `${target} ${sent.filter((each) => each === target).length}`;
      sent.push(target);
      const key = this.keys.get(name) ?? `${this.prefix}-${this.keys.size}`;
      this.keys.set(name, key);
      return key;
    };
    const responses: Response[] = [];
    currentPress = { keyFor, responses };
    try {
      return { result: change(), responses };
    } finally {
      currentPress = undefined;
    }
  }
}

/** The press that is sending its requests at this moment, if any. */
export function pressUnderWay(): Press | undefined {
  return currentPress;
}

/** `crypto.randomUUID` is missing from a page that is served over plain HTTP. */
function randomText(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(4)), (part) => part.toString(36)).join('-');
}
