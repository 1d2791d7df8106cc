// A button that opens a list of actions.

import { button } from "./controls.js";
import { h } from "./dom.js";

/** Groups hold {label, run} by heading. */
export function menu(title, groups) {
  const opener = h("summary.button", title);
  const close = () => {
    element.open = false;
    opener.focus();
  };
  const item = ({ label, run }) => button(label, () => {
    close();
    run();
  });

  function onkeydown(event) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.key === "Escape") close();
    if (!step) return;
    event.preventDefault();
    element.open = true;
    const stops = [opener, ...element.querySelectorAll("button")];
    stops.at((stops.indexOf(document.activeElement) + step) % stops.length).focus();
  }

  // Safari gives a clicked button no focus, which would look like leaving the menu.
  const onmousedown = (event) => {
    event.preventDefault();
    opener.focus();
  };
  const onfocusout = ({ relatedTarget }) => (element.open &&= element.contains(relatedTarget));
  const element = h("details.menu", { onkeydown, onmousedown, onfocusout }, opener,
    h("div.popup", Object.entries(groups).map(([heading, actions]) =>
      actions.length > 0 && h("div", { role: "group", "aria-label": heading }, h("span.tag", heading), actions.map(item)))));
  return element;
}
