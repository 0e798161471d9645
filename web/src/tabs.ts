/** Tabs, which the arrow keys move between. */

import { html } from "./dom";

/** Makes the buttons in the list act as tabs, and selects the first. Returns the way to select another. */
export function connectTabs(
  list: HTMLElement,
  show: (position: number) => void,
): (position: number) => void {
  const tabs = [...list.querySelectorAll("button")];
  const select = (selected: number): void => {
    for (const [position, tab] of tabs.entries()) {
      tab.setAttribute("aria-selected", String(position === selected));
      tab.tabIndex = position === selected ? 0 : -1;
    }
    show(selected);
  };
  for (const [position, tab] of tabs.entries()) {
    tab.onclick = () => {
      select(position);
    };
    tab.onkeydown = (event) => {
      const targets: Record<string, number> = {
        ArrowLeft: position - 1,
        ArrowRight: position + 1,
        Home: 0,
        End: -1,
      };
      const target = targets[event.key];
      if (target === undefined) return;
      event.preventDefault();
      select((target + tabs.length) % tabs.length);
      tabs.at(target % tabs.length)?.focus();
    };
  }
  select(0);
  return select;
}

/** Each view is made when it is selected. */
export function tabbed(label: string, views: [string, () => HTMLElement][]): HTMLElement {
  const tabs = views.map(([name]) =>
    html("button", { role: "tab", "aria-controls": "view" }, name),
  );
  const list = html("div", { role: "tablist", "aria-label": label }, ...tabs);
  const panel = html("div", { role: "tabpanel", id: "view" });
  connectTabs(list, (position) => {
    const [name, make] = views[position] ?? [];
    panel.setAttribute("aria-label", name ?? "");
    panel.replaceChildren(make?.() ?? "");
  });
  return html("div", {}, list, panel);
}
