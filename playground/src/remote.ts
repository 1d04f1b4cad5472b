import type { Api, Reply } from "./protocol";

/** What a call rejects with when its worker is replaced. */
export class Cancelled extends Error {}

interface Pending {
  resolve: (value: never) => void;
  reject: (error: Error) => void;
  since: number;
}

/** How long a call may keep newer ones waiting, in milliseconds. */
const PATIENCE = 1500;

/** A worker's functions, called from the page. The worker starts at the first call, and again after a failure. */
export class Remote<T extends Api<T>> {
  private readonly url: string;
  private worker: Worker | undefined;
  private pending: Pending[] = [];

  constructor(source: string) {
    this.url = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
  }

  call<Name extends keyof T>(name: Name, ...parameters: Parameters<T[Name]>): Promise<ReturnType<T[Name]>> {
    this.worker ??= this.start();
    this.worker.postMessage({ name, parameters });
    return new Promise((resolve, reject) => this.pending.push({ resolve, reject, since: performance.now() }));
  }

  /** Says that the current call is out of date. It is cancelled if it runs for long. */
  hurry(): void {
    const current = this.pending[0];
    if (!current) return;
    const cancel = (): void => {
      if (this.pending[0] === current) this.stop(new Cancelled());
    };
    setTimeout(cancel, current.since + PATIENCE - performance.now());
  }

  private start(): Worker {
    const worker = new Worker(this.url);
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      // After a trap, the memory of a WebAssembly module is in no known state.
      if ("failure" in data) this.stop(new Error(data.failure));
      else this.pending.shift()?.resolve(data.value as never);
    };
    worker.onerror = (event) => this.stop(new Error(event.message || "a worker could not start"));
    return worker;
  }

  private stop(why: Error): void {
    if (this.worker) this.worker.onmessage = null;
    this.worker?.terminate();
    this.worker = undefined;
    for (const call of this.pending.splice(0)) call.reject(why);
  }
}

/**
 * Returns a function that starts `job`. Calls that come while it runs make it run once more afterwards, and so
 * does its being cancelled. So work never queues up behind fast typing, and the last edit is always seen.
 */
export function coalesced(job: () => Promise<void>, fail: (error: unknown) => void): () => void {
  let isRunning = false;
  let isWanted = false;
  async function run(): Promise<void> {
    isRunning = true;
    while (isWanted) {
      isWanted = false;
      try {
        await job();
      } catch (error) {
        if (error instanceof Cancelled) isWanted = true;
        else fail(error);
      }
    }
    isRunning = false;
  }
  return () => {
    isWanted = true;
    if (!isRunning) void run();
  };
}
