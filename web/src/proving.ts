/** Prove and Stop, and the result. */

import { aside, byId, html, scrolling } from "./dom";
import { type Editor, LONGEST_TEXT, TOO_LARGE, describe } from "./editor";
import { Engine, Stopped, compiled, messageOf } from "./engine";
import { EXAMPLES } from "./examples";
import { graph } from "./graph";
import { tables } from "./model";
import { outline, steps } from "./proof";
import type { Solution } from "./protocol";
import { tabbed } from "./tabs";
import { headline, verdict } from "./verdict";

/** After a longer search, the worker is ended, since its memory never shrinks. */
const LONGEST_BRIEF_SEARCH = 2;

function views({
  outline: lines,
  steps: all,
  model,
  text,
}: Solution): [string, () => HTMLElement][] {
  if (lines && all) {
    return [
      ["Outline", () => outline(lines)],
      ["All steps", () => steps(all)],
      ["Graph", () => graph(all)],
    ];
  } else if (all) {
    const note =
      "Every inference from these clauses gives nothing new, and none is a contradiction.";
    return [["Saturated clauses", () => html("div", {}, aside(note), steps(all))]];
  } else if (text !== null) {
    return [
      [
        "Model",
        () => (model ? tables(model, text) : scrolling("The model", html("pre", {}, text))),
      ],
    ];
  }
  return [];
}

function save(name: string, text: string): void {
  const url = URL.createObjectURL(new Blob([text], { type: "text/plain" }));
  html("a", { href: url, download: name }).click();
  setTimeout(() => {
    URL.revokeObjectURL(url);
  }, 60_000);
}

export class Proving {
  private readonly engine = new Engine();
  private readonly start = byId("prove", HTMLButtonElement);
  private readonly stop = byId("stop", HTMLButtonElement);
  private readonly limit = byId("limit", HTMLInputElement);
  private readonly download = byId("download", HTMLButtonElement);
  private readonly verdict = byId("verdict", HTMLDivElement);
  private readonly evidence = byId("evidence", HTMLDivElement);
  /** Counts the searches and the edits. Only the latest may show a result. */
  private turn = 0;

  constructor(private readonly editor: Editor) {
    this.start.onclick = () => void this.prove();
    this.stop.onclick = () => {
      this.engine.stop();
    };
    document.addEventListener("keydown", (event) => {
      if (event.key === "Escape") this.stop.click();
    });
    this.warmUp().catch(() => undefined);
  }

  /** The browser compiles each function at its first call, which the user should not wait for. A search ends this. */
  private async warmUp(): Promise<void> {
    for (const text of EXAMPLES.values()) await this.engine.ask({ kind: "prove", text });
    performance.mark("warm");
  }

  /** Drops the result, which was another problem's. */
  clear(): void {
    this.turn++;
    if (!this.stop.disabled) this.engine.stop();
    this.settle();
    this.say(aside("Press Prove, or Ctrl+Enter in the editor."));
  }

  async prove(): Promise<void> {
    if (!this.limit.reportValidity()) return;
    const [text, turn, seconds] = [this.editor.text, ++this.turn, this.limit.valueAsNumber];
    const elapsed = (): number => (performance.now() - started) / 1000;
    let [started, timer] = [0, 0];
    let first: Solution | undefined;
    this.editor.markAxioms([]);
    this.say(headline("open", "Searching…", ""));
    this.stop.disabled = false;
    try {
      if (text.length > LONGEST_TEXT) throw new Error(TOO_LARGE);
      await compiled;
      if (turn !== this.turn) return;
      started = performance.now();
      const result = this.engine.ask({ kind: "prove", text }, (it) => (first = it));
      timer = window.setTimeout(
        () => {
          this.engine.stop();
        },
        1000 * seconds + 1,
      );
      const solution = await result;
      if (elapsed() > LONGEST_BRIEF_SEARCH) this.engine.stop();
      if ("fault" in solution) throw new Error(describe(solution.fault));
      this.show(solution, this.engine.seconds);
    } catch (error) {
      if (turn !== this.turn) return;
      if (first) {
        this.show(first, elapsed());
      } else if (!(error instanceof Stopped)) {
        this.say(headline("error", "No result.", messageOf(error)));
      } else if (elapsed() >= seconds) {
        this.say(
          headline(
            "open",
            "Out of time.",
            `Neither a proof nor a counter-example was found in ${seconds} s.`,
          ),
        );
      } else {
        this.say(headline("open", "Stopped.", "The problem is undecided."));
      }
    } finally {
      clearTimeout(timer);
      if (turn === this.turn) this.settle();
    }
  }

  private settle(): void {
    // A disabled button would leave the keyboard nowhere.
    if (document.activeElement === this.stop) this.start.focus();
    this.stop.disabled = true;
  }

  private say(...parts: HTMLElement[]): void {
    this.verdict.replaceChildren(...parts);
    this.evidence.replaceChildren();
    this.download.hidden = true;
  }

  private show(solution: Solution, seconds: number): void {
    const { tstp, usedAxioms, status } = solution;
    this.say(...verdict(solution, seconds));
    this.editor.markAxioms(usedAxioms);
    if (tstp === null) return;
    this.evidence.append(tabbed("The evidence", views(solution)));
    this.download.hidden = false;
    this.download.onclick = () => {
      save("solution.tstp", `% SZS status ${status} for problem\n${tstp}`);
    };
  }
}
