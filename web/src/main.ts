/** Joins the parts of the page. */

import { byId, html } from "./dom";
import { Editor, LONGEST_TEXT, TOO_LARGE, describe } from "./editor";
import { messageOf } from "./engine";
import { EXAMPLES, FIRST_EXAMPLE } from "./examples";
import { problemInLink, putInLink } from "./link";
import { Proving } from "./proving";
import { connectTabs } from "./tabs";
import { Watching } from "./watching";

/** Browsers limit how often the address may change. */
const LINK_DELAY_IN_MILLISECONDS = 400;

const examples = byId("examples", HTMLSelectElement);
const file = byId("file", HTMLInputElement);
let linkTimer = 0;

function notify(text: string, isError = false): void {
  const notice = byId("notice", HTMLParagraphElement);
  notice.textContent = text;
  notice.classList.toggle("error", isError);
}

const editor: Editor = new Editor(byId("editor", HTMLDivElement), {
  changed() {
    proving.clear();
    watching.clear();
    examples.value = [...EXAMPLES].find(([, text]) => text === editor.text)?.[0] ?? "";
    clearTimeout(linkTimer);
    linkTimer = window.setTimeout(() => putInLink(editor.text), LINK_DELAY_IN_MILLISECONDS);
  },
  diagnosed([first]) {
    notify(first ? describe(first) : "", first?.severity === "error");
  },
  submitted() {
    selectMode(0);
    void proving.prove();
  },
});
const proving = new Proving(editor);
const watching = new Watching(editor);
const selectMode = connectTabs(byId("modes", HTMLDivElement), (mode) => {
  byId("proving", HTMLDivElement).hidden = mode !== 0;
  byId("watching", HTMLDivElement).hidden = mode !== 1;
});

async function open(chosen: File): Promise<void> {
  try {
    if (chosen.size > LONGEST_TEXT) throw new Error(TOO_LARGE);
    // A file that is not UTF-8 is refused, since two of its names might otherwise become one.
    editor.text = new TextDecoder("utf-8", { fatal: true }).decode(await chosen.arrayBuffer());
  } catch (error) {
    notify(
      error instanceof TypeError ? `${chosen.name} is not UTF-8 text.` : messageOf(error),
      true,
    );
  }
}

async function share(): Promise<void> {
  if (!putInLink(editor.text)) {
    notify("The problem is too long for a link.", true);
    return;
  }
  try {
    await navigator.clipboard.writeText(location.href);
    notify("The link is copied. It holds the whole problem.");
  } catch {
    notify("Copy the link from the address bar. It holds the whole problem.");
  }
}

examples.append(...[...EXAMPLES.keys()].map((name) => html("option", {}, name)));
examples.onchange = () => {
  editor.text = EXAMPLES.get(examples.value) ?? editor.text;
};
byId("open", HTMLButtonElement).onclick = () => {
  file.click();
};
file.onchange = () => {
  for (const chosen of file.files ?? []) void open(chosen);
  file.value = "";
};
byId("share", HTMLButtonElement).onclick = () => void share();
window.onhashchange = () => {
  editor.text = problemInLink() ?? editor.text;
};
editor.text = problemInLink() ?? FIRST_EXAMPLE;
proving.clear();
watching.clear();
