const DARK = `
  color-scheme: dark;
  --surface: #191b25; --page: #12141b; --line: #353a4a; --text: #e4e6ee; --dimmed: #9da3b5;
`;

/** An important rule from inside a shadow tree beats any from the page. Sizes avoid the page's `rem`. */
export const STYLES = `
:host { all: initial !important; display: contents !important; direction: ltr !important; }
:host::before, :host::after { content: none !important; }

dialog {
  color-scheme: light;
  --surface: #fff; --page: #f6f7fb; --line: #dee2e6; --text: #171a26; --dimmed: #5d6478;
  box-sizing: border-box;
  width: min(1160px, 100% - 48px);
  height: min(860px, 100% - 48px);
  max-width: none;
  max-height: none;
  padding: 0;
  border: 1px solid var(--line);
  border-radius: 16px;
  overflow: hidden;
  background: var(--page);
  color: var(--text);
  box-shadow: 0 24px 64px #0005;
  font: 15px/1.5 system-ui, sans-serif;
}
dialog[open] { display: grid; grid-template: auto minmax(0, 1fr) / minmax(0, 1fr); }
dialog::backdrop { background: #0c0d1299; }
dialog.dark { ${DARK} }
@media (prefers-color-scheme: dark) { dialog.auto { ${DARK} } }
@media (max-width: 700px), (max-height: 520px) {
  dialog { width: 100%; height: 100%; border: 0; border-radius: 0; }
}

header {
  display: flex;
  align-items: center;
  gap: 12px;
  height: 52px;
  padding: 0 10px 0 clamp(16px, 3vw, 24px);
  border-bottom: 1px solid var(--line);
  background: var(--surface);
}
img { height: 28px; max-width: 40%; object-fit: contain; }
h2, h3 { margin: 0; color: var(--text); font-size: 16px; font-weight: 600; }
h2 { flex: 1; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }

button {
  position: relative;
  flex: none;
  width: 40px;
  height: 40px;
  border: 0;
  border-radius: 8px;
  background: none;
  color: var(--dimmed);
  cursor: pointer;
}
button:hover { background: var(--page); color: var(--text); }
button::before, button::after {
  content: '';
  position: absolute;
  inset: 19px 11px auto;
  border-top: 2px solid;
  border-radius: 1px;
  rotate: 45deg;
}
button::after { rotate: -45deg; }

iframe, .notice { grid-area: 2 / 1; }
iframe { width: 100%; height: 100%; border: 0; }
span { position: absolute; }
.notice + iframe { visibility: hidden; }
.notice {
  display: grid;
  place-self: center;
  justify-items: center;
  gap: 8px;
  max-width: 460px;
  padding: 24px;
  color: var(--dimmed);
  text-align: center;
  overflow-wrap: anywhere;
}
i {
  width: 28px;
  height: 28px;
  border: 3px solid var(--line);
  border-top-color: var(--dimmed);
  border-radius: 50%;
}
@media (prefers-reduced-motion: no-preference) {
  dialog[open] { animation: appear 0.15s ease-out; }
  i { animation: spin 0.9s linear infinite; }
}
@keyframes appear { from { opacity: 0; translate: 0 8px; } }
@keyframes spin { to { rotate: 1turn; } }
`;
