/** The page's handle on a worker. To stop a request is to end the worker, and the next gets a new one. */

import location from "../generated/refute_engine_bg.wasm?url";
import type { Replies, Reply, Request, Solution } from "./protocol";

/** The failure of a request that was stopped. */
export class Stopped extends Error {}

/** The workers share one module, and with it the code that the browser has optimised. */
export const compiled: Promise<WebAssembly.Module> = fetch(location).then(async (response) => {
  if (!response.ok) throw new Error(`The prover could not be loaded: ${response.statusText}`);
  return WebAssembly.compile(await response.arrayBuffer());
});

export class Engine {
  /** How long the worker took over the last request. */
  seconds = 0;
  private worker: Worker | undefined;
  private abandon: (() => void) | undefined;

  /** Stops any earlier request that is still open. */
  ask<R extends Request>(
    request: R,
    decided?: (first: Solution) => void,
  ): Promise<Replies[R["kind"]]> {
    if (this.abandon) this.stop();
    const worker = (this.worker ??= spawn());
    return new Promise((resolve, reject) => {
      const fail = (error: Error): void => {
        reject(error);
        if (this.worker === worker) this.stop();
      };
      this.abandon = () => {
        reject(new Stopped());
      };
      worker.onerror = () => {
        fail(new Error("The prover could not be started."));
      };
      worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        if (this.worker !== worker) return;
        if (data.kind === "decided") {
          decided?.(JSON.parse(data.json) as Solution);
        } else if (data.kind === "done") {
          this.abandon = undefined;
          this.seconds = data.seconds;
          resolve(JSON.parse(data.json) as Replies[R["kind"]]);
        } else {
          fail(new Error(data.message));
        }
      };
      compiled.then(() => {
        worker.postMessage(request);
      }, fail);
    });
  }

  /** Also gives back the worker's memory. */
  stop(): void {
    this.worker?.terminate();
    this.abandon?.();
    this.worker = this.abandon = undefined;
  }
}

function spawn(): Worker {
  const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  const send = (module: WebAssembly.Module): void => {
    worker.postMessage(module);
  };
  // The request that follows reports a failure.
  compiled.then(send, () => undefined);
  return worker;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
