/** The editor: highlighting, the engine's diagnostics in place, and marks on the axioms that a proof uses. */

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, syntaxHighlighting } from "@codemirror/language";
import { type Diagnostic, lintGutter, lintKeymap, linter } from "@codemirror/lint";
import { StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { Engine, Stopped, messageOf } from "./engine";
import type { Fault } from "./protocol";
import { language, statements } from "./tptp";

/** In characters. The browser's memory would not hold the search of a much larger problem. */
export const LONGEST_TEXT = 10_000_000;
export const TOO_LARGE =
  "The problem is too large for this page, which takes up to 10 MB. refute on the command line has more room.";

const setMarks = StateEffect.define<DecorationSet>();
const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, change) =>
    change.effects.find((it) => it.is(setMarks))?.value ??
    (change.docChanged ? Decoration.none : old),
  provide: (field) => EditorView.decorations.from(field),
});

function locate(text: Text, { severity, place, message }: Fault): Diagnostic {
  const line = text.line(Math.min(place?.[0] ?? 1, text.lines));
  let offset = 0;
  for (let column = 1; column < (place?.[1] ?? 1) && offset < line.length; column++) {
    offset += (line.text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
  }
  const word = place ? (/^(?:[\w$]+|.)/u.exec(line.text.slice(offset))?.[0] ?? "") : "";
  return { severity, message, from: line.from + offset, to: line.from + offset + word.length };
}

export function describe({ place, message }: Fault): string {
  return place ? `Line ${place[0]}, column ${place[1]}: ${message}` : message;
}

export interface Listeners {
  changed: () => void;
  diagnosed: (faults: Fault[]) => void;
  submitted: () => void;
}

export class Editor {
  private readonly view: EditorView;
  private readonly engine = new Engine();

  constructor(parent: HTMLElement, listeners: Listeners) {
    const lint = async ({ state }: EditorView): Promise<Diagnostic[]> => {
      const faults = await this.diagnose();
      if (faults && state.doc === this.view.state.doc) listeners.diagnosed(faults);
      return (faults ?? []).map((fault) => locate(state.doc, fault));
    };
    const submit = (): boolean => {
      listeners.submitted();
      return true;
    };
    this.view = new EditorView({
      parent,
      extensions: [
        [language, syntaxHighlighting(classHighlighter), bracketMatching(), marks],
        [history(), lineNumbers(), EditorView.lineWrapping],
        [linter(lint, { delay: 300 }), lintGutter()],
        keymap.of([
          { key: "Mod-Enter", run: submit },
          ...defaultKeymap,
          ...historyKeymap,
          ...lintKeymap,
        ]),
        EditorView.contentAttributes.of({ "aria-label": "The problem, in TPTP" }),
        EditorView.updateListener.of((update) => {
          if (update.docChanged) listeners.changed();
        }),
      ],
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** The change can be undone. */
  set text(insert: string) {
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert },
      selection: { anchor: 0 },
      scrollIntoView: true,
    });
  }

  markAxioms(names: string[]): void {
    const [used, mark] = [new Set(names), Decoration.mark({ class: "used-axiom" })];
    const isGoal = (role: string): boolean =>
      /^(?:type|conjecture|negated_conjecture|question)\b/.test(role);
    const axioms = used.size
      ? statements(this.text).filter((it) => used.has(it.name) && !isGoal(it.role))
      : [];
    this.view.dispatch({
      effects: setMarks.of(Decoration.set(axioms.map((it) => mark.range(it.from, it.to)))),
    });
  }

  /** Gives nothing if a later text has taken this one's place. */
  private async diagnose(): Promise<Fault[] | undefined> {
    const [text, whole] = [
      this.text,
      (message: string): Fault[] => [{ severity: "error", place: null, message }],
    ];
    try {
      return text.length > LONGEST_TEXT
        ? whole(TOO_LARGE)
        : await this.engine.ask({ kind: "diagnose", text });
    } catch (error) {
      return error instanceof Stopped ? undefined : whole(messageOf(error));
    }
  }
}
