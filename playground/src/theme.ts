import { byId } from "./dom";

/** The page follows the system's light or dark setting, and a button turns it to the other. */
export function setUpTheme(): void {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const toggle = byId("theme");
  function show(isDark: boolean): void {
    document.documentElement.style.colorScheme = isDark ? "dark" : "light";
    toggle.textContent = isDark ? "Light" : "Dark";
    toggle.ariaLabel = `${toggle.textContent} theme`;
  }
  show(system.matches);
  system.addEventListener("change", () => show(system.matches));
  toggle.addEventListener("click", () => show(document.documentElement.style.colorScheme !== "dark"));
}
