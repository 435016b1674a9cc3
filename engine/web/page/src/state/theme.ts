// Light or dark: the system's choice, until the user makes one.

import { effect, signal } from "@preact/signals";

const system = matchMedia("(prefers-color-scheme: dark)");

function wantsDark() {
  const chosen = localStorage.getItem("theme");
  return chosen ? chosen === "dark" : system.matches;
}

export const isDark = signal(wantsDark());

export function switchTheme() {
  localStorage.setItem("theme", isDark.value ? "light" : "dark");
  isDark.value = wantsDark();
}

system.addEventListener("change", () => (isDark.value = wantsDark()));
effect(() => {
  document.documentElement.dataset.theme = isDark.value ? "dark" : "light";
});
