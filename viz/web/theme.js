// Follows the system's light or dark setting until the reader chooses with the button.

const button = /** @type {HTMLButtonElement} */ (document.getElementById("theme"));
const prefersDark = matchMedia("(prefers-color-scheme: dark)");

/** @param {boolean} dark */
function setTheme(dark) {
  document.documentElement.dataset.theme = dark ? "dark" : "light";
  button.textContent = dark ? "Light" : "Dark";
  dispatchEvent(new Event("themechange"));
}

setTheme(prefersDark.matches);
prefersDark.addEventListener("change", () => setTheme(prefersDark.matches));
button.addEventListener("click", () => setTheme(document.documentElement.dataset.theme !== "dark"));
button.hidden = false;
