// Keeps the view and its parameters in the URL's fragment, such as #resource?name=..., which no server or proxy logs.

import { fill, h } from "./dom.js";

export function href(view, parameters = {}) {
  const query = new URLSearchParams(Object.entries(parameters).filter(([, value]) => value)).toString();
  return query ? `#${view}?${query}` : `#${view}`;
}

const tabs = new Map();

/** Notes the current view's state in the URL, without showing it anew. */
export function remember(view, parameters, { replace = false } = {}) {
  const fragment = href(view, parameters);
  if (fragment !== location.hash) history[replace ? "replaceState" : "pushState"](null, "", fragment);
  tabs.get(view).href = fragment;
}

/** A route has a title, and a function that creates its view: {element, show(parameters)}. Views keep their state while hidden. */
export function startRouter(nav, main, routes) {
  const views = new Map();
  for (const [name, { title }] of Object.entries(routes)) tabs.set(name, h("a", { href: href(name) }, title));
  fill(nav, [...tabs.values()]).hidden = false;
  fill(main);

  function show() {
    const [, asked, query] = /^#?([^?]*)\??(.*)/s.exec(location.hash);
    const name = tabs.has(asked) ? asked : Object.keys(routes)[0];
    const parameters = Object.fromEntries(new URLSearchParams(query));
    if (!views.has(name)) {
      views.set(name, routes[name].create());
      main.append(views.get(name).element);
    }
    for (const [other, view] of views) view.element.hidden = other !== name;
    for (const [other, tab] of tabs) tab.ariaCurrent = other === name ? "page" : null;
    tabs.get(name).href = href(name, parameters);
    document.title = `${routes[name].title} · Gateway`;
    views.get(name).show(parameters);
  }

  addEventListener("hashchange", () => {
    // The link that was followed is about to be hidden, and would take the focus with it.
    if (!nav.contains(document.activeElement)) main.focus({ preventScroll: true });
    scrollTo(0, 0);
    show();
  });
  show();
}
