// The choice between light, dark, and what the system prefers.

import { Setting } from "./setting.js";

const themes = ["auto", "light", "dark"];

export function offerThemes(button) {
  const theme = new Setting("localStorage", "theme");
  const current = () => Math.max(0, themes.indexOf(theme.value));
  const apply = () => {
    document.documentElement.dataset.theme = themes[current()];
    button.textContent = `Theme: ${themes[current()]}`;
  };
  button.addEventListener("click", () => {
    theme.value = themes[(current() + 1) % themes.length];
    apply();
  });
  button.hidden = false;
  apply();
}
