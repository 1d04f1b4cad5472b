import { byId } from "./dom";
import { read, write } from "./storage";
import { notify } from "./views/notice";

/** The page follows the system's light or dark setting, until a button turns it. That choice is remembered. */
export function setUpTheme(): void {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const toggle = byId("theme");
  let chosen = read("localStorage", "theme");
  const isDark = (): boolean => (chosen === null ? system.matches : chosen === "dark");
  function show(): void {
    document.documentElement.style.colorScheme = isDark() ? "dark" : "light";
    toggle.textContent = isDark() ? "Light" : "Dark";
    toggle.ariaLabel = `${toggle.textContent} theme`;
  }
  show();
  system.addEventListener("change", show);
  toggle.addEventListener("click", () => {
    chosen = isDark() ? "light" : "dark";
    show();
    if (!write("localStorage", "theme", chosen))
      notify("The browser's storage is full or off, so it forgets the theme.");
  });
}
