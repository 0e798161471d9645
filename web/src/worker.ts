/** Runs the engine. The first message is its compiled module, and each other is a request. */

import start, { Walkthrough, diagnose, prove } from "../generated/refute_engine";
import type { Reply, Request } from "./protocol";

const ELSEWHERE = "refute on the command line has more room.";

let started: Promise<unknown> | undefined;
let walkthrough: Walkthrough | undefined;

function reply(message: Reply): void {
  self.postMessage(message);
}

function answer(request: Request): string {
  switch (request.kind) {
    case "diagnose":
      return diagnose(request.text);
    case "prove":
      return prove(request.text, (json: string) => {
        reply({ kind: "decided", json });
      });
    case "watch":
      walkthrough?.free();
      walkthrough = new Walkthrough(request.text, request.strategy);
      return walkthrough.nextRound();
    case "round":
      if (!walkthrough) throw new Error("No search is being watched.");
      return walkthrough.nextRound();
  }
}

function explain(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  // Browsers differ in the words. The engine's own stack lies first in its memory, and overflows out of it.
  if (/call stack|recursion|out of bounds/i.test(message)) {
    return `The problem or its proof is nested too deeply for a browser. ${ELSEWHERE}`;
  } else if (error instanceof WebAssembly.RuntimeError || error instanceof RangeError) {
    return `The prover stopped, most likely as the problem is too large for a browser's memory. ${ELSEWHERE}`;
  }
  return message;
}

async function serve(request: Request): Promise<void> {
  try {
    await started;
    const begun = performance.now();
    const json = answer(request);
    reply({ kind: "done", json, seconds: (performance.now() - begun) / 1000 });
  } catch (error) {
    reply({ kind: "failed", message: explain(error) });
  }
}

self.onmessage = ({ data }: MessageEvent<WebAssembly.Module | Request>): void => {
  if (data instanceof WebAssembly.Module) {
    started = start({ module_or_path: data });
  } else {
    void serve(data);
  }
};
