// What server/web/web.mk exports from Debian's js-yaml.
export function safeLoad(text: string): unknown;
