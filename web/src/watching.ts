/** Watch it think: the controls that step through the given-clause loop. */

import { aside, byId, html } from "./dom";
import { type Editor, LONGEST_TEXT, TOO_LARGE } from "./editor";
import { Engine, Stopped, messageOf } from "./engine";
import type { Round } from "./protocol";
import { picture } from "./round";
import { STRATEGIES } from "./strategies";
import { headline } from "./verdict";

const PAUSE_IN_MILLISECONDS = 120;
const INTRODUCTION =
  "The prover looks for a contradiction. In each round it selects one passive clause, the given clause, and draws all conclusions from it and the active clauses.";

export class Watching {
  private readonly engine = new Engine();
  private readonly strategy = byId("strategy", HTMLSelectElement);
  private readonly step = byId("step", HTMLButtonElement);
  private readonly back = byId("back", HTMLButtonElement);
  private readonly run = byId("run", HTMLButtonElement);
  private readonly restart = byId("restart", HTMLButtonElement);
  private readonly narration = byId("narration", HTMLDivElement);
  /** All that the engine has made, of which the first `shown` are in view. */
  private rounds: Round[] = [];
  private shown = 0;
  private isBusy = false;
  /** Stands for the run that is under way. */
  private running: object | undefined;

  constructor(private readonly editor: Editor) {
    this.strategy.append(...STRATEGIES.map((it) => html("option", {}, it.name)));
    this.strategy.onchange = this.restart.onclick = () => {
      this.clear();
    };
    this.step.onclick = () => void this.advance();
    this.run.onclick = () => void this.toggle();
    this.back.onclick = () => {
      this.running = undefined;
      this.shown--;
      this.draw();
    };
  }

  clear(): void {
    this.engine.stop();
    [this.rounds, this.shown, this.running, this.isBusy] = [[], 0, undefined, false];
    this.draw();
  }

  private get isOver(): boolean {
    return Boolean(this.rounds[this.shown - 1]?.end);
  }

  private async advance(): Promise<void> {
    if (this.isBusy || this.isOver) return;
    try {
      if (this.shown === this.rounds.length) {
        const [text, strategy] = [
          this.editor.text,
          STRATEGIES[this.strategy.selectedIndex]?.settings ?? "",
        ];
        if (text.length > LONGEST_TEXT) throw new Error(TOO_LARGE);
        this.isBusy = true;
        this.restart.disabled = false;
        this.rounds.push(
          await this.engine.ask(this.shown ? { kind: "round" } : { kind: "watch", text, strategy }),
        );
        this.isBusy = false;
      }
      this.shown++;
      this.draw();
    } catch (error) {
      if (error instanceof Stopped) return;
      this.clear();
      this.narration.replaceChildren(headline("error", "Nothing to watch.", messageOf(error)));
    }
  }

  private async toggle(): Promise<void> {
    const run = (this.running = this.running ? undefined : {});
    this.draw();
    while (run && this.running === run) {
      await this.advance();
      await new Promise((resolve) => setTimeout(resolve, PAUSE_IN_MILLISECONDS));
    }
  }

  private draw(): void {
    const [said, listed] = picture(this.rounds.slice(0, this.shown));
    this.narration.replaceChildren(...(this.shown ? said : [aside(INTRODUCTION)]));
    byId("round", HTMLDivElement).replaceChildren(...listed);
    byId("about-strategy", HTMLParagraphElement).textContent =
      STRATEGIES[this.strategy.selectedIndex]?.about ?? "";
    if (this.isOver) this.running = undefined;
    this.step.textContent = this.shown ? "Step" : "Start";
    this.run.textContent = this.running ? "Pause" : "Run";
    const focused = document.activeElement;
    this.step.disabled = this.run.disabled = this.isOver;
    this.back.disabled = this.shown < 2;
    this.restart.disabled = this.shown === 0 && !this.isBusy;
    // A disabled button would leave the keyboard nowhere.
    if (focused instanceof HTMLButtonElement && focused.disabled)
      (this.isOver ? this.restart : this.step).focus();
  }
}
