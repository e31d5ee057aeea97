import { linkTo } from 'countersign/platform/internal';
import escapeHtml from 'escape-html';
import type { DemoLogin, MethodsAnswer } from './sign-in.dto.js';

export interface LoginPage {
  readonly formToken: string;
  readonly returnTo: string;
  readonly methods: MethodsAnswer;
  readonly message?: string;
}

const STYLE = `
  :root { color-scheme: light dark; font: 16px system-ui, sans-serif }
  main { max-width: 20rem; margin: 15vh auto }
  label, input, button { display: block; box-sizing: border-box; width: 100%; font: inherit }
  input, button { margin: 0.25rem 0 1rem; padding: 0.5rem }
  [role=alert] { border-left: 4px solid #d33; padding-left: 0.75rem }`;

export function renderLoginPage({ formToken, returnTo, methods, message }: LoginPage): string {
  const { password, oidcUrl, demoLogins } = methods;
  const providerLink = `${oidcUrl}?returnTo=${encodeURIComponent(returnTo)}`;
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Sign in to Countersign</title>
<style>${STYLE}</style>
<main>
  <h1>Countersign</h1>
  ${message ? `<p role="alert">${escapeHtml(message)}</p>` : ''}
  ${oidcUrl ? `<p><a href="${escapeHtml(providerLink)}">Sign in with your company account</a></p>` : ''}
  ${password || !oidcUrl ? renderForm(formToken, returnTo) : ''}
  ${demoLogins.map(renderDemoLogin).join('')}
</main>
</html>`;
}

function renderForm(formToken: string, returnTo: string): string {
  return `<form method="post" action="${escapeHtml(linkTo('/login'))}">
    <input type="hidden" name="formToken" value="${escapeHtml(formToken)}">
    <input type="hidden" name="returnTo" value="${escapeHtml(returnTo)}">
    <label>User name <input name="username" autocomplete="username" maxlength="255" required autofocus></label>
    <label>Password <input name="password" type="password" autocomplete="current-password" required></label>
    <button>Sign in</button>
  </form>`;
}

function renderDemoLogin({ username, password }: DemoLogin): string {
  return `<p>Demo user <code>${escapeHtml(username)}</code>, password <code>${escapeHtml(password)}</code></p>`;
}
