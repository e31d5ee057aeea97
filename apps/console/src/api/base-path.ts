/** The path under which the server's routes stand: empty, or such as `/risk`. The server writes it into the page. */
export const BASE_PATH = document.documentElement.dataset.basePath ?? '';
